import { positionsOf } from '$lib/model/positions';
import { asText } from '$lib/model/value';
import type { Click, ControlKind, State } from '../kind';
import { sheet, stepPosition, withPositions } from '../positions';

function isInDownHalf(
  { x, y, width, height }: Click,
  orientation: string | undefined,
  isTwoPosition: boolean,
): boolean {
  // The exact middle belongs to the upper half.
  if (orientation === 'vertical') return y > height / 2;
  // The simulator's two-position class knows only one way of lying sideways.
  return orientation === 'right_down' && !isTwoPosition ? x > width / 2 : x < width / 2;
}

export const toggle: ControlKind = {
  name: 'toggle',
  label: 'Toggle switch',
  help: 'A press in the upper half moves it one position up, and in the lower half one down.',
  ...withPositions({ help: 'From down to up. The index is the simulator’s state number.', usual: ['DOWN', 'UP'] }, [
    {
      key: 'spring',
      label: 'Spring',
      help: 'Where it returns when let go. With `center_springup` only up is momentary, and with `center_springdown` only down. A two-position switch honours only `down` and `up`.',
      type: 'choice',
      choices: ['none', 'down', 'center', 'up', 'center_springup', 'center_springdown'],
      default: 'none',
    },
    {
      key: 'orientation',
      label: 'Orientation',
      help: 'For a sideways switch, the half that counts as down. A two-position switch treats `right_down` as `left_down`.',
      type: 'choice',
      choices: ['vertical', 'left_down', 'right_down'],
      default: 'vertical',
    },
  ]),

  press(state, control, click) {
    if (click.button !== 'left') return state;
    const down = isInDownHalf(click, asText(control.get('orientation')), positionsOf(control).length === 2);
    return stepPosition(state, control, down ? -1 : 1);
  },

  release(state, control) {
    const top = positionsOf(control).length - 1;
    const centre = top > 1 ? Math.floor(top / 2) : state;
    const rest: Record<string, State> = {
      down: 0,
      up: top,
      center: centre,
      center_springup: Math.min(state, centre),
      center_springdown: Math.max(state, centre),
    };
    return rest[asText(control.get('spring')) ?? ''] ?? state;
  },

  samples: [
    {
      label: '2-way switch',
      stem: 'Switch',
      control: { positions: ['OFF', 'ON'], default: 'OFF' },
      placement: sheet('pw_toggle2.png', 48, 64, [0, 1]),
    },
    {
      label: '3-way switch',
      stem: 'Switch',
      control: { positions: ['DOWN', 'CENTER', 'UP'], default: 'CENTER' },
      placement: sheet('pw_toggle3.png', 48, 64, [0, 1, 2]),
    },
  ],
};
