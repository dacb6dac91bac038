import type { Kind } from '$lib/model/catalog';
import { flagSignal, numberSignal, textSignal, type Signals } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount, condition, REQUIRED } from '../fields';
import { ATTACHED, choice, FREE, FRICTION, MASS, MODULE, partName, POINTS, signed, vector } from './fields';

/** One for each axis. */
const along = (prefix: string, help: string, unit?: string): Signals =>
  Object.fromEntries([...'xyz'].map((axis) => [prefix + axis, numberSignal(help, unit)]));

const PLACED: Signals = {
  touching: flagSignal('Whether its hull touches anything, other than through a contact.'),
  ...along('', 'In its place.', 'm'),
};

const MOVING: Signals = {
  speed: numberSignal('In any direction.', 'm/s'),
  altitude: numberSignal('Of its lowest point above the ground.', 'm'),
  climb: numberSignal('Upwards.', 'm/s'),
  ...PLACED,
};

const RIGID: Signals = {
  ...MOVING,
  forward_speed: numberSignal('Along its own z.', 'm/s'),
  pitch: numberSignal('Nose up.', '°'),
  heading: numberSignal('From 0 to 360.', '°'),
  roll: numberSignal('Right side down.', '°'),
  tilt: numberSignal('From upright.', '°'),
  aground: flagSignal('Whether any hull of its assembly touches.'),
  strikes: numberSignal('How often one has begun to.'),
  mass: numberSignal('Of its assembly, without what that carries.', 'kg'),
  ...along('centre_', 'Of that mass, in its own frame.', 'm'),
  ...along('inertia_', 'Of that mass, in kg m².'),
};

const BOX = { 'shapes.main.size_m': [1, 0.5, 1] };
const WITH_POINT = {
  'shapes.main.size_m': [0.1, 0.1, 0.5],
  'attachments.root.position_m': [0, 0, -0.25],
  'attachments.root.direction': [0, 0, -1],
};
const WITH_TIP = { ...WITH_POINT, point: 'root', 'attachments.tip.position_m': [0, 0, 0.25] };

export const base: Kind = {
  name: 'base',
  label: 'Base',
  help: 'The root of an assembly, such as a chassis.',
  ports: ['body', 'module'],
  fields: [...FREE, ...MODULE],
  signals: RIGID,
  starter: { ...BOX, mass_kg: 100, position_m: [0, 1, 0], 'attachments.front.position_m': [0, 0, 0.5] },
};

export const link: Kind = {
  name: 'link',
  label: 'Link',
  help: 'A module that is fixed to its parent.',
  ports: ['body', 'module'],
  fields: [...ATTACHED, ...MODULE],
  signals: PLACED,
  starter: WITH_TIP,
};

export const joint: Kind = {
  name: 'joint',
  label: 'Joint',
  help: 'A module that turns about, or slides along, the direction of its parent’s point.',
  ports: ['body', 'module', 'joint'],
  fields: [
    ...ATTACHED,
    choice('motion', 'Motion', ['turn', 'slide'], 'Its figures are in degrees or in metres accordingly.'),
    { key: 'limits', label: 'Limits', help: 'The lowest and highest. None if unset.', type: 'numbers', length: 2 },
    signed('start_at', 'Starts at', undefined, '0 if unset.', 1000),
    amount('stiffness', 'Spring', undefined, 'In N m a degree, or N a metre.', { max: 1e9 }),
    { ...signed('rest_at', 'Rests at', undefined, 'Where the spring is slack. 0 if unset.', 1000), needs: 'stiffness' },
    amount('damping', 'Damping', undefined, 'The same, for each degree or metre a second.', { max: 1e9 }),
    ...MODULE,
  ],
  signals: {
    angle: numberSignal('If it turns.', '°'),
    travel: numberSignal('If it slides.', 'm'),
    rate: numberSignal('In degrees or metres a second.'),
    at_limit: flagSignal('Whether it is at either.'),
    ...PLACED,
  },
  starter: WITH_TIP,
};

export const tool: Kind & Pick<SystemKind, 'failures'> = {
  name: 'tool',
  label: 'Tool',
  help: 'A link that captures and carries a payload, such as a gripper or a docking probe.',
  ports: ['body', 'module'],
  fields: [
    ...ATTACHED,
    partName('grip', 'Grip', 'Its point that takes a payload’s of the same type, if it has several free ones.', POINTS),
    condition('bind.capture', 'Holds while', 'It lets go when this is false. Without it, always.'),
    amount('tolerance_m', 'Within', 'm', 'Between the two points.', { default: 0.05 }),
    amount('tolerance_deg', 'Aligned to', '°', 'From facing each other.', { default: 10, max: 180 }),
    amount('tolerance_m_s', 'Slower than', 'm/s', 'Against each other. Any speed if unset.'),
    ...MODULE,
  ],
  signals: {
    '': textSignal('`captured` or `free`.'),
    captured: flagSignal('Whether it holds a payload.'),
    in_reach: flagSignal('Whether one is within its tolerances.'),
    range: numberSignal('To the nearest point that it could take.', 'm'),
    closing: numberSignal('On that point.', 'm/s'),
    misalignment: numberSignal('From facing it.', '°'),
    ...PLACED,
  },
  failures: { jammed: 'It neither captures nor lets go.' },
  starter: WITH_TIP,
};

export const payload: Kind = {
  name: 'payload',
  label: 'Payload',
  help: 'A loose rigid body. Its attachment points are connectors for tools.',
  ports: ['body'],
  fields: [...FREE, ...MODULE],
  signals: { carried: flagSignal('Whether a tool holds it.'), ...RIGID },
  starter: { 'shapes.main.size_m': [0.3, 0.3, 0.3], position_m: [0, 1, 2] },
};

export const deformable: Kind = {
  name: 'deformable',
  label: 'Deformable',
  help: 'An airbag or a soft pad. It collides with the ground and with hulls.',
  fields: [
    choice('type', 'Type', ['airbag', 'pad'], 'An airbag is round, and a pad is a box that gives along its y.'),
    vector('size_m', 'Size', 'm', 'Along its own x, y and z.', REQUIRED),
    { ...MASS, help: 'With what it holds.', ...REQUIRED },
    amount('pressure_kpa', 'Pressure', 'kPa', 'Of an airbag. For a pad, what would press it flat.', {
      ...{ min: 0.01, ...REQUIRED },
    }),
    amount('damping_percent', 'Damping', '%', 'With none, it goes on bouncing.', { max: 100, default: 80 }),
    ...FRICTION.slice(0, 1),
    ...FREE,
  ],
  signals: {
    '': textSignal('`touching` or `clear`.'),
    ...MOVING,
    touching: flagSignal('Whether it touches anything.'),
    compression: numberSignal('The most thickness that it has lost anywhere.', '%'),
    pressure: numberSignal('In an airbag, or on a pad where it is deepest.', 'kPa'),
  },
  starter: { size_m: [1, 1, 1], mass_kg: 20, pressure_kpa: 2, position_m: [0, 3, 0] },
};
