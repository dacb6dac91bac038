import { AREA_FLAG_FIELDS } from './area-flags';
import { COCKPIT_FIELDS, HOTSPOT_FIELDS } from './cockpit/fields';
import type { FieldSpec } from './fields';
import { FONT_FIELDS } from './font-fields';
import type { EntityType } from './ids';
import { LAYOUT_FIELDS } from './layout';
import { MAX_PANEL_SIDE_PX } from './limits';
import { MOVING_PARTS } from './parts';
import { SEND_FIELDS } from './send-fields';
import { capitalised } from './words';

export const DIRECTIONS = ['up', 'down', 'left', 'right'] as const;
export const NEIGHBOR_KEYS = DIRECTIONS.map((direction) => `neighbor.${direction}`);

const template: FieldSpec = {
  key: 'template',
  label: 'Template',
  help: 'A template that fills the fields left unset here.',
  type: 'reference',
  refersTo: 'template',
  group: 'Links',
};

function cameraOffset(key: string, row: string, help: string): FieldSpec[] {
  return ['x', 'y', 'z'].map((axis) => ({
    key: `${key}.${axis}`,
    label: capitalised(axis),
    help,
    type: 'number',
    unit: 'm',
    group: 'Camera',
    row,
    simulator: true,
  }));
}

function size(help: string, more: Partial<FieldSpec> = {}): FieldSpec[] {
  return ['width', 'height'].map((key) => ({
    key,
    label: capitalised(key),
    help,
    type: 'integer',
    unit: 'px',
    min: 1,
    max: MAX_PANEL_SIDE_PX,
    row: 'Size',
    ...more,
  }));
}

function name(help: string): FieldSpec {
  return { key: 'name', label: 'Name', help, type: 'text', required: 'always', simulator: true };
}

const panel: FieldSpec[] = [
  name('Unique in the revision, and case-sensitive. Neighbour links use it.'),
  ...size('The visible size.', { required: 'always', simulator: true }),
  ...DIRECTIONS.map((direction): FieldSpec => ({
    key: `neighbor.${direction}`,
    label: capitalised(direction),
    help: `The panel reached by going ${direction}. Links are one-way.`,
    type: 'reference',
    refersTo: 'panel',
    group: 'Neighbours',
    simulator: true,
  })),
  {
    key: 'texture',
    label: 'Background',
    help: 'The artwork, drawn at 1:1 from the top left. The simulator expects it padded to a power of two on each axis.',
    type: 'texture',
    required: 'nassp',
    simulator: true,
  },
  { key: 'color', label: 'Colour', help: 'Fills the panel beneath its artwork.', type: 'color' },
  {
    key: 'backgrounds.*.texture',
    label: 'Artwork',
    help: 'Takes the place of `texture` in preview, as for an open hatch. The first by name whose condition holds is shown.',
    type: 'texture',
    group: 'Other backgrounds',
  },
  {
    key: 'backgrounds.*.bind.shown',
    label: 'Shown when',
    help: 'The condition of that background.',
    type: 'expression',
    start: 'false',
    group: 'Other backgrounds',
  },
  {
    key: 'camera_direction',
    label: 'Direction',
    help: 'Where the eye looks while the panel is shown.',
    type: 'choice',
    choices: ['forward', 'backward', 'up', 'down', 'left', 'right', 'lpd', 'dynamic'],
    required: 'nassp',
    group: 'Camera',
    simulator: true,
  },
  ...(
    [
      ['fov_override', 'Field of view', 'The full field of view. Without it, the user’s own is kept.'],
      ['camera_rotation_polar', 'Polar', 'Stored by the simulator, and unused on a 2D panel.'],
      ['camera_rotation_azimuth', 'Azimuth', 'Stored by the simulator, and unused on a 2D panel.'],
    ] as const
  ).map(([key, label, help]): FieldSpec => ({
    key,
    label,
    help,
    type: 'number',
    unit: '°',
    group: 'Camera',
    simulator: true,
  })),
  ...cameraOffset('camera_offset_2d', 'Eye, 2D', 'The eye’s position in the vessel frame.'),
  ...cameraOffset('camera_offset_3d', 'Eye, 3D', 'Stored by the simulator, and unused on a 2D panel.'),
  template,
];

