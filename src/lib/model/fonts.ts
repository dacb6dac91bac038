import type { Point, Rect } from './placement';
import { asNumber, asNumbers, asText, type Fields } from './value';

/** A bitmap font, ready to be drawn with. */
export interface Font {
  readonly texture: string;
  readonly colorKey?: string;
  /** Where each character is in the sheet. */
  readonly glyphs: ReadonlyMap<string, Rect>;
  /** From a character to its highlighted twin. */
  readonly toHighlight: Point;
  readonly height: number;
  readonly spacing: number;
  readonly spaceWidth: number;
}

/** One character of a line. Without a `glyph`, the font does not have it. */
export interface SetCharacter {
  readonly character: string;
  readonly x: number;
  readonly width: number;
  readonly glyph?: Rect;
}

export function charactersOf(fields: Fields): string[] {
  return [...(asText(fields.get('characters')) ?? '')];
}

function readFont(fields: Fields): Font {
  const number = (key: string): number | undefined => asNumber(fields.get(key));
  const origin = { x: number('origin.x') ?? 0, y: number('origin.y') ?? 0 };
  const [pitch, height] = [number('cell.width'), number('cell.height') ?? 0];
  const widths = asNumbers(fields.get('widths'));
  const columns = Math.max(1, number('columns') ?? Infinity);

  const glyphs = new Map<string, Rect>();
  let x = origin.x;
  for (const [index, character] of charactersOf(fields).entries()) {
    if (index % columns === 0) x = origin.x;
    const width = widths[index] ?? pitch ?? 0;
    const y = origin.y + Math.floor(index / columns) * height;
    // Of two the first counts, so that spaces can stand for the cells of a sheet that are not wanted.
    if (!glyphs.has(character)) glyphs.set(character, { x, y, width, height });
    x += pitch ?? width;
  }
  return {
    texture: asText(fields.get('texture')) ?? '',
    colorKey: asText(fields.get('color_key')),
    glyphs,
    toHighlight: {
      x: (number('highlight.x') ?? origin.x) - origin.x,
      y: (number('highlight.y') ?? origin.y) - origin.y,
    },
    height,
    spacing: number('spacing') ?? 0,
    spaceWidth: number('space_width') ?? widths[0] ?? pitch ?? 0,
  };
}

const fonts = new WeakMap<Fields, Font>();

export function fontOf(fields: Fields): Font {
  const font = fonts.get(fields) ?? readFont(fields);
  fonts.set(fields, font);
  return font;
}

/** Lays out one line. A capital stands in for a small letter that the font lacks. */
export function setLine(font: Font, text: string): { characters: SetCharacter[]; width: number } {
  let x = 0;
  const characters = [...text].map((character): SetCharacter => {
    const glyph = font.glyphs.get(character) ?? font.glyphs.get(character.toUpperCase());
    const set = { character, x, width: glyph?.width ?? font.spaceWidth, glyph };
    x += set.width + font.spacing;
    return set;
  });
  return { characters, width: characters.length > 0 ? x - font.spacing : 0 };
}
