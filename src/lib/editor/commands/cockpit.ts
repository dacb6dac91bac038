import { GROUPS } from '$lib/model/cockpit/fields';
import { removeEntities } from '$lib/model/edits/remove';
import type { FieldSpec } from '$lib/model/fields';
import type { Tool } from '../cockpit/tools';
import { boundsOfSelection, hasHotspots, isEditing, isInspecting, isOnCanvas, selectedObjects } from './command';
import type { Bench, Command } from './command';

const isInCockpit = (bench: Bench): boolean => isEditing(bench) && !!bench.view3d.scene?.mesh;
const hasGroup = (bench: Bench): boolean => isEditing(bench) && !!bench.view3d.scene?.group;

const groupField =
  (name: string) =>
  ({ key }: FieldSpec): boolean =>
    key.startsWith(`${GROUPS}.`) && key.endsWith(`.${name}`);

function tool(label: string, name: Exclude<Tool['name'], 'pin'>, more: Partial<Command>): Command {
  return {
    label,
    group: 'Cockpit',
    enabled: isInCockpit,
    isOn: ({ view3d }) => view3d.tool?.name === name,
    run({ view3d }) {
      // A control that is waiting for its hotspot takes whichever shape is chosen.
      const control = view3d.tool && 'control' in view3d.tool ? view3d.tool.control : undefined;
      view3d.tool = view3d.tool?.name === name ? undefined : { name, control };
    },
    ...more,
  };
}

export const COCKPIT_COMMANDS = {
  add: {
    label: 'New cockpit…',
    group: 'Cockpit',
    enabled: (bench) => isEditing(bench) && !!bench.editor.revision,
    run: ({ editor }) => editor.open('NewCockpitDialog'),
  },
  remove: {
    label: 'Delete cockpit',
    group: 'Cockpit',
    enabled: (bench) => isEditing(bench) && !!bench.editor.cockpit,
    run({ editor }) {
      const { id = '', name } = editor.cockpit ?? {};
      if (editor.perform('Delete cockpit', (model, revision) => removeEntities(model, revision, [id])))
        editor.tell(`${name} is deleted, with its hotspots. Undo brings it back.`);
    },
  },
  sphere: tool('Place spheres', 'sphere', { keys: ['S'] }),
  face: tool('Place quadrilaterals on faces', 'face', { keys: ['Q'] }),
  corners: tool('Place quadrilaterals by four points', 'corners', { keys: ['Shift+Q'] }),
  pin: {
    label: 'Pin a panel in a cockpit…',
    group: 'Cockpit',
    keys: ['I'],
    isContextual: true,
    enabled: (bench) =>
      !!bench.editor.panel && (isInCockpit(bench) || (isOnCanvas(bench) && bench.editor.cockpits.length > 0)),
    run: (bench) => bench.editor.open('PinDialog', { selected: boundsOfSelection(bench) }),
  },
  hotspotFor: {
    label: 'Give it a hotspot in the cockpit',
    group: 'Cockpit',
    enabled(bench) {
      const [object, other] = selectedObjects(bench);
      return isInspecting(bench) && !!object?.control && !other && bench.editor.cockpits.length > 0;
    },
    run({ editor, view3d }) {
      const control = editor.view.nameOf(selectedObjects({ editor })[0]?.control ?? '');
      editor.go({ cockpit: view3d.latest?.id, selection: [] });
      view3d.tool = { name: 'sphere', control };
    },
  },
  chooseControl: {
    label: 'Choose the hotspot’s control',
    group: 'Select',
    keys: ['L'],
    edits: true,
    isContextual: true,
    enabled: hasHotspots,
    run: ({ editor }) => void (editor.wantedField = { entity: editor.selectedIds[0] ?? '', key: 'control' }),
  },
  turnCorners: {
    label: 'Make the next corner the top left',
    group: 'Cockpit',
    keys: ['T'],
    isContextual: true,
    serves: ({ key }) => key === 'quad.bottom_right',
    enabled: (bench) => isEditing(bench) && !!bench.view3d.scene?.selected.some(({ shape }) => shape.type === 'quad'),
    run: ({ view3d }) => view3d.scene?.edits.turnCorners(),
  },
  hide: {
    label: 'Hide or show the group',
    group: 'Cockpit',
    keys: ['H'],
    isContextual: true,
    enabled: hasGroup,
    run: ({ view3d }) => view3d.scene?.edits.toggleHidden(),
  },
  screen: {
    label: 'Make this group an MFD screen…',
    group: 'Cockpit',
    isContextual: true,
    serves: groupField('shows_control'),
    enabled: hasGroup,
    run: ({ editor, view3d: { scene } }) => scene && editor.open('ScreenDialog', { scene }),
  },
  origin: tool('Set the origin by a click', 'origin', { enabled: hasGroup, serves: groupField('origin') }),
  normal: tool('Set the axis by a face', 'normal', { enabled: hasGroup, serves: groupField('axis') }),
  axis: tool('Set the axis by two points', 'axis', { enabled: hasGroup, serves: groupField('axis') }),
  setEye: {
    label: 'Set an eye point from this view…',
    group: 'Cockpit',
    keys: ['Shift+E'],
    enabled: isInCockpit,
    run: ({ editor, view3d: { scene } }) => scene && editor.open('EyeDialog', { scene }),
  },
  nextEye: {
    label: 'Look from the next eye point',
    group: 'View',
    keys: ['E'],
    enabled: ({ view3d }) => !!view3d.scene?.eyes.length,
    run: ({ view3d }) => view3d.scene?.sight.nextEye(),
  },
  orbit: {
    label: 'Orbit the cockpit',
    group: 'View',
    keys: ['O'],
    enabled: ({ view3d }) => !!view3d.scene,
    run: ({ view3d }) => view3d.scene?.sight.leaveEye(),
  },
  stop: {
    label: 'Put the cockpit’s tool away',
    group: 'Select',
    keys: ['Escape'],
    enabled: ({ view3d }) => !!view3d.tool,
    run: ({ view3d }) => void (view3d.tool = undefined),
  },
} satisfies Record<string, Command>;
