import type { Complaint } from '$lib/model/catalog';
import { partKey, partsOf } from '$lib/model/parts';
import { flagSignal, numberSignal, textSignal, type Signals } from '$lib/model/signals';
import { asNumber, type Fields } from '$lib/model/value';
import { STEPS_PER_SECOND, stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, checkPartNames, condition, flagsOfParts, REQUIRED } from '../fields';

const STEPS = 'steps';
const group = 'Steps';

const SIGNALS: Signals = {
  '': textSignal("The name of the step that began last, or `'idle'`, `'done'` or `'aborted'`."),
  idle: flagSignal('Whether it waits for its start.'),
  running: flagSignal('Whether it is under way.'),
  done: flagSignal('Whether it has come to its end.'),
  aborted: flagSignal('Whether it was aborted, and has not been reset.'),
  unmet: textSignal("The step whose requirement has aborted it. Otherwise `''`."),
  elapsed: numberSignal('Since its start. It stands still after the end or an abort.', 's'),
};

function checkTimes(fields: Fields): Complaint[] {
  return [...partsOf(fields, STEPS)]
    .filter(([, step]) => (asNumber(step.get('until_s')) ?? Infinity) <= (asNumber(step.get('at_s')) ?? 0))
    .map(([name]) => ({
      field: partKey(STEPS, name, 'until_s'),
      message: `has the step "${name}", which ends before it has begun.`,
      remedy: 'Make until_s later than at_s. Both count from the start of the sequence.',
    }));
}

export const sequence: SystemKind = {
  name: 'sequence',
  label: 'Sequence',
  help: 'Steps that come at set times after a start. Each step is a signal too, `NAME.STEP`, which is true while it lasts.',
  family: 'Logic',
  fields: [
    condition(
      'bind.start',
      'Starts when',
      'It starts when this turns true, unless it is running or aborted.',
      REQUIRED,
    ),
    condition('bind.abort', 'Aborts when', 'Ends every step at once. It cannot start while this is true.'),
    condition('bind.reset', 'Resets when', 'Makes it idle. Without it, a new start also clears an abort.'),
    amount(`${STEPS}.*.at_s`, 'At', 's', 'When the step begins.', { start: 0, group }),
    amount(
      `${STEPS}.*.until_s`,
      'Until',
      's',
      'When it ends. Without it, it lasts until an abort, a reset or a new start.',
      { group },
    ),
    condition(`${STEPS}.*.bind.require`, 'Requires', 'If this is false when the step is due, the sequence aborts.', {
      group,
    }),
  ],
  signals: SIGNALS,
  partSignals: (fields) => flagsOfParts(fields, STEPS, 'Whether this step lasts.'),
  check: (fields) => [...checkPartNames(fields, STEPS, SIGNALS), ...checkTimes(fields)],
  starter: { 'bind.start': 'false', 'steps.first.at_s': 0 },

  build(part) {
    const [start, abort, reset] = [
      part.input('bind.start'),
      part.input('bind.abort', false),
      part.input('bind.reset', false),
    ];
    const steps = [...partsOf(part.fields, STEPS).keys()]
      .map((name) => ({
        name,
        at: stepsIn(part.number(partKey(STEPS, name, 'at_s'), 0)),
        until: stepsIn(part.number(partKey(STEPS, name, 'until_s'), Infinity)),
        required: part.input(partKey(STEPS, name, 'bind.require'), true),
      }))
      .sort((a, b) => a.at - b.at);
    const end = Math.max(0, ...steps.map(({ at, until }) => (Number.isFinite(until) ? until : at)));
    const own = part.keep({ phase: 'idle', time: 0, wasStarting: false, cause: '', unmet: '' });
    const isUnderWay = (): boolean => own.phase === 'running' || own.phase === 'done';
    const lasts = ({ at, until }: (typeof steps)[number]): boolean =>
      isUnderWay() && own.time >= at && own.time < until;
    const giveUp = (unmet = ''): void => {
      const cause = unmet && `, because what "${unmet}" requires was not met`;
      Object.assign(own, { phase: 'aborted', unmet, cause: `was aborted at ${own.time / STEPS_PER_SECOND} s${cause}` });
      part.world.effects.note(part.name, own.cause);
    };
    const mayStart = (): boolean =>
      own.phase !== 'running' && (own.phase !== 'aborted' || !part.fields.has('bind.reset'));

    return {
      signals: {
        ...Object.fromEntries(steps.map((step) => [step.name, () => lasts(step)])),
        ...Object.fromEntries(
          ['idle', 'running', 'done', 'aborted'].map((phase) => [phase, () => own.phase === phase]),
        ),
        '': () => (own.phase === 'running' && steps.findLast(({ at }) => at <= own.time)?.name) || own.phase,
        unmet: () => (own.phase === 'aborted' ? own.unmet : ''),
        elapsed: () => own.time / STEPS_PER_SECOND,
      },
      advance() {
        const rises = !!start.value && !own.wasStarting;
        own.wasStarting = !!start.value;
        const obstacle = reset.value
          ? 'is being reset'
          : abort.value !== false
            ? 'is being aborted'
            : !mayStart() && `is ${own.phase}`;
        if (rises && obstacle) part.world.effects.note(part.name, `does not start, because it ${obstacle}`);
        if (reset.value) return void Object.assign(own, { phase: 'idle', time: 0 });
        // An abort that cannot be read must not pass for none.
        if (abort.value !== false) return own.phase === 'running' || steps.some(lasts) ? giveUp() : undefined;
        if (rises && mayStart()) Object.assign(own, { phase: 'running', time: 0 });
        else if (own.phase === 'running') own.time++;
        else return;
        const unmet = steps.find(({ at, required }) => at === own.time && !required.value);
        if (unmet) giveUp(unmet.name);
        else if (own.time >= end) own.phase = 'done';
      },
      deciding: () =>
        reset.value
          ? ['bind.reset']
          : abort.value !== false
            ? ['bind.abort']
            : own.phase === 'idle'
              ? ['bind.start']
              : [],
      remark: () => (own.phase === 'aborted' ? own.cause : own.phase === 'idle' ? 'has not been started' : undefined),
    };
  },
};
