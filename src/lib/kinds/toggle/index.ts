import { positionsOf } from '$lib/model/positions';
import { asText } from '$lib/model/value';
import { guardSheet, withGuard } from '../guard';
import type { Click, State } from '../kind';
import { sheet, stepPosition, withPositions } from '../positions';
import { clickAt } from '../sphere';
import { SPRING_FIELD } from '../spring';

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

const TWO_WAY = sheet('pw_toggle2.png', 48, 64, [0, 1]);
const THREE_WAY = sheet('pw_toggle3.png', 48, 64, [0, 1, 2]);
const GUARD_RECT = { x: -2, y: -30, width: 52, height: 100 };

export const toggle = withGuard({
  name: 'toggle',
  label: 'Toggle switch',
  help: 'A press in the upper half moves it one position up, and in the lower half one down.',
  ...withPositions({ help: 'From down to up. The index is the simulator’s state number.', usual: ['DOWN', 'UP'] }, [
    SPRING_FIELD,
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

  onSphere: {
    help: () => 'The left button moves it up or to the left, and the right one back.',
    stroke(_, control, click) {
      const orientation = asText(control.get('orientation'));
      const goesDown = (click.button === 'left') === (orientation === 'left_down');
      const [first, last] = [clickAt(click, 0, 0), clickAt(click, 1, 1)];
      return [isInDownHalf(first, orientation, positionsOf(control).length === 2) === goesDown ? first : last];
    },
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
      section: 'Switches',
      control: { positions: ['OFF', 'ON'], default: 'OFF' },
      placement: TWO_WAY,
    },
    {
      label: '3-way switch',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['DOWN', 'CENTER', 'UP'], default: 'CENTER' },
      placement: THREE_WAY,
    },
    {
      label: 'Sprung switch',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['DOWN', 'CENTER', 'UP'], default: 'CENTER', spring: 'center' },
      placement: THREE_WAY,
    },
    {
      label: 'Sideways switch',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['LEFT', 'RIGHT'], orientation: 'left_down' },
      placement: sheet('pw_toggle_sideways.png', 64, 48, [0, 2]),
    },
    {
      label: '3-way sideways',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['LEFT', 'CENTER', 'RIGHT'], default: 'CENTER', orientation: 'left_down' },
      placement: sheet('pw_toggle_sideways.png', 64, 48, [0, 1, 2]),
    },
    {
      label: 'Guarded switch',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['OFF', 'ON'], 'guard.type': 'resetting' },
      placement: { ...TWO_WAY, ...guardSheet('pw_guard.png', GUARD_RECT, 2) },
    },
    {
      label: 'Slotted guard',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: ['DOWN', 'CENTER', 'UP'], default: 'CENTER', 'guard.type': 'non_resetting' },
      placement: { ...THREE_WAY, ...guardSheet('pw_guard_slotted.png', GUARD_RECT, 4) },
    },
  ],
});
