import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { complete, completionsAt } from './completion';

const view = new Designer({
  'Base.toml': `${panelText('Main')}
[controls]
CB-1 = { kind = "breaker" }
Mode = { kind = "rotary", positions = ["OFF", "PILOT'S", "HIGH GAIN"] }

[systems]
MainBus = { kind = "bus" }
Bus = { kind = "bus" }
Low = { kind = "latch", bind.set = "false" }
LowToo = { kind = "latch", bind.set = "false" }
Start = { kind = "sequence", bind.start = "false", steps.ignite.at_s = 0, steps."no name".at_s = 1 }
`,
}).view('Base');

/** The caret is the `¦`, or the end. */
function at(marked: string, purpose = {}) {
  const text = marked.replace('¦', '');
  const found = completionsAt(view, text, marked.includes('¦') ? marked.indexOf('¦') : text.length, purpose);
  return { ...found, text, labels: found.options.map(({ label }) => label) };
}

test.each([
  ['bus', 'Bus.¦'],
  ['Low && main', 'Low && MainBus.¦'],
  ['Mai¦nBuss.volts > 3', 'MainBus.¦volts > 3'],
  ['MainBus', 'MainBus.powered¦'],
  ['MainBus.v', 'MainBus.volts¦'],
  ['Start.ign', 'Start.ignite¦'],
  ['cb', '`CB-1`¦'],
  ['`CB-', '`CB-1`¦'],
  ['`CB¦-2` && Low', '`CB-1`¦ && Low'],
  ['`CB-1`.cl', '`CB-1`.closed¦'],
  ['`CB-1` != ', "`CB-1` != 'OUT'¦"],
  ['Mode==pi', "Mode=='PILOT\\'S'¦"],
  ["Mode == 'HIGH G", "Mode == 'HIGH GAIN'¦"],
  ["Mode == 'H¦OFF' || Low", "Mode == 'HIGH GAIN'¦ || Low"],
  ['Low an', 'Low && ¦'],
  ['cla', 'clamp(¦'],
  ['convert(max(1, 2), ps', "convert(max(1, 2), 'psi'¦"],
])('Enter turns %s into %s', (marked, expected) => {
  const found = at(marked);
  const { text, caret } = complete(found.text, found, found.options[0]);
  expect([found.isUnfinished, `${text.slice(0, caret)}¦${text.slice(caret)}`]).toEqual([true, expected]);
});

test.each([
  '',
  'Low',
  'Low ',
  'Mode',
  'MainBus.volts',
  'MainBus.volts > 2',
  "Mode == 'OFF'",
  'true',
  'Nothing.',
  "'Bus",
])('Enter leaves "%s" as it is', (text) => expect(at(text).isUnfinished).toBe(false));

test('a whole name goes on to its positions and members', () => {
  expect(at('`CB-1`').labels.slice(0, 3)).toEqual(["`CB-1` == 'OUT'", "`CB-1` == 'IN'", '`CB-1`.closed']);
});

test('members tell their type and unit, and those that the field wants come first', () => {
  expect(at('Bus.', { gives: 'number' }).options[0]).toMatchObject({ detail: 'number, V', help: 'Against ground.' });
  expect(at('Bus.', { gives: 'flag' }).labels).toEqual(['powered', 'volts']);
  expect(at('Start.').labels).not.toContain('no name');
});
