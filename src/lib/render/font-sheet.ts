import type { Rect } from '$lib/model/placement';
import type { Fields, Value } from '$lib/model/value';

const COLUMNS = 25;

export const DIGITS = '0123456789+-.:';
/** Printable ASCII, and the signs that units need. */
export const ALPHABET = `${String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index))}°±µ`;

/** What a font's sheet is drawn from. */
export interface Typeface {
  readonly family: string;
  readonly sizePx: number;
  readonly isBold?: boolean;
  /** Every character is as wide as the widest. */
  readonly isFixed?: boolean;
  readonly characters: string;
  readonly color: string;
  readonly highlightColor?: string;
}

export interface FontSheet extends Pick<Rect, 'width' | 'height'> {
  /** The font's keys, but for its texture. */
  readonly fields: Fields;
  /** Onto a clear canvas of that size. */
  paint(context: CanvasRenderingContext2D): void;
}

/** Lays a typeface out in rows. `ruler` is any context, which is only measured with. */
export function planSheet(ruler: CanvasRenderingContext2D, typeface: Typeface): FontSheet {
  const { family, sizePx, isBold, isFixed, color, highlightColor } = typeface;
  const font = `${isBold ? 700 : 500} ${sizePx}px ${JSON.stringify(family)}`;
  ruler.font = font;
  const glyphs = [...new Set(typeface.characters.replace(/\s/g, ''))].map((character) => {
    const size = ruler.measureText(character);
    // Ink that hangs over the advance would otherwise land in the next character's cell.
    const left = Math.max(0, Math.ceil(size.actualBoundingBoxLeft));
    const width = Math.max(1, left + Math.max(Math.round(size.width), Math.ceil(size.actualBoundingBoxRight)));
    return { character, left, width, above: size.actualBoundingBoxAscent, below: size.actualBoundingBoxDescent };
  });
  const most = (measure: 'width' | 'above' | 'below'): number =>
    Math.ceil(Math.max(0, ...glyphs.map((glyph) => glyph[measure])));
  const [cellWidth, baseline] = [Math.max(1, most('width')), most('above') + 1];
  const cellHeight = baseline + most('below') + 1;
  const setHeight = Math.max(1, Math.ceil(glyphs.length / COLUMNS)) * cellHeight;

  const fields = new Map<string, Value>([
    ['characters', glyphs.map(({ character }) => character).join('')],
    ['cell.width', cellWidth],
    ['cell.height', cellHeight],
  ]);
  if (glyphs.length > COLUMNS) fields.set('columns', COLUMNS);
  if (highlightColor) fields.set('highlight.y', setHeight);
  if (!isFixed) {
    const widths = glyphs.map(({ width }) => width);
    fields.set('widths', widths).set('space_width', Math.max(1, Math.round(ruler.measureText(' ').width)));
  }

  return {
    fields,
    width: Math.max(1, Math.min(COLUMNS, glyphs.length)) * cellWidth,
    height: setHeight * (highlightColor ? 2 : 1),
    paint(context) {
      context.font = font;
      for (const [set, ink] of (highlightColor ? [color, highlightColor] : [color]).entries()) {
        context.fillStyle = ink;
        for (const [index, { character, left, width }] of glyphs.entries()) {
          const x = (index % COLUMNS) * cellWidth + left + (isFixed ? Math.floor((cellWidth - width) / 2) : 0);
          context.fillText(character, x, set * setHeight + Math.floor(index / COLUMNS) * cellHeight + baseline);
        }
      }
    },
  };
}
