import { expect, it } from 'vitest';
import { compile, type Reading } from './evaluate';
import { parseExpression } from './expression';

const SIGNALS: Record<string, Reading> = { Power: 'OFF', Wheel: '20', Volts: 28, Yes: true };

it.each<[string, Reading]>([
  ['1 + 2 * 3 - -4 / 2 + 7 % 4', 12],
  ['Volts > 20 && Volts <= 28 && !(Volts < 28) && Volts >= 28', true],
  ["Power == 'ON' || Power != 'OFF'", false],
  ['Wheel == 20 && Wheel + 1 == 21', true],
  ['Yes + Yes', 2],
  ["Volts ? 'GREY' : 0", 'GREY'],
  ['Yes ? 1 : Gone', 1],
  ['min(Volts, 30, 29) + max(1, 2) + abs(-3) + round(0.6)', 34],
  ['clamp(Volts, 0, 20)', 20],
  ['max(Gone, 1)', undefined],
  ['Gone + 1', undefined],
  ['Yes || Gone', undefined],
  ['!Gone', undefined],
  ['Gone ? 1 : 2', undefined],
  ['Power > 1', undefined],
  ['Volts / 0', undefined],
  ['!Power', undefined],
  ['Yes && Power', undefined],
  ['Power ? 1 : 2', undefined],
])('%s is %j', (text, value) => {
  const expression = parseExpression(text);
  if (expression instanceof Error) throw expression;
  expect(
    compile(
      expression,
      ({ name }) =>
        () =>
          SIGNALS[name],
    )(),
  ).toBe(value);
});
