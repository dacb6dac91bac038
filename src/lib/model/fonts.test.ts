import { resolvedJson } from '$lib/project/resolved';
import { Designer, panelText } from '$lib/project/test-designer';
import { describe, expect, it } from 'vitest';
import { fontFault } from './checks/fonts';
import { addFont, changeFont } from './edits/fonts';
import { fontOf, setLine } from './fonts';
import type { Value } from './value';

const fields = (written: Record<string, Value>) => new Map(Object.entries(written));
const FIXED = { texture: 'switch.dds', characters: 'AB1', 'cell.width': 4, 'cell.height': 6 };

describe('a sheet is cut', () => {
  const cells = (written: Record<string, Value>) =>
    [...fontOf(fields(written)).glyphs.values()].map(Object.values).join(' ');

  it('into rows of cells', () => {
    expect(cells({ ...FIXED, columns: 2, 'origin.x': 1 })).toBe('1,0,4,6 5,0,4,6 1,6,4,6');
    expect(cells({ ...FIXED, widths: [3, 2, 1] })).toBe('0,0,3,6 4,0,2,6 8,0,1,6');
  });

  it('closely without a cell width', () => {
    expect(cells({ characters: 'AB1', 'cell.height': 6, widths: [3, 2, 1] })).toBe('0,0,3,6 3,0,2,6 5,0,1,6');
  });
});

it('sets a line with spacing, capitals for small letters, and room for what is missing', () => {
  const { characters, width } = setLine(
    fontOf(fields({ ...FIXED, widths: [3, 2, 1], spacing: 1, space_width: 5 })),
    'b ?1',
  );
  expect(characters.map(({ x, glyph }) => [x, glyph?.x])).toEqual([
    [0, 4],
    [3, undefined],
    [9, undefined],
    [15, 8],
  ]);
  expect(width).toBe(16);
});

it.each<[Record<string, Value>, string | undefined]>([
  [{ characters: ' A ' }, undefined],
  [{ characters: 'ABA' }, 'lists "A" twice'],
  [{ characters: '' }, 'no characters'],
  [{ widths: [1, 2] }, '2 widths for 3 characters'],
  [{ widths: [1, 2, 0.5] }, 'a width of 0.5'],
  [{ 'origin.x': 1 }, 'its "1" at 9, 0'],
  [{ 'highlight.y': 7 }, 'its highlighted "A" at 0, 7'],
])('a font with %j on a 12x12 sheet has the fault %j', (written, words) => {
  expect(fontFault(fields({ ...FIXED, ...written }), { width: 12, height: 12 })?.message).toEqual(
    words && expect.stringContaining(words),
  );
});

describe('a font', () => {
  function withLabel() {
    const label = '[[panels.areas]]\nname = "L"\npos2d = { x = 0, y = 0 }\nwidth = 9\nheight = 9\nkind = "label"\n';
    return new Designer({ 'Base.toml': panelText('Main') + label, 'Late.rev.toml': 'extends = "Base"\n' });
  }

  it('is resolved only where there is one, and is changed and renamed by a revision', () => {
    const designer = withLabel();
    const { model } = designer;
    expect(resolvedJson(designer.view('Base'))).not.toHaveProperty('fonts');
    designer.edit(addFont(model, designer.revision('Base'), 'Small', fields(FIXED), [designer.id('Base', 'Main/L')]));
    const id = designer.id('Base', 'font:Small');
    designer.edit(changeFont(model, designer.revision('Late'), id, 'Wide', fields({ ...FIXED, spacing: 2 })));

    const files = designer.export();
    expect(files['Base.toml']).toContain('[fonts.Small]\ntexture = "switch.dds"\ncharacters = "AB1"\ncell.width = 4\n');
    expect(files['Late.rev.toml']).toBe(
      'extends = "Base"\n\n[[change]]\nfont = "Small"\nset.name = "Wide"\nset.spacing = 2\n',
    );
    expect(files['Late.toml']).toContain('font = "Wide"');
    expect(resolvedJson(designer.view('Late'))).toHaveProperty('fonts.Wide.spacing', 2);
    expect(() => addFont(model, designer.revision('Late'), 'Wide', fields(FIXED))).toThrow('already a font');
  });

  it('is checked, and so is a name that leads to none', () => {
    const designer = withLabel();
    designer.edit(addFont(designer.model, designer.revision('Base'), 'Small', fields({ ...FIXED, widths: [1] })));
    designer.set('Base', 'Main/L', { font: 'Smal' });
    expect(designer.errors().sort()).toEqual([
      expect.stringMatching(/^bad-value: Font "Small"/),
      expect.stringMatching(/^unknown-font/),
    ]);
  });
});
