import type { Value } from '$lib/model/value';
import { describe, expect, test } from 'vitest';
import { parseDocument } from './document';
import { leavesOf } from './leaves';
import type { NumberRule } from './spelling';
import { print } from './syntax';
import { updateTable } from './update';

function edit(text: string, values: Record<string, Value | undefined>, rule: NumberRule = 'integer') {
  const document = parseDocument(text);
  const ruleOf = () => rule;
  const before = leavesOf(document.root, ruleOf);
  const after = new Map(before);
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined) after.delete(key);
    else after.set(key, value);
  }
  updateTable(document, document.root, before, after, { ruleOf, like: [] });
  return print(document.syntax);
}

test.each([
  '',
  '\uFEFF',
  '# only a comment',
  '\uFEFFa = 1\r\n\r\n  [ t . "u" ]  # c\n\tb\t=\t[ 1 , # one\r\n 2,\n]\n\n\n# end',
  'a = { b.c = 0x1F , d = [ {}, { e = 1979-05-27 } ] }\ns = """\n# text\n"""\n',
])('no edit gives %j back', (text) => {
  expect(edit(text, {})).toBe(text);
});

describe('a value changes where it stands', () => {
  test.each([
    ['dotted', 'pos.x = 1 # left\npos.y = 2\n', 'pos.x = 70 # left\npos.y = 2\n'],
    ['inline', 'pos = {x=1,  y = 2}\n', 'pos = {x=70,  y = 2}\n'],
    ['in a sub-table', '[pos]\n  "x"   = 1\n  y     = 2', '[pos]\n  "x"   = 70\n  y     = 2'],
  ])('%s', (_, before, after) => {
    expect(edit(before, { 'pos.x': 70 })).toBe(after);
  });

  test.each<[string, NumberRule, number, string]>([
    ['30.0', 'number', 45, '45.0'],
    ['30', 'number', 45, '45'],
    ['30', 'number', 4.5, '4.5'],
    ['0.250', 'number', 0.5, '0.500'],
    ['0.125', 'number', 2, '2.0'],
    ['3e1', 'number', 1e-7, '1e-7'],
    ['0xff', 'integer', 171, '0xab'],
    ['0x1F', 'integer', 171, '0xAB'],
    ['0x1F', 'integer', -3, '-3'],
    ['1_024', 'integer', 2048, '2_048'],
    ['256.0', 'integer', 512, '512.0'],
    ['25.5', 'integer', 26, '26'],
    ['30.0', 'exact', 30, '30'],
  ])('%s, as %s, becomes %d spelt %s', (old, rule, value, spelt) => {
    expect(edit(`n = ${old}\n`, { n: value }, rule)).toBe(`n = ${spelt}\n`);
  });

  test('a literal string stays one while it can', () => {
    expect(edit("s = 'a'\n", { s: 'C:\\art' })).toBe("s = 'C:\\art'\n");
    expect(edit("s = 'a'\n", { s: "it's" })).toBe('s = "it\'s"\n');
  });
});

describe('a new key follows its neighbours', () => {
  test.each([
    ['dotted', 'pos.x = 1\nname = "A"\n', 'pos.x = 1\npos.y = 2\nname = "A"\n'],
    ['inline', 'pos = { x = 1 }\n', 'pos = { x = 1, y = 2 }\n'],
    ['tight inline', 'pos={w=0,x=1}\n', 'pos={w=0,x=1,y=2}\n'],
    ['indented', '[pos]\r\n\tx=1\r\n', '[pos]\r\n\tx=1\r\n\ty=2\r\n'],
    ['aligned', 'texture = "a"\npos.x   = 1\n', 'texture = "a"\npos.x   = 1\npos.y   = 2\n'],
    ['without a final newline', '\uFEFFpos.x = 1', '\uFEFFpos.x = 1\npos.y = 2'],
    ['below the opening comment', '# Mine\n', '# Mine\npos.y = 2\n'],
  ])('%s', (_, before, after) => {
    expect(edit(before, { 'pos.y': 2 })).toBe(after);
  });
});

describe('a removed key', () => {
  test('takes the comment on its line, and leaves those above', () => {
    expect(edit('a = 1\n# Look\nb = 2 # gone\nc = 3\n', { b: undefined })).toBe('a = 1\n# Look\nc = 3\n');
  });

  test.each(['a = 1\npos.x = 1\n', 'a = 1\npos = { x = 1 }\n', 'a = 1\n\n[pos]\nx = 1\n'])(
    'leaves no empty table in %j',
    (text) => {
      expect(edit(text, { 'pos.x': undefined })).toBe('a = 1\n');
    },
  );
});

describe('a list changes item by item', () => {
  const text = 'l = [ # from down to up\n  "OFF", # safe\n  # Only on the ground\n  "TEST",\n  "ON", # armed\n]\n';

  test.each<[Value, string]>([
    [['OFF', 'TEST', 'ON', 'AUTO'], text.replace(']\n', '  "AUTO",\n]\n')],
    [['LOW', 'OFF', 'TEST', 'ON'], text.replace('  "OFF"', '  "LOW",\n  "OFF"')],
    [['OFF', 'CHECK', 'ON'], text.replace('TEST', 'CHECK')],
    [['OFF', 'ON'], 'l = [ # from down to up\n  "OFF", # safe\n  "ON", # armed\n]\n'],
    [['TEST', 'ON'], 'l = [ # from down to up\n  # Only on the ground\n  "TEST",\n  "ON", # armed\n]\n'],
    [['TEST'], 'l = [ # from down to up\n  # Only on the ground\n  "TEST",\n]\n'],
    [
      ['TEST', 'ON', 'OFF'],
      'l = [ # from down to up\n  # Only on the ground\n  "TEST",\n  "ON", # armed\n  "OFF",\n]\n',
    ],
  ])('to %j', (list, after) => {
    expect(edit(text, { l: list })).toBe(after);
  });

  test('on one line', () => {
    expect(
      edit('l = [[0,0],[16,0]]\n', {
        l: [
          [0, 0],
          [16, 0],
          [32, 0],
        ],
      }),
    ).toBe('l = [[0,0],[16,0],[32,0]]\n');
    expect(edit('l = [ 1, 2, 3 ]\n', { l: [2, 3] })).toBe('l = [ 2, 3 ]\n');
    expect(edit('l = [ 1, 2 ]\n', { l: [0, 1, 2] })).toBe('l = [ 0, 1, 2 ]\n');
  });

  test('each line keeps its own end', () => {
    expect(edit('l = [\r\n  1,\n]\n', { l: [1, 2] })).toBe('l = [\r\n  1,\n  2,\n]\n');
    expect(edit('l = [\n  1,\r\n  2,\n]\n', { l: [1] })).toBe('l = [\n  1,\r\n]\n');
  });

  test('an empty one keeps its comment', () => {
    expect(edit('l = [\n  # none yet\n]\n', { l: [1, 2] })).toBe('l = [\n  # none yet\n  1,\n  2\n]\n');
  });
});

test.each(['0', '-0', '7', '0x0', '0.0', 'true', '"a"', '[0]', '07:32:00'])(
  '%s as the last characters of a file is replaced whole',
  (value) => {
    expect(edit(`y = ${value}`, { y: 5 })).toMatch(/^y = (0x)?5(\.0)?$/);
  },
);
