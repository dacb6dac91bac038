import { flagSignal, numberSignal } from '$lib/model/signals';
import { STEPS_PER_SECOND, stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, condition, REQUIRED } from '../fields';

export const timer: SystemKind = {
  name: 'timer',
  label: 'Timer',
  help: 'Passes a condition on later, longer, briefly or blinking.',
  family: 'Logic',
  fields: [
    condition('bind.run', 'Runs when', 'The condition.', REQUIRED),
    amount('duration_s', 'Duration', 's', 'It takes one step at the least.', { default: 1 }),
    {
      key: 'mode',
      label: 'Mode',
      help: '`on_delay` is true once the condition has held that long, and `off_delay` until it has been false that long. `pulse` is true that long from each rise. `blink` is true and false for that long in turn.',
      type: 'choice',
      choices: ['on_delay', 'off_delay', 'pulse', 'blink'],
      default: 'on_delay',
    },
  ],
  signals: { '': flagSignal('Its output.'), elapsed: numberSignal('For how long the condition has been true.', 's') },
  starter: { 'bind.run': 'false' },

  build(part) {
    const [run, duration] = [part.input('bind.run'), Math.max(1, stepsIn(part.number('duration_s')))];
    const own = part.keep({ held: 0, sinceRise: Infinity, sinceTrue: Infinity });
    const outputs: Record<string, () => boolean> = {
      on_delay: () => own.held >= duration,
      off_delay: () => own.sinceTrue < duration,
      pulse: () => own.sinceRise < duration,
      blink: () => own.held > 0 && (own.held - 1) % (2 * duration) < duration,
    };
    return {
      signals: { '': outputs[part.text('mode')] ?? (() => undefined), elapsed: () => own.held / STEPS_PER_SECOND },
      advance() {
        own.held = run.value ? own.held + 1 : 0;
        own.sinceRise = own.held === 1 ? 0 : own.sinceRise + 1;
        own.sinceTrue = run.value ? 0 : own.sinceTrue + 1;
      },
    };
  },
};
