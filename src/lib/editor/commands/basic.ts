import { removeEntities } from '$lib/model/edits/remove';
import { moveObjects } from '$lib/model/edits/set';
import { DIRECTIONS } from '$lib/model/entity-fields';
import { intersection, rectOf, type Point } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import { capitalised } from '$lib/model/words';
import type { Bench, Command } from './command';
import {
  boundsOfSelection,
  hasHotspots,
  hasSelection,
  isEditing,
  isInspecting,
  isOnCanvas,
  objectsInReach,
  subjectOf,
  unlockedObjects,
  viewportOf,
} from './command';

const ZOOM_STEP = Math.SQRT2;
const LONG_NUDGE_PX = 10;
const PAN_PX = 80;
/** Nudges that follow each other this closely are one undo step. */
const NUDGE_RUN_MS = 800;

const isComparing = ({ editor }: Bench): boolean => editor.mode === 'compare';
/** A difference from the past is restored without leaving the comparison. */
const takesEdits = (bench: Bench): boolean => isEditing(bench) || bench.comparison.past !== undefined;

/** The middle of the selection on screen, if it is in view, so that zooming does not lose it. */
function focusOf({ editor, viewport }: Bench): Point | undefined {
  const bounds = editor.showsDiagram ? undefined : boundsOfSelection({ editor });
  const seen = bounds && intersection(bounds, viewport.visible);
  return seen && viewport.toScreen({ x: seen.x + seen.width / 2, y: seen.y + seen.height / 2, width: 0, height: 0 });
}

/** Says why a part of the selection stays as it is. */
function tellOfLocks({ editor, aids }: Bench): void {
  const locked = editor.selection.filter(({ id }) => aids.locked.has(id));
  if (locked.length > 0) editor.tell(`${subjectOf(locked)} locked.`);
}

export const COMMANDS = {
  undo: {
    label: 'Undo',
    group: 'Edit',
    keys: ['Ctrl+Z'],
    enabled: (bench) => takesEdits(bench) && !!bench.editor.undoLabel,
    run: ({ editor }) => editor.undo(),
  },
  redo: {
    label: 'Redo',
    group: 'Edit',
    keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
    enabled: (bench) => takesEdits(bench) && !!bench.editor.redoLabel,
    run: ({ editor }) => editor.redo(),
  },
  remove: {
    label: 'Delete',
    group: 'Edit',
    keys: ['Delete', 'Backspace'],
    isContextual: true,
    enabled: (bench) => isInspecting(bench) && bench.editor.selection.length > 0,
    run(bench) {
      const ids = bench.editor.selectedIds.filter((id) => !bench.aids.locked.has(id));
      tellOfLocks(bench);
      bench.editor.perform('Delete', (model, revision) => removeEntities(model, revision, ids));
    },
  },
  selectAll: {
    label: 'Select all',
    group: 'Select',
    keys: ['Ctrl+A'],
    enabled: isOnCanvas,
    run: (bench) => bench.editor.select(objectsInReach(bench).map(({ id }) => id)),
  },
  deselect: {
    label: 'Select nothing',
    group: 'Select',
    keys: ['Escape'],
    enabled: (bench) =>
      isInspecting(bench) &&
      (bench.editor.selection.length + bench.editor.selectedGhosts.length > 0 || !!bench.editor.part),
    run: ({ editor }) => editor.select([]),
  },
  preview: {
    label: 'Switch between Edit and Preview',
    group: 'View',
    keys: ['P'],
    run: ({ editor }) => void (editor.mode = editor.mode === 'preview' ? 'edit' : 'preview'),
  },
  compare: {
    label: 'Compare two revisions',
    group: 'Revisions',
    keys: ['C'],
    run: ({ editor }) => void (editor.mode = editor.mode === 'compare' ? 'edit' : 'compare'),
  },
  nextDifference: {
    label: 'Next difference',
    group: 'Revisions',
    keys: ['ArrowDown', 'ArrowRight'],
    enabled: (bench) => isComparing(bench) && bench.comparison.differences.length > 0,
    run: ({ comparison }) => comparison.step(1),
  },
  previousDifference: {
    label: 'Previous difference',
    group: 'Revisions',
    keys: ['ArrowUp', 'ArrowLeft'],
    enabled: (bench) => isComparing(bench) && bench.comparison.differences.length > 0,
    run: ({ comparison }) => comparison.step(-1),
  },
  graph: {
    label: 'Revision graph',
    group: 'Revisions',
    keys: ['G'],
    run: ({ editor }) => {
      editor.go({ graph: !editor.showsGraph });
      editor.mode = 'edit';
    },
  },
  leaveGraph: {
    label: 'Back to the panel',
    group: 'Revisions',
    keys: ['Escape'],
    enabled: ({ editor }) => editor.showsGraph,
    run: ({ editor }) => editor.go({ graph: false }),
  },
  marks: {
    label: 'Mark what differs',
    group: 'Revisions',
    keys: ['M'],
    isOn: ({ editor }) => editor.showsMarks,
    run: ({ editor }) => void (editor.showsMarks = !editor.showsMarks),
  },
  export: {
    label: 'Export',
    group: 'Project',
    keys: ['Ctrl+S'],
    worksWhileTyping: true,
    run: ({ editor }) => editor.open('ExportDialog'),
  },
  zoomIn: {
    label: 'Zoom in',
    group: 'View',
    keys: ['+', '='],
    run: (bench) => viewportOf(bench).zoomStep(ZOOM_STEP, focusOf(bench)),
  },
  zoomOut: {
    label: 'Zoom out',
    group: 'View',
    keys: ['-'],
    run: (bench) => viewportOf(bench).zoomStep(1 / ZOOM_STEP, focusOf(bench)),
  },
  actualSize: {
    label: 'Actual size',
    group: 'View',
    keys: ['1'],
    run: (bench) => viewportOf(bench).zoomTo(1, focusOf(bench)),
  },
  fit: { label: 'Fit the panel', group: 'View', keys: ['F'], run: (bench) => viewportOf(bench).fit() },
} satisfies Record<string, Command>;

