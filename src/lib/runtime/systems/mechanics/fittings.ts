// What is fitted to a module: contacts, motors and thrusters.
import type { Kind } from '$lib/model/catalog';
import { flagSignal, numberSignal, textSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { CONSUMER_SIGNALS, POWERED_FIELD } from '../electric/circuit';
import { amount, condition, REQUIRED, wire } from '../fields';
import { choice, flag, FRICTION, partName, vector } from './fields';

type Failing = Kind & Pick<SystemKind, 'failures'>;

const BODY = wire('body', 'On', 'body');
const NUMBER = { gives: 'number' } as const;

export const contactPoint: Kind = {
  name: 'contact_point',
  label: 'Contact point',
  help: 'A foot, strut, wheel or probe. Without a position, it is the hull with its touchdown points.',
  fields: [
    BODY,
    choice('type', 'Type', ['point', 'frictionless', 'wheel', 'detect'], '`detect` feels, and does not push.'),
    partName('shape', 'Shape', 'Only this one of the hull.', { collection: 'shapes', of: 'body' }),
    vector('position_m', 'Position', 'm', 'Of its tip, on the module.'),
    vector('direction', 'Direction', undefined, 'In which it points. Down if unset.', { needs: 'position_m' }),
    amount('tolerance_m', 'Tolerance', 'm', 'It sinks in this far before it counts. 0 if unset.', { max: 10 }),
    ...FRICTION,
    amount('rolling_resistance', 'Rolling drag', undefined, 'Of a wheel, as a share of its load.', { max: 1 }),
    {
      key: 'force_table',
      label: 'Force table',
      help: '`[m, N]` for each touchdown point. Past the last, or without any, it is rigid.',
      type: 'pairs',
    },
    amount('damping', 'Damping', 'N s/m', 'With that table.', { max: 1e9, needs: 'force_table' }),
    { ...flag('crushes', 'Crushes', 'It stays pressed in, as honeycomb does.'), needs: 'force_table' },
  ],
  signals: {
    '': textSignal('`touching` or `clear`.'),
    touching: flagSignal('Whether it touched in this step.'),
    force: numberSignal('At a right angle to the surface.', 'N'),
    depth: numberSignal('Of its deepest point: a strut’s stroke.', 'm'),
    sliding: flagSignal('Whether it slips.'),
  },
};

export const motor: Failing = {
  name: 'motor',
  label: 'Motor',
  help: 'Drives a joint with power from the circuit. Its figures are in the joint’s degrees or metres.',
  fields: [
    wire('joint', 'Drives', 'joint', { ...REQUIRED, isOutlet: true }),
    wire('from', 'From', 'electric'),
    condition('bind.drive', 'Drive', 'A share of its top speed, from -1 to 1.', NUMBER),
    condition('bind.target', 'Goes to', 'Where the joint is to be, in place of `bind.drive`.', NUMBER),
    amount('top_speed', 'Top speed', undefined, 'For each second.', { min: 0.001, max: 5000, ...REQUIRED }),
    amount('strength', 'Strength', undefined, 'In N m, or N.', { min: 0.001, max: 1e9, ...REQUIRED }),
    amount('spin_up_s', 'Spins up in', 's', 'To its top speed.', { default: 0.5 }),
    amount('stall_watts', 'Stall power', 'W', 'Its loss at full strength, on top of its work.', { default: 50 }),
    flag('freewheels', 'Freewheels', 'Without power it lets the joint go. Otherwise it brakes.'),
    POWERED_FIELD,
  ],
  signals: {
    load: numberSignal('Of its strength, while it drives.', '%'),
    stalled: flagSignal('Whether it gives all it has, and hardly moves.'),
    energy: numberSignal('What it has taken, in Wh.'),
    ...CONSUMER_SIGNALS,
  },
  failures: { open: 'It takes no current, and does not drive.', seized: 'It holds the joint, and stalls.' },
  starter: { top_speed: 30, strength: 20, 'bind.drive': '0' },
};

export const thruster: Failing = {
  name: 'thruster',
  label: 'Thruster',
  help: 'Pushes a module, and loses no mass.',
  fields: [
    BODY,
    amount('force_n', 'Thrust', 'N', 'At full throttle.', { max: 1e9, ...REQUIRED }),
    condition('bind.throttle', 'Throttle', 'From -1 to 1.', { ...NUMBER, ...REQUIRED }),
    vector('position_m', 'Position', 'm', 'On the module.'),
    vector('direction', 'Direction', undefined, 'In which it pushes. Up if unset.'),
  ],
  signals: { force: numberSignal('Its thrust.', 'N') },
  failures: { off: 'It gives no thrust.', stuck: 'It stays as it is.' },
  starter: { force_n: 100, 'bind.throttle': '0' },
};
