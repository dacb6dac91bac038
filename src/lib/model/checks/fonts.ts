import type { Complaint } from '../catalog';
import type { Entity } from '../entity';
import { charactersOf, fontOf } from '../fonts';
import { textureNameOf, type Rect } from '../placement';
import type { Finding } from '../problems';
import { asNumbers, type Fields } from '../value';
import { capitalised, counted } from '../words';
import { finding, named, type Context } from './context';

function layoutFault(fields: Fields): Complaint | undefined {
  const characters = charactersOf(fields);
  const widths = asNumbers(fields.get('widths'));
  if (fields.get('characters') === '')
    return { field: 'characters', message: 'has no characters.', remedy: 'List those that the sheet shows.' };
  if (!fields.has('widths') && !fields.has('cell.width')) {
    const remedy = 'Add cell.width, or widths for a proportional font.';
    return { field: 'cell.width', code: 'missing-key', message: 'does not say how wide its characters are.', remedy };
  }
  if (fields.has('widths') && widths.length !== characters.length) {
    const message = `has ${counted(widths.length, 'width')} for ${counted(characters.length, 'character')}.`;
    return { field: 'widths', message, remedy: 'List one width for each character.' };
  }
  const odd = widths.find((width) => !Number.isInteger(width) || width < 1);
  if (odd !== undefined)
    return { field: 'widths', message: `has a width of ${odd}.`, remedy: 'Write whole pixels, from 1.' };
  const twice = characters.find((character, index) => character !== ' ' && characters.indexOf(character) !== index);
  if (twice === undefined) return undefined;
  const remedy = 'List each once. A space stands for a cell that is not wanted.';
  return { field: 'characters', message: `lists "${twice}" twice.`, remedy };
}

function sheetFault(fields: Fields, sheet: Pick<Rect, 'width' | 'height'>): Complaint | undefined {
  const { glyphs, toHighlight } = fontOf(fields);
  for (const by of [{ x: 0, y: 0 }, toHighlight]) {
    for (const [character, { x, y, width, height }] of glyphs) {
      if (x + by.x + width <= sheet.width && y + by.y + height <= sheet.height) continue;
      const isHighlight = by === toHighlight;
      return {
        field: isHighlight ? (by.y ? 'highlight.y' : 'highlight.x') : 'characters',
        code: 'frame-outside',
        severity: 'warning',
        message: `has its ${isHighlight ? 'highlighted ' : ''}"${character}" at ${x + by.x}, ${y + by.y}, which reaches beyond its ${sheet.width}x${sheet.height} sheet.`,
        remedy: 'Correct the characters, their size, or how many a row has.',
      };
    }
  }
  return undefined;
}

/** The first thing that is wrong with how a font is cut from a sheet of this size. */
export function fontFault(fields: Fields, sheet?: Pick<Rect, 'width' | 'height'>): Complaint | undefined {
  return layoutFault(fields) ?? (sheet && sheetFault(fields, sheet));
}

export function* checkFont(context: Context, entity: Entity): Generator<Finding> {
  const sheet = context.textures.find(textureNameOf(entity));
  const fault = fontFault(entity.fields, sheet?.fault ? undefined : sheet);
  if (!fault) return;
  const { field, message, remedy, code = 'bad-value', severity = 'error' } = fault;
  yield finding(context, entity, field, {
    severity,
    code,
    message: `${capitalised(named(context, entity))} ${message}`,
    remedy,
  });
}
