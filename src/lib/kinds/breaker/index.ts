import type { ControlKind } from '../kind';
import { sheet, withPositions } from '../positions';

export const breaker: ControlKind = {
  name: 'breaker',
  label: 'Circuit breaker',
  help: 'A press anywhere flips it.',
  ...withPositions({
    help: 'Open (out), then closed (in).',
    usual: ['OUT', 'IN'],
    most: 2,
    flag: ['closed', 'Whether it is in.'],
  }),
  press: (state, _, click) => (click.button === 'left' ? 1 - state : state),
  samples: [
    {
      label: 'Breaker',
      stem: 'Breaker',
      control: { positions: ['OUT', 'IN'], default: 'IN' },
      placement: sheet('pw_breaker.png', 40, 40, [0, 1]),
    },
  ],
};
