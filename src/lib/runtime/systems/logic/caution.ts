import { partKey, partsOf } from '$lib/model/parts';
import { flagSignal, numberSignal, type Signals } from '$lib/model/signals';
import { stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, checkPartNames, condition, flagsOfParts } from '../fields';

const WARNINGS = 'warnings';
const group = 'Warnings';

const SIGNALS: Signals = {
  alarm: flagSignal('The master alarm: a warning has come on since the last reset.'),
  count: numberSignal('How many warnings are on.'),
};

export const caution: SystemKind = {
  name: 'caution',
  label: 'Caution and warning',
  help: 'Each warning is a signal, `NAME.WARNING`, for its lamp. Any that comes on sets the master alarm.',
  family: 'Logic',
  fields: [
    condition(
      'bind.reset',
      'Resets when',
      'Silences the master alarm, and clears latched warnings whose cause has gone.',
    ),
    condition(
      'bind.powered',
      'Powered when',
      'Without power all is dark and forgotten. Without this key, it always has power.',
    ),
    condition('bind.test', 'Tests when', 'Lights every lamp while this is true.'),
    condition(`${WARNINGS}.*.bind.when`, 'When', 'The cause.', { start: 'false', group }),
    amount(`${WARNINGS}.*.delay_s`, 'Delay', 's', 'How long the cause must last.', { group }),
    { key: `${WARNINGS}.*.latches`, label: 'Latches', help: 'It stays on until a reset.', type: 'flag', group },
  ],
  signals: SIGNALS,
  partSignals: (fields) => flagsOfParts(fields, WARNINGS, 'Whether this warning is on.'),
  check: (fields) => checkPartNames(fields, WARNINGS, SIGNALS),
  starter: { 'warnings.first.bind.when': 'false' },
  isInstant: () => true,

  build(part) {
    const [reset, powered, test] = [
      part.input('bind.reset', false),
      part.input('bind.powered', true),
      part.input('bind.test', false),
    ];
    const own = part.keep({ isAlarmed: false, isTesting: false });
    const warnings = [...partsOf(part.fields, WARNINGS)].map(([name, fields]) => ({
      name,
      cause: part.input(partKey(WARNINGS, name, 'bind.when'), false),
      delay: Math.max(1, stepsIn(part.number(partKey(WARNINGS, name, 'delay_s'), 0))),
      latches: fields.get('latches') === true,
      state: part.keep({ held: 0, isOn: false }, `warning ${name}`),
    }));
    return {
      signals: {
        ...Object.fromEntries(warnings.map(({ name, state }) => [name, () => state.isOn || own.isTesting])),
        alarm: () => own.isAlarmed || own.isTesting,
        count: () => warnings.filter(({ state }) => state.isOn).length,
      },
      deciding(member) {
        if (!powered.value) return ['bind.powered'];
        if (own.isTesting) return ['bind.test'];
        const named = warnings.filter(({ name }) => name === member);
        const shown = named.length > 0 ? named : warnings.filter(({ state }) => state.isOn);
        return shown.map(({ name }) => partKey(WARNINGS, name, 'bind.when'));
      },
      advance() {
        const isCleared = !!reset.value || !powered.value;
        own.isTesting = !!test.value && !!powered.value;
        if (isCleared) own.isAlarmed = false;
        for (const { name, cause, delay, latches, state } of warnings) {
          state.held = cause.value && powered.value ? state.held + 1 : 0;
          const isOn = state.held >= delay || (latches && state.isOn && !isCleared);
          if (isOn && !state.isOn) {
            own.isAlarmed ||= !isCleared;
            part.world.effects.note(part.name, `warns of ${name}`);
          }
          state.isOn = isOn;
        }
      },
    };
  },
};
