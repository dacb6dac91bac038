import type { FieldSpec } from '$lib/model/fields';
import { amount, condition, wire } from '../fields';

type More = Partial<FieldSpec>;

export function vector(key: string, label: string, unit: string | undefined, help: string, more?: More): FieldSpec {
  return { key, label, help, type: 'vector', unit, ...more };
}

export function signed(key: string, label: string, unit: string | undefined, help: string, most: number): FieldSpec {
  return amount(key, label, unit, help, { min: -most, max: most });
}

/** The first is the usual one. */
export function choice(key: string, label: string, choices: string[], help: string): FieldSpec {
  return { key, label, help, type: 'choice', choices, [key.includes('*') ? 'start' : 'default']: choices[0] };
}

export function text(key: string, label: string, help: string): FieldSpec {
  return { key, label, help, type: 'text' };
}

/** The name of a shape or an attachment point. */
export function partName(key: string, label: string, help: string, partIn: FieldSpec['partIn']): FieldSpec {
  return { ...text(key, label, help), partIn };
}

export function flag(key: string, label: string, help: string): FieldSpec {
  return { key, label, help, type: 'flag' };
}

export function grouped(group: string, ...specs: FieldSpec[]): FieldSpec[] {
  return specs.map((spec) => ({ ...spec, group }));
}

export const POINTS = { collection: 'attachments', isImplied: true };
const ANGLES = 'Pitch, heading and roll.';

export const MASS = amount('mass_kg', 'Mass', 'kg', 'From its shapes if unset.', { min: 0.001, max: 1e7 });

export const FRICTION = [
  amount('friction', 'Friction', undefined, 'At rest. The lower of two surfaces counts.', { max: 10 }),
  amount('sliding_friction', 'When sliding', undefined, 'As at rest if unset.', { max: 10 }),
];

/** Of what is attached to nothing. */
export const FREE = [
  wire('place', 'Place', 'place'),
  ...grouped(
    'Start',
    vector('position_m', 'Position', 'm', 'Right, up and forward.'),
    vector('orientation_deg', 'Orientation', '°', ANGLES),
    flag('on_ground', 'On ground', 'It is set down on the ground, and tilted with its slope.'),
    vector('velocity_m_s', 'Velocity', 'm/s', 'Along the axes of its place.'),
    vector('spin_deg_s', 'Spin', '°/s', 'About the axes of its place.'),
    condition('bind.held', 'Held while', 'It stands still, and is let go with its velocity and spin.'),
  ),
];

export const ATTACHED = [
  wire('parent', 'Parent', 'module'),
  partName('parent_point', 'Joins at', 'The parent’s attachment point, if it has several free ones.', {
    ...POINTS,
    of: 'parent',
  }),
  partName('point', 'Own point', 'Its own that joins that one, if it has several.', POINTS),
];

export const MODULE = [
  ...grouped(
    'Body',
    MASS,
    amount('density_kg_m3', 'Density', 'kg/m³', 'For a mass that is unset. 1000 if unset.', { min: 0.1, max: 1e5 }),
    vector('centre_m', 'Mass centre', 'm', 'From its shapes if unset.'),
    {
      ...amount('inertia_kg_m2', 'Inertia', 'kg m²', 'About x, y and z through the centre. From its shapes if unset.'),
      ...{ type: 'numbers', length: 3, min: undefined },
    } as FieldSpec,
    ...FRICTION,
    flag('mirrored', 'Mirrored', 'Swaps left and right, also in all that is attached to it.'),
  ),
  {
    ...signed('parameters.*.value', 'Value', undefined, 'Its formulas read it by name.', 1e6),
    start: 1,
    group: 'Parameters',
  },
  ...grouped(
    'Hull',
    choice('shapes.*.type', 'Shape', ['box', 'cylinder', 'sphere'], 'A box if unset. A cylinder stands along its y.'),
    vector('shapes.*.size_m', 'Size', 'm', 'Its scale along its own x, y and z.', { start: [1, 1, 1] }),
    vector('shapes.*.offset_m', 'Offset', 'm', 'Of its centre.'),
    vector('shapes.*.orientation_deg', 'Orientation', '°', ANGLES),
  ),
  ...grouped(
    'Attachment points',
    vector('attachments.*.position_m', 'Position', 'm', 'On the module.', { start: [0, 0, 0] }),
    vector('attachments.*.direction', 'Direction', undefined, 'Towards what joins it. Forward if unset.'),
    vector('attachments.*.up', 'Up', undefined, 'Perpendicular to that. As near to y as can be if unset, or else z.'),
    text('attachments.*.type', 'Type', 'Only points of the same type join.'),
  ),
];
