import { parseDocument, type Table } from '$lib/formats/toml/document';
import { decodeToml, TomlError } from '$lib/formats/toml/errors';
import { leavesOf } from '$lib/formats/toml/leaves';
import { parseSyntax } from '$lib/formats/toml/parse';
import { print, printValue } from '$lib/formats/toml/syntax';
import { insertTable, removeTable, renameTables } from '$lib/formats/toml/tables';
import { updateTable } from '$lib/formats/toml/update';
import { isBelow } from '$lib/model/keys';
import type { Value } from '$lib/model/value';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { TEXTS } from '../files/project';
import type { Dice } from '../property/dice';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateText, mutateToml } from './mutations';
import { expectLocated, resultOf } from './outcomes';

const SAMPLES = [
  ...Object.values(TEXTS),
  '\uFEFFa = 1\r\n\r\n  [ t . "u" ]  # c\n\tb\t=\t[ 1 , # one\r\n 2,\n]\n\n\n# end',
  'a = { b.c = 0x1F , d = [ {}, { e = 1979-05-27 } ] }\ns = """\n[text]\\"""\n""""\nl = [\n[1],\n[[2]]\n]\n[z]\n',
  "# Top\n[[p]]\nn = '''\n[[p]]'''''\n[p.q]\nx = 1e3\n\n# Above\n[[p.o]]\nv.w = 'a\\'\n[[p]]\n[[p.o]]\n[c.d]\n[c]\ne = 0",
];

/** Few names, so that tables are often defined twice, or as two things. */
function crowdedTables(dice: Dice) {
  const key = () => dice.times(1, 3, () => dice.pick(['a', 'b'])).join('.');
  const line = () => dice.pick([`[${key()}]`, `[[${key()}]]`, `${key()} = ${dice.pick(['1', '{}', '[]', '[{}]'])}`]);
  return dice.times(2, 6, line).join('\n');
}

function anyToml(dice: Dice) {
  return dice.chance(0.25) ? crowdedTables(dice) : dice.pick([mutateText, mutateToml])(dice, dice.pick(SAMPLES));
}

test('a TOML file prints back byte for byte, or its fault is on one of its lines', async () => {
  const count = await fuzz(
    8,
    (dice) => asFile(dice, anyToml(dice)),
    (bytes) => {
      const result = resultOf(() => parseDocument(decodeToml(bytes)), TomlError);
      if (result instanceof TomlError) expectLocated({ ...result.at, message: result.message }, bytes);
      else expect(Buffer.from(print(result.syntax)).equals(bytes)).toBe(true);
      return !(result instanceof TomlError);
    },
  );
  expect(count).toEqual(BOTH);
});

test('a text that is parsed in pieces gives what it gives whole', async () => {
  const count = await fuzz(8, anyToml, (text, dice) => {
    const [whole, pieces] = [Infinity, dice.pick([0, 10, 100])].map((length) =>
      resultOf(() => parseSyntax(text, length), TomlError),
    );
    if (whole instanceof TomlError) expect(pieces).toBeInstanceOf(TomlError);
    else expect(pieces).toEqual(whole);
    return !(whole instanceof TomlError);
  });
  expect(count).toEqual(BOTH);
});

const VALUES: Value[] = [
  0,
  -2.5,
  1e-21,
  NaN,
  true,
  '',
  'a"\'\\\n\0',
  'ä',
  [],
  [[1, 2], [3]],
  ['a'],
  { toml: '07:32:00' },
];
const KEYS = ['z', 'pos2d.x', 'pos2d', 'a.b.c', 'name', '"a b"', '""', '__proto__'];
const style = { ruleOf: () => 'exact' as const, like: [] };

function tablesBelow(table: Table): Table[] {
  const children = [...table.entries.values()].flatMap((entry) =>
    entry.type === 'tables' ? entry.tables : entry.type === 'table' ? [entry] : [],
  );
  return [table, ...children.flatMap(tablesBelow)];
}

/** What a table says, however it is written. An empty one may vanish with its last key. */
function meaningOf(table: Table): unknown {
  const entries = [...table.entries].flatMap(([key, entry]): [string, unknown][] => {
    if (entry.type === 'tables') return [[key, entry.tables.map(meaningOf)]];
    if (entry.type === 'leaf')
      return [[key, parse(`v = ${printValue(entry.written.pair.value, '\n')}`, { integersAsBigInt: true }).v]];
    const inner = meaningOf(entry);
    return inner === undefined ? [] : [[key, inner]];
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}

test('whatever is spliced into a file reads back', async () => {
  const count = await fuzz(8, anyToml, (text, dice) => {
    const document = resultOf(() => parseDocument(text), TomlError);
    if (document instanceof TomlError) return false;
    const setKey = (table: Table) => {
      const before = leavesOf(table, style.ruleOf);
      const key = dice.pick([...before.keys(), ...KEYS]);
      const after = new Map([...before].filter(([other]) => !isBelow(other, key) && !isBelow(key, other)));
      if (dice.chance(0.7)) after.set(key, dice.pick(VALUES));
      else after.delete(key);
      updateTable(document, table, before, after, style);
      expect(leavesOf(table, style.ruleOf).get(key)).toEqual(after.get(key));
    };
    for (let edits = dice.int(1, 4); edits > 0; edits--) {
      const table = dice.pick(tablesBelow(document.root));
      const own = table.parent?.entries.get(table.key);
      dice.pick([
        () => setKey(table),
        () => setKey(table),
        () => removeTable(document, table),
        () => own?.type === 'table' && renameTables(document, new Map([[table, `new ${edits}`]])),
        () =>
          own?.type === 'tables' &&
          table.parent &&
          setKey(insertTable(document, table.parent, table.key, dice.int(0, own.tables.length), table)),
      ])();
    }
    expect(meaningOf(parseDocument(print(document.syntax)).root)).toEqual(meaningOf(document.root));
    return true;
  });
  expect(count).toEqual(BOTH);
});

test.each([[['[[a.a.a]]', '[a]', 'a.b = {}', '[a.a]']], [['[[a.a.a]]', '[a.a]', '[a]', 'a.b = {}']]])(
  'a table that two pieces define is refused, as it is in a short file: %j',
  (lines) => {
    for (const gap of ['\n', `\n#${' '.repeat(2000)}\n`])
      expect(() => parseDocument(lines.join(gap))).toThrow(expect.objectContaining({ code: 'toml-syntax' }));
  },
);