const object: FieldSpec[] = [
  name('Unique in its panel. It also names the control, unless `control` is given.'),
  ...['x', 'y'].map((axis): FieldSpec => ({
    key: `pos2d.${axis}`,
    label: capitalised(axis),
    help: 'The top left corner, in whole panel pixels.',
    type: 'integer',
    unit: 'px',
    row: 'Position',
    required: 'always',
    strict: true,
    simulator: true,
  })),
  ...size('The size, which is also that of one frame. Without it, the texture’s size.'),
  {
    key: 'texture',
    label: 'Texture',
    help: 'The picture or sprite sheet. With one, this is an object; without, an area.',
    type: 'texture',
    group: 'Look',
    simulator: true,
  },
  {
    key: 'color_key',
    label: 'Colour key',
    help: 'Pixels of exactly this colour are transparent.',
    needs: 'texture',
    type: 'color',
    strict: true,
    group: 'Look',
  },
  {
    key: 'frames',
    label: 'Frames',
    help: 'The top left corner in the sheet of each position’s frame.',
    needs: 'texture',
    type: 'frames',
    group: 'Look',
  },
  {
    key: 'z',
    label: 'Layer',
    help: 'Higher layers draw later and take the click. 0 if unset.',
    type: 'integer',
    group: 'Look',
  },
  {
    key: 'bind.visible',
    label: 'Visible when',
    help: 'In preview it is drawn, and takes clicks, only while this is true.',
    type: 'expression',
    group: 'Look',
  },
  {
    key: 'animation',
    label: 'Moved by',
    help: 'In preview it moves with a part of this animation.',
    type: 'reference',
    refersTo: 'system',
    port: 'animation',
    group: 'Look',
  },
  {
    key: 'animation_part',
    label: 'Part',
    help: 'The part that it moves with. It is needed if the animation has several.',
    type: 'text',
    partIn: { collection: MOVING_PARTS, of: 'animation' },
    needs: 'animation',
    group: 'Look',
  },
  ...LAYOUT_FIELDS,
  ...AREA_FLAG_FIELDS,
  {
    key: 'flatten',
    label: 'Flatten',
    help: 'It mends the artwork, and can be painted into the mission’s own background.',
    needs: 'flatten',
    type: 'flag',
    group: 'Look',
  },
  {
    key: 'group',
    label: 'Group',
    help: 'Objects of one panel with the same group are selected and moved together.',
    needs: 'group',
    type: 'text',
    group: 'Links',
  },
  {
    key: 'control',
    label: 'Control',
    help: 'The control shown here, if it is not the one with this name. `""` means none.',
    type: 'reference',
    refersTo: 'control',
    group: 'Links',
  },
  {
    key: 'kind',
    label: 'Widget',
    help: 'Makes this a drawn widget without a control. It then takes that kind’s keys itself.',
    type: 'kind',
    group: 'Links',
  },
  template,
];

const kind: FieldSpec = {
  key: 'kind',
  label: 'Kind',
  help: 'Decides the other keys.',
  type: 'kind',
  required: 'always',
};

const control: FieldSpec[] = [
  name('Unique in the revision.'),
  kind,
  {
    key: 'saved_name',
    label: 'Saved as',
    help: 'The name in saved flights, if it is not the control’s own.',
    type: 'text',
    group: 'Links',
  },
  template,
  ...SEND_FIELDS,
];

const revision: FieldSpec[] = [
  { key: 'missions', label: 'Missions', help: 'The missions that fly this build.', type: 'names' },
  {
    key: 'abstract',
    label: 'Shared change',
    help: 'A change that several revisions share. It is not built by itself.',
    type: 'flag',
  },
];

/** The fields of each type of entity, in the order in which new text writes them. Kinds add their own. */
export const ENTITY_FIELDS: Record<EntityType, readonly FieldSpec[]> = {
  revision,
  panel,
  object,
  control,
  system: [name('Unique among the revision’s systems and controls.'), kind, template, ...SEND_FIELDS],
  template: [
    name('Unique in the revision.'),
    {
      key: 'subpanel',
      label: 'Sub-panel',
      help: 'The sub-panel that it describes one member of, whose place within that is its `offset`.',
      type: 'text',
      needs: 'subpanel',
    },
  ],
  font: [name('Unique in the revision.'), ...FONT_FIELDS],
  cockpit: [name('Unique in the revision.'), ...COCKPIT_FIELDS],
  hotspot: [name('Unique in the revision.'), ...HOTSPOT_FIELDS],
};
