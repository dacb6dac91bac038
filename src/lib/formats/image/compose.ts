import { intersection, type Point, type Rect } from '$lib/model/placement';
import { createImage, type Image, type ImageSize } from './image';

/** A picture, and where its top left corner lies on a panel. */
export interface Patch extends Point {
  readonly image: Image;
}

export function extentOf({ width, height }: ImageSize): Rect {
  return { x: 0, y: 0, width, height };
}

export function rectOfPatch({ x, y, image: { width, height } }: Patch): Rect {
  return { x, y, width, height };
}

/** What lies beyond the picture is transparent. */
export function crop(image: Image, rect: Rect): Image {
  const part = createImage(rect);
  const { x = 0, y = 0, width = 0, height = 0 } = intersection(rect, extentOf(image)) ?? {};
  for (let row = y; row < y + height; row++) {
    const from = (row * image.width + x) * 4;
    part.data.set(image.data.subarray(from, from + width * 4), ((row - rect.y) * rect.width + x - rect.x) * 4);
  }
  return part;
}

/** Paints the patch into `target`, as a canvas would. */
export function paintOver(target: Image, patch: Patch): void {
  const { x = 0, y = 0, width = 0, height = 0 } = intersection(rectOfPatch(patch), extentOf(target)) ?? {};
  const [over, under] = [patch.image.data, target.data];
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++) {
      const from = ((row - patch.y) * patch.image.width + column - patch.x) * 4;
      const to = (row * target.width + column) * 4;
      const top = over[from + 3] ?? 0;
      if (top === 0) continue;
      const rest = ((under[to + 3] ?? 0) * (255 - top)) / 255;
      for (let channel = 0; channel < 3; channel++)
        under[to + channel] = ((over[from + channel] ?? 0) * top + (under[to + channel] ?? 0) * rest) / (top + rest);
      under[to + 3] = top + rest;
    }
  }
}

/** Without its transparent margins. Nothing if that is all there is. */
export function trimmed({ x, y, image }: Patch): Patch | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let pixel = 0; pixel < image.width * image.height; pixel++) {
    if (image.data[pixel * 4 + 3] === 0) continue;
    const [column, row] = [pixel % image.width, Math.floor(pixel / image.width)];
    [left, top, right, bottom] = [Math.min(left, column), Math.min(top, row), Math.max(right, column), row];
  }
  if (right < 0) return undefined;
  const kept = { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  return { x: x + left, y: y + top, image: crop(image, kept) };
}

/** The patches as one, with later ones on top, and only so far as they lie in `within`. */
export function merged(patches: readonly Patch[], within: Rect): Patch | undefined {
  const image = createImage(within);
  for (const patch of patches) paintOver(image, { ...patch, x: patch.x - within.x, y: patch.y - within.y });
  return trimmed({ x: within.x, y: within.y, image });
}

/** As "#rrggbb", whatever its alpha. */
export function colorAt({ data, width }: Image, { x, y }: Point): string {
  const at = (y * width + x) * 4;
  return `#${[...data.subarray(at, at + 3)].map((level) => level.toString(16).padStart(2, '0')).join('')}`;
}
