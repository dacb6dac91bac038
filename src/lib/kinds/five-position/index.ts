import { asText } from '$lib/model/value';
import type { ControlKind, State } from '../kind';
import { sheet, withPositions } from '../positions';
import { clickAt, isNearRim } from '../sphere';
import { SPRING_FIELD } from '../spring';

const [DOWN, CENTER, UP, LEFT, RIGHT] = [0, 1, 2, 3, 4];
const POSITIONS = ['DOWN', 'CENTER', 'UP', 'LEFT', 'RIGHT'];
/** The simulator's zones are pixels of its one sprite, which has this size. */
const SIDE_PX = 39;

export const fivePosition: ControlKind = {
  name: 'five_position',
  label: 'Five-position switch',
  help: 'A press near an edge throws it that way, and one in the middle centres it.',
  ...withPositions({ help: 'Down, centre, up, left and right.', usual: POSITIONS, least: 5, most: 5 }, [
    {
      ...SPRING_FIELD,
      help: 'Where it returns when let go. With `center_springup` only up is momentary, and with `center_springdown` only down.',
    },
  ]),

  press(state, _, click) {
    if (click.button !== 'left') return state;
    const [x, y] = [(click.x * SIDE_PX) / click.width, (click.y * SIDE_PX) / click.height];
    if (x > 7 && x < 30) return y < 10 ? UP : y > 24 ? DOWN : CENTER;
    return x < 7 ? LEFT : x > 30 ? RIGHT : CENTER;
  },

  onSphere: {
    help: () =>
      'The left and right buttons throw it up and down, or near the rim left and right. The same again centres it.',
    stroke({ state }, _, click) {
      const end = click.button === 'left' ? 0 : 1;
      const wanted = (isNearRim(click) ? [LEFT, RIGHT] : [UP, DOWN])[end];
      if (wanted === state) return [clickAt(click, 0.5, 0.5)];
      return [isNearRim(click) ? clickAt(click, end, 0.5) : clickAt(click, 0.5, end)];
    },
  },

  release(state, control) {
    const rest = new Map<string | undefined, State>([
      ['down', DOWN],
      ['center', CENTER],
      ['up', UP],
      ['center_springup', state === UP ? CENTER : state],
      ['center_springdown', state === DOWN ? CENTER : state],
    ]);
    return rest.get(asText(control.get('spring'))) ?? state;
  },

  savedAs: () => ['state', null],
  samples: [
    {
      label: '5-way switch',
      stem: 'Switch',
      section: 'Switches',
      control: { positions: POSITIONS, default: 'CENTER', spring: 'center' },
      placement: sheet('pw_toggle5.png', 64, 64, [0, 1, 2, 3, 4]),
    },
  ],
};
