// Panels are flat or shaded from top to bottom, and breaker panels are horizontal strips. So each row has its own shade.
import type { Image } from '$lib/formats/image/image';
import { grown, type Rect } from '$lib/model/placement';
import { pixelsIn } from './mask';

export type Shade = readonly [red: number, green: number, blue: number];

/** Dither and compression scatter one shade over this many levels to each side. */
const SCATTER = 7;
/** A row this much lighter than those around it is a painted line. */
const LINE_CONTRAST = 45;
const LINE_REACH_PX = 4;
/** How far beside the control a pixel's vote has dropped to half. */
const HALF_VOTE_PX = 40;
/** Grain is copied from a multiple of 4 px away if it can be, which keeps dither and DXT's blocks in step. */
const GRAIN_SHIFTS = [64, 48, 32, 16, 80, 96, 8, 24, 40, 56, 4, 12, 20, 28, 36, 44].flatMap((shift) => [shift, -shift]);
const SAMPLES = 8;

export function shadeAt({ data }: Image, pixel: number): Shade {
  return [data[pixel * 4] ?? 0, data[pixel * 4 + 1] ?? 0, data[pixel * 4 + 2] ?? 0];
}

export function isOpaque({ data }: Image, pixel: number): boolean {
  return data[pixel * 4 + 3] === 255;
}

export function contrast(a: Shade, b: Shade): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

function lightness([red, green, blue]: Shade): number {
  return Math.round((red + green + blue) / 3);
}

function byChannel(level: (channel: 0 | 1 | 2) => number): Shade {
  return [level(0), level(1), level(2)];
}

export function meanShade(image: Image, pixels: readonly number[]): Shade {
  return byChannel((c) => pixels.reduce((sum, at) => sum + (image.data[at * 4 + c] ?? 0), 0) / (pixels.length || 1));
}

/** The commonest shade rather than the middle one, because in a row of breakers less than half is bare panel. */
function commonestShade(image: Image, pixels: readonly number[], voteOf: (pixel: number) => number): Shade {
  const votes = new Float32Array(256);
  for (const pixel of pixels) {
    const [level, vote] = [lightness(shadeAt(image, pixel)), voteOf(pixel)];
    for (let near = Math.max(0, level - SCATTER); near <= Math.min(255, level + SCATTER); near++)
      votes[near] = (votes[near] ?? 0) + vote * (1 - Math.abs(near - level) / (2 * SCATTER));
  }
  const winner = votes.indexOf(Math.max(...votes));
  const alike = pixels.filter((pixel) => Math.abs(lightness(shadeAt(image, pixel)) - winner) <= SCATTER);
  return meanShade(image, alike);
}

/** For each row, the shade of the bare panel near `body`. `hidden` masks what lies beneath controls. */
export function rowShades(image: Image, body: Rect, hidden: Uint8Array): Shade[] {
  const visible = (rect: Rect): number[] => pixelsIn(image, rect).filter((at) => !hidden[at] && isOpaque(image, at));
  const around = commonestShade(image, visible(grown(body, 10)), () => 1);
  const voteOf = (pixel: number): number => {
    const away = ((pixel % image.width) - body.x - body.width / 2) / (body.width / 2 + HALF_VOTE_PX);
    return (contrast(shadeAt(image, pixel), around) <= SCATTER ? 2 : 1) / (1 + away ** 2);
  };
  const shades = Array.from({ length: image.height }, (_, y) => {
    const row = visible({ x: 0, y, width: image.width, height: 1 });
    return row.length > 0 ? commonestShade(image, row, voteOf) : around;
  });
  return shades.map((shade, y) => {
    const [above = shade, below = shade] = [shades[y - LINE_REACH_PX], shades[y + LINE_REACH_PX]];
    return lightness(shade) - Math.max(lightness(above), lightness(below)) > LINE_CONTRAST ? above : shade;
  });
}

/** What the bare panel would be at each pixel of one row: the shade between its two sides, with grain from nearby. */
export function bareRow(image: Image, y: number, clean: Uint8Array, shade: Shade): (pixel: number) => Shade {
  const donors = pixelsIn(image, { x: 0, y, width: image.width, height: 1 }).filter((pixel) => clean[pixel]);
  const places = new Map(donors.map((pixel, place) => [pixel, place]));
  const meanOf = (from: number, to: number): Shade => meanShade(image, donors.slice(Math.max(0, from), to));
  // At the end of a clean stretch there is often the start of a shadow, which would be copied as a streak.
  const isWellInside = (pixel: number): boolean => places.has(pixel - SAMPLES / 2) && places.has(pixel + SAMPLES / 2);
  return (pixel) => {
    if (donors.length === 0) return shade;
    const next = donors.findLastIndex((donor) => donor < pixel) + 1;
    const [before = -Infinity, after = Infinity] = [donors[next - 1], donors[next]];
    const share = before === -Infinity ? 1 : (pixel - before) / (after - before);
    const [left, right] = [meanOf(next - SAMPLES, next), meanOf(next, next + SAMPLES)];
    const offered = GRAIN_SHIFTS.map((shift) => pixel + shift).filter((each) => places.has(each));
    const donor = offered.find(isWellInside) ?? offered[0] ?? NaN;
    const place = places.get(donor);
    const [grainy, smooth] =
      place === undefined ? [shade, shade] : [shadeAt(image, donor), meanOf(place - SAMPLES / 2, place + SAMPLES / 2)];
    return byChannel((c) => left[c] * (1 - share) + right[c] * share + grainy[c] - smooth[c]);
  };
}
