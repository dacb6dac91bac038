// What contacts, relays and breakers share: they join two points, or do not.
import type { FieldSpec } from '$lib/model/fields';
import { flagSignal, numberSignal, type Signals } from '$lib/model/signals';
import type { Branch } from '../../network';
import type { Part } from '../../part';
import type { Behaviour } from '../../system-kind';
import { ends } from '../fields';
import { circuitOf, resistance } from './circuit';

export const LINK_FIELDS: readonly FieldSpec[] = [
  ...ends('electric'),
  resistance('While it is closed.', { default: 0.001 }),
];

export const LINK_SIGNALS: Signals = {
  closed: flagSignal('Whether it conducts.'),
  amps: numberSignal('Positive from `from` to `to`.', 'A'),
};

export const LINK_FAILURES = { open: 'It never conducts.', welded: 'It always conducts.' };

export function link(
  part: Part,
  wantsClosed: () => boolean | undefined,
): Required<Pick<Behaviour, 'signals' | 'prepare'>> & { branch: Branch } {
  const [circuit, from, to] = [circuitOf(part), part.text('from'), part.text('to')];
  const [branch, siemens] = [circuit.branch(part, from, to), 1 / part.number('resistance_ohms')];
  const own = part.keep({ isClosed: false }, 'link');
  circuit.routes.push({ part, from, to, isClear: () => own.isClosed });
  return {
    branch,
    signals: { closed: () => own.isClosed, amps: () => branch.flow },
    prepare() {
      own.isClosed = part.failure ? part.failure === 'welded' : wantsClosed() === true;
      branch.conduct(own.isClosed ? siemens : 0);
    },
  };
}
