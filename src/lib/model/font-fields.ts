import type { FieldSpec } from './fields';

export const MAX_GLYPH_SIDE_PX = 1024;

function corner(key: string, row: string, help: string): FieldSpec[] {
  return ['x', 'y'].map((axis) => ({
    key: `${key}.${axis}`,
    label: axis.toUpperCase(),
    help,
    type: 'integer',
    unit: 'px',
    min: 0,
    row,
  }));
}

const SIDE = { type: 'integer', unit: 'px', min: 1, max: MAX_GLYPH_SIDE_PX } as const;

export const FONT_FIELDS: readonly FieldSpec[] = [
  { key: 'texture', label: 'Sheet', help: 'The picture of the characters.', type: 'texture', required: 'always' },
  {
    key: 'color_key',
    label: 'Colour key',
    help: 'Pixels of exactly this colour are transparent.',
    type: 'color',
    strict: true,
  },
  {
    key: 'characters',
    label: 'Characters',
    help: 'What the sheet shows, from left to right and row by row.',
    type: 'text',
    required: 'always',
  },
  {
    key: 'cell.width',
    label: 'Width',
    help: 'From one character of the sheet to the next. Without it, each begins where the one before it ends.',
    ...SIDE,
    row: 'Cell',
  },
  { key: 'cell.height', label: 'Height', help: 'The height of a row.', ...SIDE, row: 'Cell', required: 'always' },
  {
    key: 'widths',
    label: 'Widths',
    help: 'For a proportional font, the width of each character in whole pixels.',
    type: 'numbers',
  },
  {
    key: 'columns',
    label: 'Per row',
    help: 'How many characters each row has. Without it, there is one row.',
    type: 'integer',
    min: 1,
  },
  ...corner('origin', 'Starts at', 'The top left corner of the first character. 0 if unset.'),
  ...corner('highlight', 'Highlight', 'The top left corner of a second, highlighted set. Without it, `origin`.'),
  {
    key: 'spacing',
    label: 'Spacing',
    help: 'Added between two characters. It may be negative.',
    type: 'integer',
    unit: 'px',
  },
  {
    key: 'space_width',
    label: 'Space',
    help: 'The width of a space that the sheet does not have. Without it, that of the first character.',
    ...SIDE,
  },
];
