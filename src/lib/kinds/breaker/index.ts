import { numberSignal } from '$lib/model/signals';
import { asNumber } from '$lib/model/value';
import type { ControlKind } from '../kind';
import { sheet, withPositions } from '../positions';

const USUAL_RATING_AMPS = 30;

const positions = withPositions(
  { help: 'Open (out), then closed (in).', usual: ['OUT', 'IN'], most: 2, flag: ['closed', 'Whether it is in.'] },
  [
    {
      key: 'rating_amps',
      label: 'Rating',
      help: `The current that it is rated for. ${USUAL_RATING_AMPS} if unset. Its breaker circuit trips it above that.`,
      type: 'number',
      unit: 'A',
      min: 0,
    },
    {
      key: 'supply_note',
      label: 'Supply note',
      help: 'What feeds it in the simulator, as a note. A breaker circuit does the wiring.',
      type: 'text',
    },
  ],
);

export const breaker: ControlKind = {
  name: 'breaker',
  label: 'Circuit breaker',
  help: 'A press anywhere flips it.',
  ...positions,
  signals: { ...positions.signals, rating_amps: numberSignal('Its rating.', 'A') },
  savedAs: () => ['state', null],
  read: (member, state, control) =>
    member === 'rating_amps'
      ? (asNumber(control.get(member)) ?? USUAL_RATING_AMPS)
      : positions.read(member, state, control),
  press: (state, _, click) => (click.button === 'left' ? 1 - state : state),
  samples: [
    {
      label: 'Breaker',
      stem: 'Breaker',
      section: 'Switches',
      control: { positions: ['OUT', 'IN'], default: 'IN' },
      placement: sheet('pw_breaker.png', 40, 40, [0, 1]),
    },
  ],
};
