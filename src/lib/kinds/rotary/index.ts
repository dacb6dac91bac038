import { positionsOf } from '$lib/model/positions';
import type { ControlKind } from '../kind';
import { sheet, stepPosition, withPositions } from '../positions';

export const rotary: ControlKind = {
  name: 'rotary',
  label: 'Rotary switch',
  help: 'The left button turns it one position back, and the right button one on.',
  ...withPositions({ help: 'The detents, clockwise.' }, [
    {
      key: 'wrap',
      label: 'Wraps',
      help: 'It turns from the last position on to the first.',
      type: 'flag',
      default: false,
    },
  ]),

  press(state, control, click) {
    const by = click.button === 'left' ? -1 : 1;
    const count = positionsOf(control).length;
    return control.get('wrap') === true && count > 0 ? (state + by + count) % count : stepPosition(state, control, by);
  },

  samples: [
    {
      label: 'Rotary',
      stem: 'Rotary',
      control: { positions: ['1', '2', '3', '4', '5'], default: '3' },
      placement: sheet('pw_rotary.png', 88, 88, [10, 11, 0, 1, 2]),
    },
  ],
};
