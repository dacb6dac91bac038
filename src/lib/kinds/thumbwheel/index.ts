import type { ControlKind } from '../kind';
import { sheet, stepPosition, withPositions } from '../positions';

const DIGITS = [...Array(10).keys()];

export const thumbwheel: ControlKind = {
  name: 'thumbwheel',
  label: 'Thumbwheel',
  help: 'A press in the upper half moves it one position on, and in the lower half one back. It does not wrap.',
  ...withPositions({ help: 'From the lowest.', usual: DIGITS.map(String) }, [
    {
      key: 'horizontal',
      label: 'Horizontal',
      help: 'It lies sideways, and the left half moves it on.',
      type: 'flag',
      default: false,
    },
  ]),

  press(state, control, { x, y, width, height, button }) {
    const onwards = control.get('horizontal') === true ? x <= width / 2 : y <= height / 2;
    return button === 'left' ? stepPosition(state, control, onwards ? 1 : -1) : state;
  },

  samples: [
    {
      label: 'Thumbwheel',
      stem: 'Thumbwheel',
      control: { positions: DIGITS.map(String) },
      placement: sheet('pw_thumbwheel.png', 32, 72, DIGITS),
    },
  ],
};
