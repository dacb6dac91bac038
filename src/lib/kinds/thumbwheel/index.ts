import { positionsOf } from '$lib/model/positions';
import { numberSignal } from '$lib/model/signals';
import type { Fields } from '$lib/model/value';
import type { ControlKind, State } from '../kind';
import { wholeAt } from '../pixels';
import { sheet, stepPosition, withPositions } from '../positions';
import { clickAt, isNearRim } from '../sphere';

const DIGITS = [...Array(10).keys()];
const MAX_FINE_STEPS = 1000;

/** Where a fine wheel stands, in positions and their fractions. */
type Memory = number;

const positions = withPositions({ help: 'From the lowest.', usual: DIGITS.map(String) }, [
  {
    key: 'horizontal',
    label: 'Horizontal',
    help: 'It lies sideways, and the left half moves it on.',
    type: 'flag',
    default: false,
  },
  {
    key: 'fine_steps',
    label: 'Fine steps',
    help: 'Divides each position into so many steps, of which the right button moves one. It shows the nearest position.',
    type: 'integer',
    min: 1,
    max: MAX_FINE_STEPS,
  },
]);

function valueOf(state: State, control: Fields, memory: Memory | undefined): number {
  return control.has('fine_steps') && memory !== undefined && Math.round(memory) === state ? memory : state;
}

const UPRIGHT = sheet('pw_thumbwheel.png', 32, 72, DIGITS);
const CONTROL = { positions: DIGITS.map(String) };

export const thumbwheel: ControlKind<Memory> = {
  name: 'thumbwheel',
  label: 'Thumbwheel',
  help: 'A press in the upper half moves it one position on, and in the lower half one back. It does not wrap.',
  ...positions,
  signals: {
    ...positions.signals,
    value: { ...numberSignal('The number of the position, with the fraction that fine steps add.'), isSettable: true },
  },
  write(member, value, pose, control) {
    const state = positions.write(member, value, pose, control);
    return state === undefined ? state : { state, memory: member === 'value' ? Number(value) : state };
  },
  read: (member, state, control, pose) =>
    member === 'value' ? valueOf(state, control, pose?.memory) : positions.read(member, state, control),
  idleSignals: (control) => (control.has('fine_steps') ? [] : ['value']),

  press(state, control, { x, y, width, height, button }, memory) {
    const onwards = control.get('horizontal') === true ? x <= width / 2 : y <= height / 2;
    const by = onwards ? 1 : -1;
    const steps = wholeAt(control, 'fine_steps', 1, MAX_FINE_STEPS);
    if (steps === undefined) return button === 'left' ? stepPosition(state, control, by) : state;
    const fine = Math.round(valueOf(state, control, memory) * steps) + by * (button === 'left' ? steps : 1);
    const value = Math.max(0, Math.min(positionsOf(control).length - 1, fine / steps));
    return { state: Math.round(value), memory: value };
  },

  onSphere: {
    help: (control) =>
      `The left button moves it on, and the right one back.${control.has('fine_steps') ? ' Fine steps are near the centre.' : ''}`,
    stroke(_, control, click) {
      const end = click.button === 'left' ? 0 : 1;
      return [clickAt(click, end, end, control.has('fine_steps') && !isNearRim(click) ? 'right' : 'left')];
    },
  },
  travel: ({ state, memory }, control) => valueOf(state, control, memory) / (positionsOf(control).length - 1) || 0,

  samples: [
    { label: 'Thumbwheel', stem: 'Thumbwheel', section: 'Knobs', control: CONTROL, placement: UPRIGHT },
    {
      label: 'Fine wheel',
      stem: 'Thumbwheel',
      section: 'Knobs',
      control: { ...CONTROL, default: '5', fine_steps: 10 },
      placement: UPRIGHT,
    },
    {
      label: 'Sideways wheel',
      stem: 'Thumbwheel',
      section: 'Knobs',
      control: { ...CONTROL, horizontal: true },
      placement: sheet('pw_thumbwheel_sideways.png', 72, 32, DIGITS),
    },
  ],
};
