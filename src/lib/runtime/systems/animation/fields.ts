import type { FieldSpec } from '$lib/model/fields';
import { MOVING_PARTS } from '$lib/model/parts';
import { amount, condition, wire } from '../fields';

export const NEEDS = 'needs';
export const AXES = ['x', 'y', 'z'] as const;

function ofPart(
  key: string,
  label: string,
  type: FieldSpec['type'],
  help: string,
  more: Partial<FieldSpec> = {},
): FieldSpec {
  return { key: `${MOVING_PARTS}.*.${key}`, label, type, help, group: 'Parts', ...more };
}

export const ANIMATION_FIELDS: readonly FieldSpec[] = [
  {
    key: 'mode',
    label: 'Mode',
    help: '`once` goes to where `bind.target` says and stops. `loop` goes round and round. `track` turns its first rotating part towards a direction.',
    type: 'choice',
    choices: ['once', 'loop', 'track'],
    default: 'once',
  },
  amount('duration_s', 'Duration', 's', 'From state 0 to 1.', { default: 2 }),
  amount('start_state', 'Starts at', undefined, 'Its state at the start. 0 if unset.', { max: 1 }),
  {
    key: 'bind.target',
    label: 'Goes to',
    help: 'For `once`: true is state 1 and false is 0, or any state between. Without it, 1.',
    type: 'expression',
    gives: 'number',
  },
  condition(
    'bind.run',
    'Runs when',
    'It moves only while this is true, as with power for its motor. Without it, always.',
  ),
  ...AXES.map((axis): FieldSpec => ({
    key: `bind.${axis}`,
    label: `Direction ${axis}`,
    help: 'For `track`: the direction to point in. 0 if unset.',
    type: 'expression',
    gives: 'number',
    group: 'Tracking',
  })),
  {
    key: 'facing',
    label: 'Faces',
    help: 'For `track`: the direction in which it points at state 0. Up, `[0, -1]`, if unset.',
    type: 'numbers',
    group: 'Tracking',
  },
  ofPart('type', 'Type', 'choice', 'It rotates if unset.', {
    choices: ['rotate', 'translate', 'scale'],
    start: 'rotate',
  }),
  ofPart('origin', 'Origin', 'numbers', 'What it turns or grows about: `[x, y]` on the panel, or `[x, y, z]`.'),
  ofPart('angle_deg', 'Angle', 'number', 'How far it rotates. About the usual axis, clockwise.', {
    unit: '°',
    start: 90,
  }),
  ofPart('axis', 'Axis', 'numbers', 'Into the screen, `[0, 0, 1]`, if unset. About another it folds out of the panel.'),
  ofPart('by', 'By', 'numbers', 'How far it translates: `[x, y]` or `[x, y, z]`.'),
  ofPart('factor', 'Factor', 'numbers', 'How much it scales: `[x, y]` or `[x, y, z]`.'),
  ofPart('span', 'Span', 'numbers', 'The states between which it moves. `[0, 1]` if unset.'),
  ofPart('parent', 'Parent', 'text', 'The part that carries it.', {
    partIn: { collection: MOVING_PARTS, of: 'parent_animation' },
  }),
  wire(`${MOVING_PARTS}.*.parent_animation`, 'Parent in', 'animation', {
    help: 'The animation that has the parent, if it is another.',
    group: 'Parts',
  }),
  wire(`${NEEDS}.*.animation`, 'Animation', 'animation', {
    help: 'It moves only while this one is at `state`.',
    group: 'Needs',
  }),
  amount(`${NEEDS}.*.state`, 'At state', undefined, '1 if unset.', { max: 1, start: 1, group: 'Needs' }),
  {
    key: `${NEEDS}.*.direction`,
    label: 'To go',
    help: 'The direction that is held up: `forward` is towards 1. Both if unset.',
    type: 'choice',
    choices: ['forward', 'back', 'both'],
    group: 'Needs',
  },
];
