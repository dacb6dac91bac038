import { AREA_FLAG_FIELDS } from '../area-flags';
import type { FieldSpec } from '../fields';
import { MOVING_PARTS } from '../parts';

export const EYES = 'eyes';
export const GROUPS = 'groups';
export const PINS = 'pins';
/** In Orbiter's order, which is a Z and not a loop. */
export const CORNERS = ['top_left', 'top_right', 'bottom_left', 'bottom_right'] as const;
export const MIN_RADIUS_M = 0.0001;
export const FOV_DEG = { min: 10, max: 160 } as const;

const CORNER_LABELS = ['Top left', 'Top right', 'Bottom left', 'Bottom right'];
const POINT = { type: 'numbers', length: 3, unit: 'm' } as const;
const DIRECTION = { type: 'numbers', length: 3 } as const;
const REGION = { label: 'Region', type: 'numbers', length: 4, unit: 'px' } as const;

function parts(collection: string, group: string, specs: readonly FieldSpec[]): FieldSpec[] {
  return specs.map((spec) => ({ ...spec, key: `${collection}.*.${spec.key}`, group }));
}

export const COCKPIT_FIELDS: readonly FieldSpec[] = [
  {
    key: 'mesh',
    label: 'Mesh',
    help: 'An Orbiter `.msh` file below the mesh folder. The ending may be left out.',
    type: 'text',
    required: 'always',
  },
  ...parts(EYES, 'Eye points', [
    { key: 'position', label: 'Position', help: 'Where the eye is.', ...POINT, start: [0, 0, 0] },
    { key: 'direction', label: 'Direction', help: 'Where it looks. Forward, `[0, 0, 1]`, if unset.', ...DIRECTION },
    {
      key: 'fov_deg',
      label: 'Field of view',
      help: 'From top to bottom. 60 if unset.',
      type: 'number',
      unit: '°',
      ...FOV_DEG,
    },
  ]),
  ...parts(PINS, 'Pinned panels', [
    {
      key: 'panel',
      label: 'Panel',
      help: 'Each control on it gets a quadrilateral here.',
      type: 'reference',
      refersTo: 'panel',
    },
    {
      key: 'region',
      help: 'The part of the panel that is pinned: `[x, y, width, height]`. All of it if unset.',
      ...REGION,
    },
    ...CORNERS.slice(0, 3).map((key, index): FieldSpec => ({
      key,
      label: CORNER_LABELS[index] ?? key,
      help: 'Where that corner of the panel or its region lies.',
      ...POINT,
      start: [Number(index === 1), -Number(index === 2) || 0, 1],
    })),
  ]),
  ...parts(GROUPS, 'Mesh groups', [
    {
      key: 'hidden',
      label: 'Hidden',
      help: 'The group is not drawn. Its name is its label, or else its number.',
      type: 'flag',
      start: false,
    },
    {
      key: 'shows_panel',
      label: 'Shows panel',
      help: 'The group is a surface with this panel on it, live in preview.',
      type: 'reference',
      refersTo: 'panel',
    },
    { key: 'region', help: 'The part of that panel: `[x, y, width, height]`. All of it if unset.', ...REGION },
    {
      key: 'shows_control',
      label: 'Screen of',
      help: 'The group is the screen of this MFD, or the face of this display.',
      type: 'reference',
      refersTo: 'control',
    },
    {
      key: 'control',
      label: 'Control',
      help: 'It moves from this control’s first position to its last.',
      type: 'reference',
      refersTo: 'control',
    },
    { key: 'origin', label: 'Origin', help: 'What the control turns it about.', ...POINT },
    {
      key: 'axis',
      label: 'Axis',
      help: 'What the control turns it around. Right, `[1, 0, 0]`, if unset.',
      ...DIRECTION,
    },
    {
      key: 'angles_deg',
      label: 'Angles',
      help: 'How far it is turned from the mesh’s own pose in the first and the last position: clockwise, looking against the axis.',
      type: 'numbers',
      length: 2,
      unit: '°',
    },
    { key: 'by', label: 'Slides by', help: 'How far it has slid in the last position.', ...POINT },
    {
      key: 'animation',
      label: 'Animation',
      help: 'It moves with a part of this animation, whose lengths are then metres.',
      type: 'reference',
      refersTo: 'system',
      port: 'animation',
    },
    {
      key: 'animation_part',
      label: 'Part',
      help: 'The part that it moves with. It is needed if the animation has several.',
      type: 'text',
      partIn: { collection: MOVING_PARTS, of: 'animation' },
    },
  ]),
];

export const HOTSPOT_FIELDS: readonly FieldSpec[] = [
  {
    key: 'cockpit',
    label: 'Cockpit',
    help: 'The cockpit that it is in.',
    type: 'reference',
    refersTo: 'cockpit',
    required: 'always',
    group: 'Links',
  },
  {
    key: 'control',
    label: 'Control',
    help: 'The control that it works. Without one, it is a plain click area.',
    type: 'reference',
    refersTo: 'control',
    group: 'Links',
  },
  { key: 'sphere.centre', label: 'Centre', help: 'Makes it a sphere.', ...POINT, needs: 'sphere.radius' },
  {
    key: 'sphere.radius',
    label: 'Radius',
    help: 'A click counts if it passes closer to the centre than this.',
    type: 'number',
    unit: 'm',
    min: MIN_RADIUS_M,
    needs: 'sphere.centre',
  },
  ...CORNERS.map((corner, index): FieldSpec => ({
    key: `quad.${corner}`,
    label: CORNER_LABELS[index] ?? corner,
    help: 'Makes it a quadrilateral, which must be a flat parallelogram.',
    ...POINT,
    needs: `quad.${CORNERS[Number(index === 0)]}`,
  })),
  {
    key: 'region',
    help: 'The part of the control’s first placement that it stands for, such as an MFD’s strip of buttons: `[x, y, width, height]` from its top left.',
    ...REGION,
    needs: 'control',
    group: 'Links',
  },
  ...AREA_FLAG_FIELDS.filter(({ key }) => key !== 'map'),
];
