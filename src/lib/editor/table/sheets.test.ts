import { readBlock, writeBlock } from '$lib/formats/csv';
import { applyUpdates } from '$lib/model/edits/updates';
import { MAX_SHEET_BYTES, MAX_SHEET_ROWS } from '$lib/model/limits';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { rangeForBlock } from './range';
import { csvOf, planCsv } from './sheets';

const toggle = (name: string) => `[controls.${name}]\nkind = "toggle"\npositions = ["OFF", "ON"]\n`;
const ROOT = [
  panelText('Main'),
  objectText('A', -5),
  objectText('B'),
  `${objectText('Dial')}group = "=1+1"\nframes = [[34, 0]]\n`,
  objectText('Lamp'),
  panelText('Side'),
  objectText('A'),
  toggle('A'),
  toggle('B'),
  '[controls.Dial]\nkind = "gauge"\nmin = -0.5\nmax = 1.234\nunit = "007"\n',
  '[controls.Lamp]\nkind = "lamp"\nbind.lit = "A == \'ON\' && B == \'OFF\'"\n',
].join('\n');

function load(content: string | Uint8Array) {
  const designer = new Designer({ 'Base.toml': ROOT });
  const view = designer.view('Base');
  const plan = planCsv(view, view.all('panel')[0], typeof content === 'string' ? Buffer.from(content) : content);
  designer.edit(applyUpdates(designer.model, designer.revision('Base'), plan.updates));
  return { designer, ...plan };
}

test.each([false, true])('a saved file loads without a change, with decimal commas %s', (hasDecimalComma) => {
  const view = new Designer({ 'Base.toml': ROOT }).view('Base');
  const text = csvOf(view, view.all('object'), hasDecimalComma);
  expect(text.split(/[,;]/)).toEqual(expect.arrayContaining(['-5', "'=1+1", "'007"]));
  expect(load(text)).toMatchObject({ rowCount: 5, updates: [], faults: [], ignored: [] });
});

const GERMAN = 'panel;name;control.min;control.unit\r\nMain;Dial;-1,5;°C\r\n';
test.each([
  ['a BOM', '\uFEFFpanel,name,control.min,control.unit\nMain,Dial,-1.5,°C'],
  ['Windows-1252', Buffer.from(GERMAN, 'latin1')],
  ['UTF-16 and tabs', Buffer.from(`\uFEFF${GERMAN.replaceAll(';', '\t')}`, 'utf16le')],
  ['sep=', `sep=;\r\n${GERMAN}`],
  ['a title, capitals and empty rows', `Gauges, all;;;\r\n${GERMAN.replace('name', ' Name')};;;\r\n`],
])('a file may have %s', (_, content) => {
  const { designer, faults } = load(content);
  expect(faults).toEqual([]);
  expect(designer.fields('Base', 'control:Dial')).toMatchObject({ min: -1.5, unit: '°C' });
});

test('faults have their row, and leave the other cells to be loaded', () => {
  const { faults, ignored, updates } = load(
    'panel,name,pos2d.x,control.default,notes\nMain,A,1.000,ON\n\nMain,Dail,1\nMain,B,2024-01-05,UP\nSide,A,7,OFF\nMain,Dial,1,ON\nMain,B,3\n',
  );
  expect(faults).toEqual([
    'Row 2, pos2d.x is "1.000": 1.000 may be a fraction or have a thousands separator. Write it without the separator.',
    'Row 4: Main has no object "Dail". Did you mean "Dial"?',
    'Row 5, pos2d.x is "2024-01-05": It must be a whole number.',
    'Row 5, control.default is "UP": It must be OFF or ON.',
    'Row 6, control.default is "OFF": Row 2, control.default is of the same control, and has another value.',
    expect.stringMatching(/^Row 7, control.default is "ON": Dial has no /),
    'Row 8: An earlier row is about "B" too.',
  ]);
  expect([ignored, updates.map(({ value }) => value)]).toEqual([['notes'], ['ON', 7, 1]]);
});

test.each([
  ['a,b\n1,2', 'No column is headed "name"'],
  ['name,group\nA,"open\nB,x', 'Row 2: a cell that begins with a quote'],
  ['name,z,Z\nA,1,2', 'Two columns are headed "z"'],
  ['PK\x03\x04', 'This is a workbook'],
])('%j is refused', (text, message) => {
  expect(() => load(text)).toThrow(message);
});

test('controls can swap their names and rename their positions at once, and a binding follows both', () => {
  const { designer } = load('name,control.name,control.positions\nA,B,"OFF, UP"\nB,A,"DOWN, ON"\n');
  expect(designer.fields('Base', 'control:Lamp')['bind.lit']).toBe("B == 'UP' && A == 'DOWN'");
  expect(designer.fields('Base', 'Side/A').control).toBe('B');
  expect(load('name,control.name\nA,B\n').faults).toEqual([
    'Row 2, control.name is "B": The control "B" already has that name.',
  ]);
});

test('copied cells come back as they were, and empty ones keep their place', () => {
  const cells = [
    ['=A1', "'=A1"],
    ['-5 V', '@x'],
    ['two\nlines', "'quoted'"],
  ];
  expect(readBlock(writeBlock(cells))).toEqual(cells);
  expect(writeBlock([[-5, '-5 V']])).toBe("-5\t'-5 V\r\n");
  expect(['1\r\n\r\n3\r\n', '\r\n', '"ON" light\r\n'].map((text) => readBlock(text))).toEqual([
    [['1'], [''], ['3']],
    [['']],
    [['"ON" light']],
  ]);
});

test('a block repeats over a range that holds it evenly', () => {
  const range = { top: 2, left: 1, bottom: 5, right: 1 };
  expect([rangeForBlock(range, 2, 1), rangeForBlock(range, 3, 2)]).toEqual([range, { ...range, bottom: 4, right: 2 }]);
});

test('a file past a limit is refused by it', () => {
  expect(() => load(new Uint8Array(MAX_SHEET_BYTES + 1))).toThrow('larger than 16 MB');
  expect(() => load(`name\n${'\n'.repeat(MAX_SHEET_ROWS + 1)}`)).toThrow('more than 1,048,576 rows');
});
