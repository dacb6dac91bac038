import {
  type Context,
  fillRounded,
  gradient,
  grow,
  type Point,
  raised,
  type Rect,
  sampled,
  strokeLine,
} from '../canvas';
import { clouds, hash, mix, seededRandom } from '../noise';
import { cornerScrews } from '../parts/fittings';
import { bracket, letter } from './lettering';

export const PLATE_GAP = 6;
const YELLOW = '#e9b41f';

/** A lit top left edge and a shaded bottom right one; a negative strength makes a recess. */
export function bevel(ctx: Context, rect: Rect, radius: number, width: number, strength = 1): void {
  const light = `rgba(255, 255, 255, ${0.3 * Math.abs(strength)})`;
  const dark = `rgba(0, 0, 0, ${0.45 * Math.abs(strength)})`;
  for (const [shift, color] of [
    [width, strength > 0 ? light : dark],
    [-width, strength > 0 ? dark : light],
  ] as const) {
    ctx.save();
    ctx.beginPath();
    ctx.roundRect(rect.x, rect.y, rect.width, rect.height, radius);
    ctx.clip();
    ctx.roundRect(rect.x + shift * 0.8, rect.y + shift, rect.width, rect.height, radius);
    ctx.fillStyle = color;
    ctx.fill('evenodd');
    ctx.restore();
  }
}

/** Uneven paint, scuffs, and chips along the edges where hands and tools have been. */
function wear(ctx: Context, rect: Rect): void {
  const { x, y, width, height } = rect;
  const stains = sampled(Math.ceil(width / 6), Math.ceil(height / 6), 1, (column, row) => {
    const amount = clouds((x + column * 6) / 90, (y + row * 6) / 120, 4);
    return amount > 0 ? [255, 255, 250, amount * 0.035] : [16, 14, 8, -amount * 0.07];
  });
  ctx.drawImage(stains, x, y, width, height);

  const random = seededRandom(x * 31 + y);
  for (let count = 0; count < (width * height) / 7000; count++) {
    const from: Point = [x + 20 + random() * (width - 40), y + 14 + random() * (height - 28)];
    const to: Point = [from[0] + random() * 36 - 18, from[1] + random() * 20 - 10];
    strokeLine(ctx, [from, to], 0.7, `rgba(255, 255, 255, ${0.03 + random() * 0.07})`);
  }
  for (let count = 0; count < (width + height) / 30; count++) {
    const size = 2 + random() * 9;
    const side = Math.round(random());
    const chip =
      random() < width / (width + height)
        ? { x: x + 6 + random() * (width - 24), y: y + side * (height - 2) + 0.4, width: size, height: 1.2 }
        : { x: x + side * (width - 2) + 0.4, y: y + 6 + random() * (height - 24), width: 1.2, height: size };
    fillRounded(ctx, chip, 1, `rgba(220, 224, 224, ${0.12 + random() * 0.3})`);
  }
}

/** A painted sub-panel, screwed down at its corners. No two come from quite the same tin of paint. */
export function plate(ctx: Context, rect: Rect, title?: string): void {
  const tone = mix(-4, 4, hash(Math.round(rect.x), Math.round(rect.y)));
  const paint = (level: number): string =>
    `rgb(${Math.round(level + tone)}, ${Math.round(level + tone + 7)}, ${Math.round(level + tone + 11)})`;
  const right = rect.x + rect.width;
  const colors = gradient(
    ctx,
    [rect.x, rect.y],
    [rect.x + rect.height / 3, rect.y + rect.height],
    [paint(107), paint(92)],
  );
  raised(ctx, 3, () => fillRounded(ctx, rect, 7, colors));
  bevel(ctx, rect, 7, 1.4);
  bevel(ctx, rect, 7, 4, 0.3);
  wear(ctx, rect);
  cornerScrews(ctx, rect, 13);
  if (title) bracket(ctx, title, rect.x + 28.5, right - 28.5, rect.y + 22, { size: 14, bold: true, spacing: 1.8 });
}

/** A yellow and black border, for a switch that cannot be taken back. */
export function hazardBorder(ctx: Context, rect: Rect): void {
  const inner = grow(rect, -8);
  ctx.save();
  ctx.beginPath();
  ctx.roundRect(rect.x, rect.y, rect.width, rect.height, 6);
  ctx.roundRect(inner.x, inner.y, inner.width, inner.height, 2);
  ctx.clip('evenodd');
  fillRounded(
    ctx,
    rect,
    0,
    gradient(ctx, [rect.x, rect.y], [rect.x + rect.width, rect.y + rect.height], [YELLOW, '#cf9a16']),
  );
  for (let x = rect.x; x < rect.x + rect.width + rect.height; x += 20) {
    strokeLine(
      ctx,
      [
        [x + 6, rect.y - 6],
        [x - rect.height - 6, rect.y + rect.height + 6],
      ],
      7,
      '#1b1b1c',
    );
  }
  ctx.restore();
}

/** A black anodised label. The first line is its heading. */
export function placard(ctx: Context, rect: Rect, lines: string[]): void {
  raised(ctx, 1, () => fillRounded(ctx, rect, 3, '#1c1e20'));
  bevel(ctx, rect, 3, 1, 0.6);
  lines.forEach((line, index) => {
    const y = rect.y + rect.height / 2 + (index - (lines.length - 1) / 2) * 16;
    const heading = index === 0 && lines.length > 1;
    letter(ctx, line, [rect.x + rect.width / 2, y], {
      size: heading ? 13 : 11,
      bold: heading,
      color: heading ? YELLOW : '#e2e0d6',
    });
  });
}

/** The paint's fine texture. It has only two levels, because noise is most of a PNG's size. */
export function grain(ctx: Context, width: number, height: number): void {
  const image = ctx.getImageData(0, 0, width, height);
  const { data } = image;
  for (let index = 0; index < data.length; index += 4) {
    if ((data[index + 1] ?? 0) < 72) continue;
    const offset = hash(index, 7) < 0.5 ? -1 : 2;
    for (let channel = index; channel < index + 3; channel++) data[channel] = (data[channel] ?? 0) + offset;
  }
  ctx.putImageData(image, 0, 0);
}
