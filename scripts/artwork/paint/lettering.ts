import { createRequire } from 'node:module';
import { GlobalFonts } from '@napi-rs/canvas';
import { type Context, type Point, strokeLine } from '../canvas';

export const INK = '#f4f2e8';
const GROOVE = 'rgba(0, 0, 0, 0.38)';

for (const weight of [500, 600]) {
  const file = createRequire(import.meta.url).resolve(`@fontsource/jost/files/jost-latin-${weight}-normal.woff2`);
  if (!GlobalFonts.registerFromPath(file, `Jost ${weight}`)) throw new Error(`Cannot load the font ${file}`);
}

export interface Style {
  size?: number;
  bold?: boolean;
  spacing?: number;
  /** Printed in this colour, instead of engraved and filled with white. */
  color?: string;
  /** Which part of the text is at the point: 0 its left end, 0.5 its middle, 1 its right end. */
  anchor?: number;
}

/** Writes one line of capitals, centred on the point's height, and returns its width. */
export function letter(ctx: Context, text: string, [x, y]: Point, style: Style = {}): number {
  const { size = 12, bold = false, spacing = 0.9, color, anchor = 0.5 } = style;
  ctx.save();
  ctx.font = `${size}px "Jost ${bold ? 600 : 500}"`;
  ctx.letterSpacing = `${spacing}px`;
  const width = ctx.measureText(text).width;
  const left = x - width * anchor;
  const baseline = Math.round(y + size * 0.35);
  if (!color) {
    ctx.fillStyle = GROOVE;
    ctx.fillText(text, left - 0.4, baseline - 1);
  }
  ctx.fillStyle = color ?? INK;
  ctx.fillText(text, left, baseline);
  ctx.restore();
  return width;
}

export function engraveLine(ctx: Context, points: Point[], width = 1.4): void {
  const groove = points.map(([x, y]): Point => [x - 0.4, y - 0.8]);
  strokeLine(ctx, groove, width, GROOVE);
  strokeLine(ctx, points, width, INK);
}

/** A heading in a line whose ends turn down, to gather what is beneath it. */
export function bracket(ctx: Context, text: string, left: number, right: number, y: number, style: Style = {}): void {
  const middle = (left + right) / 2;
  const gap = letter(ctx, text, [middle, y], style) / 2 + 7;
  const level = Math.round(y) - 0.5;
  for (const [end, inward] of [
    [left, 1],
    [right, -1],
  ] as const) {
    const start = middle - gap * inward;
    if ((start - end) * inward < 4) continue;
    engraveLine(ctx, [
      [start, level],
      [end + 3 * inward, level],
      [end, level + 3],
      [end, level + 9],
    ]);
  }
}
