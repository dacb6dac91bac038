import type { ControlKind } from '../kind';
import { sheet, withPositions } from '../positions';

export const button: ControlKind = {
  name: 'button',
  label: 'Push button',
  help: 'It is pressed while the left button is held.',
  ...withPositions({
    help: 'Released, then pressed.',
    usual: ['RELEASED', 'PRESSED'],
    most: 2,
    flag: ['pressed', 'Whether it is pressed.'],
  }),
  press: (state, _, click) => (click.button === 'left' ? 1 : state),
  release: () => 0,
  samples: [
    {
      label: 'Push button',
      stem: 'Button',
      control: { positions: ['RELEASED', 'PRESSED'] },
      placement: sheet('pw_button.png', 56, 56, [0, 1]),
    },
  ],
};
