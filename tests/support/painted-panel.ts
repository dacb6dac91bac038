import { paintOver, type Patch } from '$lib/formats/image/compose';
import { createImage, type Image } from '$lib/formats/image/image';
import type { Rect } from '$lib/model/placement';

export function filled({ x, y, width, height }: Rect, color: readonly number[]): Patch {
  const image = createImage({ width, height });
  image.data.set(image.data.map((_, at) => color[at % 4] ?? 255));
  return { x, y, image };
}

export function withPatches(image: Image, ...patches: (Patch | undefined)[]): Image {
  const copy = { ...image, data: image.data.slice() };
  for (const patch of patches) if (patch) paintOver(copy, patch);
  return copy;
}

/** The largest difference in any channel. */
export function worstDifference(a: Image, b: Image): number {
  return a.data.reduce((worst, level, at) => Math.max(worst, Math.abs(level - (b.data[at] ?? 0))), 0);
}

/** Letters of 5x7, each shaped like an H. */
export function word(centre: number, y: number, letters: number): Patch[] {
  return Array.from({ length: letters }, (_, n) => Math.round(centre - letters * 3.5) + 1 + 7 * n).flatMap((x) =>
    [
      { x, y, width: 1, height: 7 },
      { x: x + 4, y, width: 1, height: 7 },
      { x, y: y + 3, width: 5, height: 1 },
    ].map((stroke) => filled(stroke, [255, 255, 255])),
  );
}

/** A breaker as it is painted in: a dark ring around the panel's own grey, and two lines of lettering. */
export function paintedBreaker({ x, y }: Rect): Patch[] {
  return [
    filled({ x: x - 1, y: y + 1, width: 22, height: 18 }, [30, 30, 30]),
    filled({ x: x + 5, y: y + 6, width: 10, height: 8 }, [112, 112, 118]),
    ...word(x + 10, y - 29, 5),
    ...word(x + 10, y - 18, 3),
  ];
}

export const BREAKERS = [40, 100, 160].map((x) => ({ x, y: 60, width: 20, height: 20 }));

/** 256x128: a strip for lettering under a heading, a dark seam, and a dithered strip for breakers. */
export function barePanel(): Image {
  const image = createImage({ width: 256, height: 128 });
  for (let y = 0; y < 128; y++) {
    for (let x = 0; x < 256; x++) {
      const grey = y < 54 ? 140 : y === 54 ? 50 : 112 + ((x + y) % 2) * 6;
      image.data.set([grey, grey, grey + 6, 255], (y * 256 + x) * 4);
    }
  }
  const rules = [30, 128].map((x) => filled({ x, y: 21, width: 62, height: 1 }, [255, 255, 255]));
  return withPatches(image, ...rules, ...word(110, 18, 4));
}
