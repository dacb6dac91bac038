import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { panelwright, tempFolder } from '../support/cli';
import { FILES, problemsIn, TEXTS, TEXTURE, type Files } from './project';

type Form = (text: string) => string;

const eachText = (form: Form): Files => ({
  ...FILES,
  ...Object.fromEntries(Object.entries(TEXTS).map(([path, text]) => [path, form(text)])),
});

describe('the same result as clean files, and an edit keeps the form', () => {
  const crlf: Form = (text) => text.replaceAll('\n', '\r\n');
  const mixed: Form = (text) => text.replace(/"\n/g, '"\r\n');
  const bom: Form = (text) => `\uFEFF${text}`;
  const unended: Form = (text) => text.trimEnd();
  const tabs: Form = (text) => text.replaceAll(' = ', '\t=\t').replace(/^(?=\w)/gm, '\t');
  const paths: Form = (text) =>
    text.replace('sub/Switch.dds', 'SUB\\\\switch.DDS').replaceAll('Mö dule/', 'mÖ dule\\\\');
  const scripts: Form = (text) => text.replaceAll('Größe', 'Выключатель').replaceAll('Übersicht', '概要');

  test.each(Object.entries({ crlf, mixed, bom, unended, tabs, paths, scripts }))('%s has no problem', (_, form) => {
    expect(problemsIn(eachText(form))).toEqual([]);
  });

  test.each<[string, Form]>([
    ['Notepad', (text) => unended(bom(crlf(text)))],
    ['several hands', (text) => paths(tabs(mixed(text)))],
  ])('through the command line, as saved by %s', (_, form) => {
    const dir = tempFolder(eachText(form));
    const run = (command: string, ...args: string[]) => panelwright([command, dir, ...args]);
    const textOf = (path: string) => readFileSync(join(dir, path), 'utf8');
    expect(run('test')).toMatchObject({ status: 0, stdout: expect.stringContaining('2 of 2 passed.') });

    const object = ['--panel', 'Main', '--object', 'Größe'];
    expect(run('set', '--revision', 'Root', ...object, 'pos2d.y=25').status).toBe(0);
    expect(run('set', '--revision', 'Late', ...object, 'pos2d.x=35').status).toBe(0);
    const main = TEXTS['Mö dule/main.toml'].replace('pos2d.y = 20', 'pos2d.y = 25');
    expect(textOf('Mö dule/main.toml')).toBe(form(main));
    expect(textOf('Late.rev.toml')).toBe(form(TEXTS['Late.rev.toml'].replace('30', '35')));
    expect(textOf('Root.toml')).toBe(form(TEXTS['Root.toml']));
    expect(textOf('Late/main.toml').replace(/# Generated.*\r?\n/, '')).toBe(form(main.replace('x = 10', 'x = 35')));

    const { panels } = JSON.parse(run('resolve', '--revision', 'Late').stdout);
    expect(panels[0].objects).toMatchObject([{ name: 'Größe', pos2d: { x: 35, y: 25 } }]);
    expect(run('render', '--revision', 'Late', '--panel', 'Main', '--out', join(dir, 'main.png'))).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

describe('a message names the cause and the cure', () => {
  const number = /= (\d+)$/m;
  const SLIPS: [string, (text: string) => string | Uint8Array, code: string, told: RegExp][] = [
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'), 'toml-syntax', /UTF-16.*Save the file as UTF-8/],
    ['UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16(), 'toml-syntax', /UTF-16.*as UTF-8/],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1'), 'toml-syntax', /Windows-1252.*Save the file as UTF-8/],
    ['curly quotes', (text) => text.replace(/= "(.*)"/, '= “$1”'), 'toml-syntax', /curly quotes.*straight quotes/],
    ['one curly quote', (text) => text.replace(/= "(.*)"/, '= "$1” # note'), 'toml-syntax', /curly quotes.*straight/],
    ['a key in curly quotes', (text) => `${text}[“Größe”]\n`, 'toml-syntax', /curly quotes.*straight/],
    ['a decimal comma', (text) => text.replace(number, '= $1,5'), 'toml-syntax', /decimal comma.*point/],
    ['one in a table', (text) => `${text}a = { b = "c", x = 1,5, y = 2 }\n`, 'toml-syntax', /decimal comma.*point/],
    ['one below a quoted key', (text) => `${text}"ä".x = 1,5\n`, 'toml-syntax', /decimal comma.*point/],
    ['a number in quotes', (text) => text.replace(number, '= "$1"'), 'wrong-type', /Write (format = )?\d+/],
    ['True', (text) => `${text}locked = True\n`, 'toml-syntax', /capital letter.*lower case/],
    ['True in a table', (text) => `${text}a = { b = "c", d = False }\n`, 'toml-syntax', /capital letter.*lower case/],
    [
      'conflict markers',
      (text) => text.replace(/^.*= \d+\n/m, '<<<<<<< HEAD\n$&=======\n$&>>>>>>> other\n'),
      'toml-syntax',
      /conflict markers.*keep one side/,
    ],
    [
      'conflict markers in a list',
      (text) => `${text}a = [\n  1,\n<<<<<<< HEAD\n  2,\n=======\n>>>>>>> other\n]\n`,
      'toml-syntax',
      /conflict markers.*keep one side/,
    ],
  ];

  describe.each(Object.entries(TEXTS))('in %s', (file, text) => {
    test.each(SLIPS)('%s', (_, slip, code, told) => {
      const problems = problemsIn({ ...FILES, [file]: slip(text) });
      expect(problems.map((each) => `${each.file} ${each.code} ${each.message} ${each.remedy}`)).toEqual([
        expect.stringMatching(new RegExp(`^${file} ${code} .*${told.source}`)),
      ]);
    });

    const keys = [...text.matchAll(/(?<=^\[*|^\[*[\w.]+\.)(?!Lamp|Dial)\w+/gm)];
    test.each(keys.map((match) => [match[0], match.index] as const))('the key %s in capitals', (key, at) => {
      const slipped = text.slice(0, at) + key.toUpperCase() + text.slice(at + key.length);
      const told = problemsIn({ ...FILES, [file]: slipped }).filter((problem) => problem.file === file);
      expect(told.map(({ message, remedy }) => `${message} ${remedy}`).join('\n')).toMatch(
        new RegExp(`Did you mean \\S*${key}`),
      );
    });
  });

  test.each([
    ['Größe == ‘ON’', 'straight quotes'],
    ['Größe == “NOT ON”', 'curly quotes, where straight'],
    ['Dial > 1,5', 'decimal comma, where a point'],
    ['True', 'Did you mean "true"?'],
  ])('in the binding %s', (binding, told) => {
    const definitions = TEXTS['Mö dule/defs.toml'].replace("Größe == 'ON'", binding);
    const problems = problemsIn({ ...FILES, 'Mö dule/defs.toml': definitions });
    expect(problems.map(({ line, message, remedy }) => [line, `${message} ${remedy}`])).toEqual([
      [8, expect.stringContaining(told)],
    ]);
  });

  test('a Git LFS pointer in place of a texture', () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\r\noid sha256:${'0'.repeat(64)}\r\nsize 384\r\n`;
    expect(problemsIn({ ...FILES, [TEXTURE]: pointer })).toMatchObject([
      { code: 'bad-texture', line: 13, message: expect.stringMatching(/Git LFS pointer.*git lfs pull/) },
    ]);
  });

  test('a name that looks the same, with its accents encoded apart', () => {
    expect(problemsIn({ ...FILES, 'Root.toml': TEXTS['Root.toml'].normalize('NFD') })).toMatchObject([
      { code: 'unknown-neighbor', remedy: expect.stringContaining('accents are encoded otherwise') },
    ]);
  });
});
