import { catalog } from '$lib/catalog';
import { MAX_SHEET_BYTES } from '$lib/model/limits';
import { expect, test } from 'vitest';
import { columnCalled } from './columns';
import { readPasted } from './pasted';

const columnsFrom = (...keys: string[]) => keys.flatMap((key) => columnCalled(catalog, key) ?? []);
const POSITION = columnsFrom('pos2d.x', 'pos2d.y');

test.each([
  ['tabs', '10\t20\r\n30\t40\r\n'],
  ['semicolons', '10;20\n30;40'],
  ['carriage returns alone', '10\t20\r30\t40\r'],
  ['a byte order mark', '\uFEFF10\t20\n30\t40'],
  ['the keys above them', 'POS2D.X\tpos2d.y\n10\t20\n30\t40\n'],
  ['a title, an empty row and the labels', 'Breakers\n\nx;Y\n10;20\n30;40\n'],
])('cells may have %s', (_, text) => {
  expect(readPasted(catalog, text, POSITION)).toEqual({
    block: [
      ['10', '20'],
      ['30', '40'],
    ],
  });
});

test('a text keeps its semicolon, and is not taken for its column’s heading', () => {
  const read = (text: string) => readPasted(catalog, text, columnsFrom('group'));
  expect(read('Left; top\nGroup\nRight')).toEqual({ block: [['Left; top'], ['Group'], ['Right']] });
  expect(read('Group')).toEqual({ block: [['Group']] });
});

test.each(['Name\tPOS2D.X\nA\t1\n', 'Breakers;\r\n;\r\npanel;name;control.min\r\nMain;A;1,5\r\n'])(
  'rows under headings with a name are a sheet: %j',
  (text) => {
    expect(readPasted(catalog, text, POSITION)).toEqual({ sheet: new TextEncoder().encode(text) });
  },
);

test('too much is refused', () => {
  expect(() => readPasted(catalog, '1'.repeat(MAX_SHEET_BYTES + 1), POSITION)).toThrow('larger than 16 MB');
});