let lastNudgeAt = -Infinity;

function nudge(bench: Bench, dx: number, dy: number): void {
  const { editor, view3d } = bench;
  tellOfLocks(bench);
  const positions = unlockedObjects(bench).map((entity) => {
    const { x, y } = rectOf(entity, editor.textures);
    return [entity.id, { x: x + dx, y: y + dy }] as const;
  });
  const continues = performance.now() - lastNudgeAt < NUDGE_RUN_MS;
  if (view3d.scene) view3d.scene.edits.nudge(dx, dy, continues);
  else editor.perform('Nudge', (model, revision) => moveObjects(model, revision, positions), continues);
  lastNudgeAt = performance.now();
}

const canNudge = (bench: Bench): boolean => hasSelection(bench) || hasHotspots(bench);

export const ARROW_COMMANDS = DIRECTIONS.flatMap((direction): Command[] => {
  const key = `Arrow${capitalised(direction)}`;
  const [dx, dy] = ({ up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const)[direction];
  return [
    {
      label: `Nudge ${direction}`,
      group: 'Arrange',
      family: 'Nudge',
      keys: [key],
      enabled: canNudge,
      run: (bench) => nudge(bench, dx, dy),
    },
    {
      label: `Nudge ${direction} further`,
      group: 'Arrange',
      family: 'Nudge',
      keys: [`Shift+${key}`],
      enabled: canNudge,
      run: (bench) => nudge(bench, dx * LONG_NUDGE_PX, dy * LONG_NUDGE_PX),
    },
    {
      label: `Pan ${direction}`,
      group: 'View',
      family: 'Pan',
      keys: [`Shift+${key}`],
      enabled: (bench) => !(canNudge(bench) && bench.editor.mayEdit) && !bench.editor.showsGraph,
      run: (bench) => viewportOf(bench).panBy(-dx * PAN_PX, -dy * PAN_PX),
    },
    {
      label: `Look ${direction}`,
      group: 'View',
      family: 'Look around',
      keys: [key, `Ctrl+${key}`],
      enabled: ({ editor }) => editor.mode === 'preview' && !editor.showsDiagram,
      run({ editor, view3d }) {
        if (editor.cockpit) return view3d.scene?.sight.lookBy(-dx * PAN_PX, -dy * PAN_PX);
        editor.go({
          panel: editor.view.find('panel', asText(editor.panel?.fields.get(`neighbor.${direction}`)) ?? ''),
        });
      },
    },
  ];
});
