import { along, AXES } from '$lib/model/axes';
import type { Settings } from '../stored-aids';
import { boundsOfSelection, hasObjects, isOnCanvas, type Command } from './command';

function toggle(label: string, key: string, setting: Exclude<keyof Settings, 'gridPx'>): Command {
  return {
    label,
    group: 'View',
    keys: [key],
    enabled: isOnCanvas,
    isOn: ({ aids }) => aids.settings[setting],
    run: ({ aids }) => aids.set({ [setting]: !aids.settings[setting] }),
  };
}

export const VIEW_COMMANDS = {
  zoomToSelection: {
    label: 'Zoom to the selection',
    group: 'View',
    keys: ['2'],
    enabled: (bench) => hasObjects(bench) || !!bench.view3d.scene?.extent,
    run(bench) {
      bench.view3d.scene?.zoomToSelection();
      const bounds = boundsOfSelection(bench);
      if (bounds) bench.viewport.focus(bounds);
    },
  },
  snap: toggle('Snap', 'S', 'snaps'),
  rulers: toggle('Rulers and guides', 'U', 'showsRulers'),
  grid: toggle('Grid', '#', 'showsGrid'),
  clicks: {
    ...toggle('Click areas', 'A', 'showsClicks'),
    enabled: ({ editor }) => editor.mode !== 'compare' && !editor.showsGraph,
  },
  gridSize: { label: 'Grid size…', group: 'View', enabled: isOnCanvas, run: ({ editor }) => editor.open('GridDialog') },
  addGuides: {
    label: 'Add guides around the selection',
    group: 'View',
    enabled: hasObjects,
    run(bench) {
      const { aids } = bench;
      const bounds = boundsOfSelection(bench);
      const added = AXES.flatMap((axis) =>
        bounds ? [0, 1].map((end) => ({ axis, at: along(bounds, axis, end) })) : [],
      );
      const others = aids.here.guides.filter(
        (old) => !added.some(({ axis, at }) => axis === old.axis && at === old.at),
      );
      aids.setHere({ guides: [...others, ...added] });
      aids.set({ showsRulers: true });
    },
  },
  removeGuides: {
    label: 'Remove the guides',
    group: 'View',
    enabled: (bench) => isOnCanvas(bench) && bench.aids.here.guides.length > 0,
    run: ({ aids }) => aids.setHere({ guides: [] }),
  },
  contextMenu: {
    label: 'Open the context menu',
    group: 'View',
    keys: ['Shift+F10', 'ContextMenu'],
    enabled: (bench) => isOnCanvas(bench) && !!bench.editor.panel,
    run(bench) {
      const { viewport, aids } = bench;
      const bounds = boundsOfSelection(bench);
      if (bounds) viewport.reveal(bounds);
      const { x, y, width, height } = viewport.toScreen(bounds ?? viewport.visible);
      aids.menuAt = { x: x + width / 2, y: y + height / 2 };
    },
  },
} satisfies Record<string, Command>;
