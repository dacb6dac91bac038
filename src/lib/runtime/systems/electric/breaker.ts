import { flagSignal, signalOf } from '$lib/model/signals';
import { stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, REQUIRED } from '../fields';
import { link, LINK_FAILURES, LINK_FIELDS, LINK_SIGNALS } from './link';

/** What the control has to offer. */
const [CLOSED, RATING] = ['closed', 'rating_amps'];

export const breaker: SystemKind = {
  name: 'breaker',
  label: 'Breaker circuit',
  help: 'The electrical side of a circuit breaker. Above the control’s rating it trips, and the control pops out.',
  family: 'Electrical',
  isPhysical: true,
  fields: [
    ...LINK_FIELDS,
    {
      key: 'control',
      label: 'Control',
      help: 'The breaker on the panel.',
      type: 'reference',
      refersTo: 'control',
      ...REQUIRED,
    },
    amount('trip_after_s', 'Trips after', 's', 'How long it bears too much current.', { default: 0.1 }),
  ],
  signals: { ...LINK_SIGNALS, tripped: flagSignal('Whether it has tripped, and has not been pushed in since.') },
  failures: LINK_FAILURES,
  workedBy: 'control',
  checkLinked(_, linked) {
    const control = linked('control');
    if (!control?.kind || (signalOf(control, CLOSED) && signalOf(control, RATING))) return [];
    const message = `is worked by ${control.name}, a ${control.kind.name}, which cannot trip.`;
    return [{ field: 'control', message, remedy: 'Name a circuit breaker, or make this a contact.' }];
  },

  build(part) {
    const { board, effects } = part.world;
    const name = part.text('control');
    const [isIn, rating] = [board.reader({ name, member: CLOSED }), board.reader({ name, member: RATING })];
    const patience = Math.max(1, stepsIn(part.number('trip_after_s')));
    const own = part.keep({ overloaded: 0, isTripped: false, amps: 0 });
    const { branch, signals, prepare } = link(part, () => isIn() === true);
    const trip = (): string => `tripped at ${own.amps.toFixed(1)} A, with ${name} rated for ${rating()} A`;
    return {
      signals: { ...signals, tripped: () => own.isTripped },
      prepare,
      advance() {
        if (isIn()) own.isTripped = false;
        own.overloaded = Math.abs(branch.flow) > Number(rating()) && !part.failure ? own.overloaded + 1 : 0;
        if (own.overloaded < patience) return;
        // It may be pushed in again before the next step, and then bears the current anew.
        Object.assign(own, { overloaded: 0, isTripped: true, amps: Math.abs(branch.flow) });
        effects.setControl({ name, member: CLOSED }, false);
        effects.note(part.name, trip());
      },
      remark: () => (own.isTripped ? trip() : undefined),
    };
  },
};
