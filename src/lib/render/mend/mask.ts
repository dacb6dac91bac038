import { extentOf } from '$lib/formats/image/compose';
import type { ImageSize } from '$lib/formats/image/image';
import { intersection, type Rect } from '$lib/model/placement';

export function holds(outer: Rect, { x, y, width, height }: Rect): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

/** The space between two rectangles on each axis. It is negative where they overlap. */
export function gapsBetween(a: Rect, b: Rect): { across: number; down: number } {
  return {
    across: Math.max(a.x, b.x) - Math.min(a.x + a.width, b.x + b.width),
    down: Math.max(a.y, b.y) - Math.min(a.y + a.height, b.y + b.height),
  };
}

/** Here and in the rest of this folder, a pixel is its index in a picture's rows. */
export function pixelsIn(size: ImageSize, rect: Rect): number[] {
  const { x = 0, y = 0, width = 0, height = 0 } = intersection(rect, extentOf(size)) ?? {};
  return Array.from({ length: width * height }, (_, n) => (y + Math.floor(n / width)) * size.width + x + (n % width));
}

export function rectOfPixel({ width }: ImageSize, pixel: number): Rect {
  return { x: pixel % width, y: Math.floor(pixel / width), width: 1, height: 1 };
}

/** 1 for each of the pixels, and for all within `reach` of one. */
export function maskOf({ width, height }: ImageSize, pixels: Iterable<number>, reach = 0): Uint8Array {
  const mask = new Uint8Array(width * height);
  for (const pixel of pixels) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++)
      mask.fill(1, row * width + Math.max(0, x - reach), row * width + Math.min(width, x + reach + 1));
  }
  return mask;
}

/** Pixels that belong together, and the rectangle around them. */
export interface Mark {
  readonly box: Rect;
  readonly pixels: readonly number[];
}

/** The parts of a mask that do not touch, not even at a corner. */
export function marksIn({ width, height }: ImageSize, mask: Uint8Array): Mark[] {
  const unseen = mask.slice();
  const marks: Mark[] = [];
  for (let start = unseen.indexOf(1); start >= 0; start = unseen.indexOf(1, start)) {
    const pixels = [start];
    unseen[start] = 0;
    let [left, top, right, bottom] = [width, height, 0, 0];
    for (const pixel of pixels) {
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
          if (unseen[row * width + column]) pixels.push(row * width + column);
          unseen[row * width + column] = 0;
        }
      }
    }
    marks.push({ box: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 }, pixels });
  }
  return marks;
}
