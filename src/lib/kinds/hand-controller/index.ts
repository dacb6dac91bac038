import type { Complaint } from '$lib/model/catalog';
import { positionsOf } from '$lib/model/positions';
import type { ControlKind } from '../kind';
import { sheet, withPositions } from '../positions';
import { clickAt } from '../sphere';

const [REST, RIGHT, LEFT, LOWER, UPPER, YAW_LEFT, YAW_RIGHT] = [0, 1, 2, 3, 4, 5, 6];
const POSITIONS = ['REST', 'RIGHT', 'LEFT', 'DOWN', 'UP', 'YAW_LEFT', 'YAW_RIGHT'];

const positions = withPositions({
  help: 'At rest, right, left, lower and upper; then, if it has a yaw axis, the bottom left and right corners.',
  usual: POSITIONS,
  least: 5,
  most: 7,
});

export const handController: ControlKind = {
  name: 'hand_controller',
  label: 'Hand controller',
  help: 'It leans towards the press for as long as the left button is held. The bottom corners twist it.',
  ...positions,

  check(control): Complaint[] {
    if (positionsOf(control).length !== 6) return positions.check(control);
    return [
      {
        field: 'positions',
        message: 'has 6 positions, and needs 5 or 7.',
        remedy: 'List both directions of yaw, or neither.',
      },
    ];
  },

  press(state, control, { x, y, width, height, button }) {
    if (button !== 'left') return state;
    const isLeft = x < width / 3;
    if (!isLeft && x <= (2 * width) / 3) return y < height / 2 ? UPPER : LOWER;
    if (y < (2 * height) / 3) return isLeft ? LEFT : RIGHT;
    if (positionsOf(control).length <= YAW_RIGHT) return state;
    return isLeft ? YAW_LEFT : YAW_RIGHT;
  },
  release: () => REST,
  alwaysReleases: true,
  onSphere: {
    help: () => 'The left and right buttons lean it up and down, further out left and right, and at the rim twist it.',
    stroke(_, control, click) {
      const end = click.button === 'left' ? 0 : 1;
      const ring = Math.floor(click.distance * (positionsOf(control).length > YAW_RIGHT ? 3 : 2));
      return [ring === 0 ? clickAt(click, 0.5, end) : clickAt(click, end, ring / 2)];
    },
  },

  samples: [
    {
      label: 'Hand controller',
      stem: 'Controller',
      section: 'Knobs',
      control: { positions: POSITIONS },
      placement: sheet('pw_hand_controller.png', 80, 80, [...POSITIONS.keys()]),
    },
  ],
};
