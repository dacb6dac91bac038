import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { ddsFile } from '$lib/formats/image/test-files';
import { readScenario } from '$lib/formats/scenario';
import { outlineOf } from '$lib/formats/toml/outline';
import * as limits from '$lib/model/limits';
import { expect, test } from 'vitest';
import { panelwright, tempFolder } from '../support/cli';
import { FILES, problemsIn, TEXTS, TEXTURE, type Files } from './project';

const DEFINITIONS = 'Mö dule/defs.toml';
const withLine = (line: string): Files => ({ [DEFINITIONS]: `${TEXTS[DEFINITIONS]}${line}\n` });
const several = (count: number, name: (index: number) => string, text: string): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), text]));
const lists = (values: number) => `a = [${'1,'.repeat(1000)}]\n`.repeat(values / 1000);

const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };

function tooLargeIn(dir: string) {
  const { status, stdout } = panelwright(['check', dir, '--format', 'json'], undefined, { env });
  const { problems } = JSON.parse(stdout) as { problems: { code: string; message: string }[] };
  return { status, messages: problems.filter(({ code }) => code === 'too-large').map(({ message }) => message) };
}

test.each<[limit: string, status: number, files: () => Files]>([
  ['1,000,000 lines', 1, () => withLine('#\n'.repeat(limits.MAX_FILE_LINES))],
  ['128 deep', 1, () => withLine(`a = ${'['.repeat(1_000_000)}`)],
  ['128 deep', 1, () => withLine(`${'a.'.repeat(1_000_000)}a = 1`)],
  ['50,000 characters', 1, () => withLine(`a = "${'a'.repeat(limits.MAX_TEXT_LENGTH)}"`)],
  ['2,000 characters', 1, () => withLine(`bind.value = "${'1+'.repeat(1000)}1"`)],
  ['2,000,000 keys and values', 1, () => withLine(lists(limits.MAX_KEYS_AND_VALUES))],
  ['50,000 items', 1, () => withLine(`a = [${'1,'.repeat(1_000_000)}]`)],
  ['2,000,000 keys and values', 2, () => several(2, (index) => `${index}.toml`, lists(1_000_000))],
  ['50,000 objects', 2, () => several(2, (index) => `${index}.toml`, '[[panels.objects]]\n'.repeat(25_000))],
  ['1,000 revisions', 2, () => several(limits.MAX_REVISIONS, (index) => `${index}.rev.toml`, 'extends = "Root"')],
  ['at most 16384', 0, () => ({ [TEXTURE]: ddsFile(2 ** 31, 2 ** 31, [], { fourCC: 'DXT1' }) })],
])('past %s, check exits with %d in a small heap', (limit, status, files) => {
  expect(tooLargeIn(tempFolder({ ...FILES, ...files() }))).toEqual({
    status,
    messages: [expect.stringContaining(limit)],
  });
});

test.each([
  ['32 MB', 1, [DEFINITIONS], limits.MAX_FILE_BYTES + 1],
  ['32 MB', 2, ['panelwright.toml'], limits.MAX_FILE_BYTES + 1],
  ['128 MB', 2, ['1.toml', '2.toml', '3.toml', '4.toml'], limits.MAX_FILE_BYTES],
  ['256 MB', 0, [TEXTURE], limits.MAX_TEXTURE_BYTES + 1],
])('past %s, check exits with %d for %j', (limit, status, paths, size) => {
  const dir = tempFolder({ ...FILES, ...Object.fromEntries(paths.map((path) => [path, ''])) });
  for (const path of paths) truncateSync(join(dir, path), size);
  expect(tooLargeIn(dir)).toEqual({ status, messages: [expect.stringContaining(limit)] });
});

test.each([
  ['dotted keys inside inline tables', `${`${'a.'.repeat(100)}a = { `.repeat(100)}a = 1${' }'.repeat(100)}`],
  ['brackets in an expression', `bind.value = "${'('.repeat(1999)}"`],
])('%s count as nesting', (_, line) => {
  expect(problemsIn({ ...FILES, ...withLine(line) })).toMatchObject([
    { code: 'too-large', line: 13, message: expect.stringContaining('128 deep') },
  ]);
});

test.each([
  ['a text', `label = "${'a'.repeat(limits.MAX_TEXT_LENGTH - 2)}"`],
  ['a sum', `bind.value = "${'1+'.repeat(999)}1"`],
  ['signs', `bind.value = "${'-'.repeat(1999)}1"`],
  ['brackets', `bind.value = "${'('.repeat(128)}1${')'.repeat(128)}"`],
])('%s at the limit gives no error', (_, line) => {
  expect(problemsIn({ ...FILES, ...withLine(line) }).filter(({ code }) => code !== 'unknown-key')).toEqual([]);
});

test('a text that lacks its end is a slip, however much follows', () => {
  expect(problemsIn({ ...FILES, ...withLine(`a = """\n${'b = 1\n'.repeat(10_000)}`) })).toMatchObject([
    { code: 'toml-syntax', line: 13, message: 'A text has no closing quotes.' },
  ]);
});

test('ten times a real cockpit in one file takes less than half of each limit', () => {
  const text = (
    TEXTS['Mö dule/main.toml'].split('\n\n')[1] +
    '\n\n' +
    TEXTS[DEFINITIONS].split('\n\n')[0] +
    '\n\n'
  ).repeat(15_000);
  const { objects, keysAndValues, excess } = outlineOf(text);
  expect([objects, keysAndValues, excess]).toEqual([15_000, 15_000 * 35, undefined]);
  const shares = [
    objects / limits.MAX_OBJECTS,
    keysAndValues / limits.MAX_KEYS_AND_VALUES,
    text.length / limits.MAX_FILE_BYTES,
    text.split('\n').length / limits.MAX_FILE_LINES,
    200 / limits.MAX_REVISIONS,
  ];
  expect(Math.max(...shares)).toBeLessThan(0.5);
});

test('a scenario and a source file past their limits are refused by them', () => {
  expect(() => readScenario(new Uint8Array(limits.MAX_SCENARIO_BYTES + 1))).toThrow('larger than 32 MB');
  const dir = tempFolder({ 'panel.cpp': new Uint8Array(limits.MAX_SOURCE_BYTES + 1) });
  expect(panelwright(['import', dir, '--vessel', 'lm', '--out', join(dir, 'out')], undefined, { env })).toMatchObject({
    status: 2,
    stderr: 'panel.cpp is larger than 8 MB, the limit for a source file.\n',
  });
});
