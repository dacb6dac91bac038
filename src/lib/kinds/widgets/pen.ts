import type { FieldSpec } from '$lib/model/fields';
import { setLine, type Font } from '$lib/model/fonts';
import type { Drawing } from '../kind';
import { letteringFont } from '../lettering';
import { clipped, colorField, colorIn, COLORS, pixelsField, pixelsIn } from './look';

const ALIGNS = ['left', 'center', 'right'] as const;
export type Align = (typeof ALIGNS)[number];

export const FONT_FIELD: FieldSpec = {
  key: 'font',
  label: 'Font',
  help: 'A bitmap font, which has its own size and colours.',
  type: 'reference',
  refersTo: 'font',
  group: 'Lettering',
};

export const HIGHLIGHT_FIELD: FieldSpec = {
  key: 'bind.highlight',
  label: 'Highlighted',
  help: 'While this is true, it is written in `highlight_color`, or in its font’s highlighted set.',
  type: 'expression',
};

export const HIGHLIGHT_COLOR_FIELD: FieldSpec = {
  ...colorField('highlight_color', 'Highlight', 'The colour while it is highlighted, without a `font`.', COLORS.amber),
  group: 'Lettering',
};

export function letteringFields(sizePx: number): FieldSpec[] {
  return [
    FONT_FIELD,
    pixelsField('font_size', 'Text size', 'The size of its lettering, without a `font`.', sizePx, 4),
    colorField('text_color', 'Text colour', 'The colour of its lettering, without a `font`.', COLORS.text),
  ].map((spec) => ({ ...spec, group: 'Lettering' }));
}

export function alignField(usual: Align): FieldSpec {
  const help = 'Where the text stands. What does not fit is cut off at the other side.';
  return { key: 'align', label: 'Align', help, type: 'choice', choices: ALIGNS, default: usual, group: 'Lettering' };
}

export function alignIn({ placement }: Drawing): Align {
  return ALIGNS.find((align) => align === placement.get('align')) ?? 'left';
}

/** Where something `width` wide begins in the room from `left` to `right`. */
export function aligned(align: Align, width: number, left: number, right: number): number {
  return left + ((right - left - width) * ALIGNS.indexOf(align)) / 2;
}

/** Writes in a placement's bitmap font, or without one in the built-in face. */
export interface Pen {
  /** From one line to the next. */
  readonly height: number;
  measure(text: string): number;
  /** One line, with its middle at `y`. It is cut off at `left` and `right`. */
  write(text: string, left: number, right: number, y: number, align?: Align): void;
}

/** How a line differs from the placement's own lettering. A bitmap font heeds only `isHighlighted`. */
export interface Ink {
  readonly scale?: number;
  readonly color?: string;
  readonly isHighlighted?: boolean;
}

type Stroke = (text: string, x: number, y: number) => void;

function bitmapStroke(context: CanvasRenderingContext2D, drawing: Drawing, font: Font, isHighlighted = false): Stroke {
  const sheet = drawing.picture(font.texture, font.colorKey);
  const by = isHighlighted ? font.toHighlight : { x: 0, y: 0 };
  return (text, left, middle) => {
    const top = Math.round(middle - font.height / 2);
    for (const { character, x, width, glyph } of setLine(font, text).characters) {
      const at = Math.round(left) + x;
      if (glyph && sheet) {
        context.drawImage(sheet, glyph.x + by.x, glyph.y + by.y, width, font.height, at, top, width, font.height);
      } else if (!glyph && character.trim() !== '') {
        // A blank in place of a missing minus would show a wrong number as a right one.
        context.strokeStyle = COLORS.red;
        context.lineWidth = 1;
        context.strokeRect(at + 0.5, top + 1.5, width - 2, font.height - 3);
      }
    }
  };
}

export function penOf(context: CanvasRenderingContext2D, drawing: Drawing, ink: Ink = {}): Pen {
  const { font } = drawing;
  const sizePx = pixelsIn(drawing, 'font_size', 14) * (ink.scale ?? 1);
  const height = font?.height ?? sizePx * 1.3;
  const measure = (text: string): number => {
    if (font) return setLine(font, text).width;
    context.font = letteringFont(sizePx);
    return context.measureText(text).width;
  };
  const stroke: Stroke = font
    ? bitmapStroke(context, drawing, font, ink.isHighlighted)
    : (text, x, y) => {
        context.font = letteringFont(sizePx);
        context.fillStyle = ink.color ?? colorIn(drawing, ink.isHighlighted ? 'highlight_color' : 'text_color');
        context.fillText(text, x, Math.round(y + sizePx * 0.35));
      };
  return {
    height,
    measure,
    write: (text, left, right, y, align = 'left') =>
      clipped(context, { x: left, y: y - height, width: right - left, height: 2 * height }, () =>
        stroke(text, aligned(align, measure(text), left, right), y),
      ),
  };
}

/** Breaks a text at its line ends, and between words where a line would be wider than `width`. */
export function wrapped(text: string, width: number, measure: Pen['measure']): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ')) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && measure(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}

/** Fills the placement with wrapped text. One with room for a single line is not wrapped, and its first lines count. */
export function writeBlock(pen: Pen, { width, height }: Drawing, text: string, margin: number, align: Align): void {
  const lines = wrapped(text, height < 2 * pen.height ? Infinity : width - 2 * margin, pen.measure);
  const top = lines.length > 1 ? Math.max(0, (height - lines.length * pen.height) / 2) : (height - pen.height) / 2;
  for (const [index, line] of lines.entries())
    pen.write(line, margin, width - margin, top + (index + 0.5) * pen.height, align);
}
