import { flagSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { condition, REQUIRED } from '../fields';

export const latch: SystemKind = {
  name: 'latch',
  label: 'Latch',
  help: 'Once set, it stays true until it is reset.',
  family: 'Logic',
  fields: [
    condition('bind.set', 'Set when', 'It turns true while this is.', REQUIRED),
    condition('bind.reset', 'Reset when', 'It is false while this is true, even if it is being set.'),
    { key: 'starts_set', label: 'Starts set', help: 'It is true at the start.', type: 'flag' },
  ],
  signals: { '': flagSignal('Whether it is set.') },
  starter: { 'bind.set': 'false' },
  isInstant: () => true,

  build(part) {
    const [set, reset] = [part.input('bind.set'), part.input('bind.reset', false)];
    const own = part.keep({ isSet: part.fields.get('starts_set') === true });
    return {
      signals: { '': () => own.isSet },
      advance: () => void (own.isSet = !reset.value && (own.isSet || !!set.value)),
      deciding: () => (reset.value ? ['bind.reset'] : own.isSet && !set.value ? [] : ['bind.set']),
      remark: () => (own.isSet && !set.value ? 'was set earlier, and has not been reset' : undefined),
    };
  },
};
