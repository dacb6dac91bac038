import type { FieldSpec } from '$lib/model/fields';
import { portable } from '$lib/model/portable';
import type { SignalValue } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, REQUIRED } from '../fields';

export const UNIT_FIELD: FieldSpec = {
  key: 'unit',
  label: 'Unit',
  help: 'A reading in another unit is converted to it.',
  type: 'text',
};

export const VALUE_FIELD: FieldSpec = {
  key: 'bind.value',
  label: 'Reads',
  help: 'A number.',
  type: 'expression',
  gives: 'number',
  unitKey: UNIT_FIELD.key,
  ...REQUIRED,
};

export const formula: SystemKind = {
  name: 'formula',
  label: 'Formula',
  help: 'Gives a name to an expression, so that it is written once.',
  family: 'Logic',
  fields: [{ ...VALUE_FIELD, help: 'A number, a text, or true or false.', gives: undefined }, UNIT_FIELD],
  signals: { '': { type: 'any', help: 'Its value.', unitKey: UNIT_FIELD.key } },
  starter: { 'bind.value': '0' },
  isInstant: () => true,

  build(part) {
    const [input, own] = [part.input<SignalValue>('bind.value'), part.keep<{ value?: SignalValue }>({})];
    const follow = (): void => void (own.value = input.value);
    return { signals: { '': () => own.value }, advance: follow, settle: follow };
  },
};

export const sensor: SystemKind = {
  name: 'sensor',
  label: 'Sensor',
  help: 'A measurement that follows its binding with a lag. In a live run it comes from outside instead.',
  family: 'Logic',
  isPhysical: true,
  fields: [
    VALUE_FIELD,
    UNIT_FIELD,
    amount('lag_s', 'Lag', 's', 'It covers 63% of a jump in this time. One step if unset.'),
  ],
  signals: { '': { type: 'number', help: 'What it measures.', unitKey: UNIT_FIELD.key } },
  failures: { stuck: 'It keeps its reading.', zero: 'It reads 0.' },
  starter: { 'bind.value': '0' },

  build(part) {
    const [input, own] = [part.input<number>('bind.value'), part.keep({ value: 0, hasStarted: false })];
    const share = portable(-Math.expm1(-STEP_SECONDS / part.number('lag_s', 0)));
    return {
      signals: { '': () => (part.failure === 'zero' ? 0 : own.value) },
      prepare: () => void (own.hasStarted || (own.value = input.value ?? 0)),
      advance() {
        own.hasStarted = true;
        if (!part.failure) own.value += share * ((input.value ?? own.value) - own.value);
      },
    };
  },
};
