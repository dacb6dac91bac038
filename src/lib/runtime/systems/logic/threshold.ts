import { flagSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount } from '../fields';
import { UNIT_FIELD, VALUE_FIELD } from './formula';

const ANY = { min: undefined };

export const threshold: SystemKind = {
  name: 'threshold',
  label: 'Threshold',
  help: 'True while a reading is beyond a limit. With both limits, while it is outside them.',
  family: 'Logic',
  fields: [
    VALUE_FIELD,
    UNIT_FIELD,
    amount('above', 'Above', undefined, 'It turns true above this.', ANY),
    amount('below', 'Below', undefined, 'It turns true below this.', ANY),
    amount('hysteresis', 'Hysteresis', undefined, 'How far the reading must come back before it turns false.'),
  ],
  signals: { '': flagSignal('Whether the reading is beyond a limit.') },
  starter: { 'bind.value': '0', above: 1 },
  isInstant: () => true,
  check: (fields) =>
    fields.has('above') || fields.has('below')
      ? []
      : [{ field: 'above', message: 'has no limit.', remedy: 'Add above or below.', code: 'missing-key' }],

  build(part) {
    const [input, own] = [part.input<number>('bind.value'), part.keep({ isBeyond: false })];
    const [above, below] = [part.number('above', Infinity), part.number('below', -Infinity)];
    const hysteresis = part.number('hysteresis', 0);
    const follow = (slack: number): void => {
      if (input.value !== undefined) own.isBeyond = input.value > above - slack || input.value < below + slack;
    };
    const advance = (): void => follow(own.isBeyond ? hysteresis : 0);
    return {
      signals: { '': () => own.isBeyond },
      advance,
      settle: () => (part.world.hasStarted ? advance() : follow(0)),
    };
  },
};
