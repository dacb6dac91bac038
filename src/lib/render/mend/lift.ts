import { extentOf, trimmed, type Patch } from '$lib/formats/image/compose';
import { createImage } from '$lib/formats/image/image';
import { obtain } from '$lib/model/maps';
import { grown, intersection, type Rect } from '$lib/model/placement';
import { holds, maskOf, pixelsIn, rectOfPixel } from './mask';
import { bareRow, contrast, isOpaque, shadeAt, type Shade } from './surface';
import { TWIN_REACH_PX, type Survey } from './survey';

/** Soft edges, and the fringes that DXT leaves in a block of 4 px, reach this far from what is painted. */
const FRINGE_PX = 3;
/** A pixel that differs from its row's shade by more is no sample of bare panel. */
const CLEAN_CONTRAST = 14;
/** Fainter differences are the panel's grain, which must stay behind. */
const GRAIN_CONTRAST = 10;

/** The artwork in a region, parted into layers. Each lies where it was on the panel. */
export interface Lifted {
  /** Bare panel, wherever something is taken. */
  readonly cover?: Patch;
  /** All that is taken, without the panel beneath it. */
  readonly paint?: Patch;
  /** The same, but only the painted control. */
  readonly twin?: Patch;
}

/** The faintest paint that gives `seen` when it is laid over `bare`. On another shade it brings none of the old one. */
function unmix(seen: Shade, bare: Shade): number[] {
  const steps = seen.map((level, channel) => [level - (bare[channel] ?? 0), bare[channel] ?? 0] as const);
  const alpha = Math.max(...steps.map(([step, base]) => Math.abs(step) / Math.max(1, step > 0 ? 255 - base : base)));
  return [...steps.map(([step, base]) => base + step / alpha), alpha * 255];
}

/** A painted nut is wider than its sprite. But lettering comes close above and below, and may have run into the twin. */
function twinArea({ x, y, width, height }: Rect): Rect {
  return grown({ x: x - TWIN_REACH_PX, y, width: width + 2 * TWIN_REACH_PX, height }, 1);
}

/** What the outline of the painted control encloses. A grey nut on a grey panel is still solid. */
function solidOf({ image, body }: Survey, twin: readonly number[]): Set<number> {
  const spans = new Map<string, number[]>();
  const linesThrough = (pixel: number): number[][] => {
    const { x, y } = rectOfPixel(image, pixel);
    return [`x${x}`, `y${y}`].map((line) => obtain(spans, line, () => []));
  };
  for (const pixel of twin) for (const line of linesThrough(pixel)) line.push(pixel);
  const isEnclosed = (pixel: number): boolean =>
    linesThrough(pixel).every((line) => line.some((other) => other < pixel) && line.some((other) => other > pixel));
  return new Set(pixelsIn(image, twinArea(body)).filter(isEnclosed));
}

/** Takes what lies wholly in `region`, which is in panel pixels. With `cuts`, also its part of what runs through it. */
export function lift(found: Survey, region: Rect, cuts = false): Lifted {
  const { image, origin, body, shades } = found;
  const frame = { ...region, x: region.x - origin.x, y: region.y - origin.y };
  const inFrame = maskOf(image, pixelsIn(image, frame));
  const takenOf = (marks: Survey['marks']): number[] =>
    marks.flatMap(({ box, pixels }) => (holds(frame, box) ? pixels : cuts ? pixels.filter((at) => inFrame[at]) : []));
  const twin = takenOf(found.twin);
  const taken = [...twin, ...takenOf(found.marks)];
  const isTaken = maskOf(image, taken);
  const painted = [...found.paint.keys()].filter((pixel) => found.paint[pixel]);
  const kept = painted.filter((pixel) => !isTaken[pixel]);

  // Parts of a painted switch have the panel's own shade, so all beneath its sprite goes.
  const beneath = holds(frame, intersection(body, extentOf(image)) ?? body) ? pixelsIn(image, body) : [];
  const hole = maskOf(image, [...taken, ...beneath], FRINGE_PX);
  const [nearTaken, nearKept, nearPaint] = [maskOf(image, taken, 1), maskOf(image, kept, 1), maskOf(image, painted, 2)];
  const controls = maskOf(
    image,
    [body, ...found.neighbours].flatMap((rect) => pixelsIn(image, rect)),
  );
  const shadeOf = (pixel: number): Shade => shades[Math.floor(pixel / image.width)] ?? [0, 0, 0];
  const clean = hole.map((isHole, at) =>
    Number(!isHole && !nearPaint[at] && !controls[at] && contrast(shadeAt(image, at), shadeOf(at)) <= CLEAN_CONTRAST),
  );

  const [cover, paint, control] = [createImage(image), createImage(image), createImage(image)];
  const [solid, nearTwin] = [solidOf(found, twin), maskOf(image, twin, 1)];
  const rows = new Map<number, (pixel: number) => Shade>();
  for (const [pixel, isHole] of hole.entries()) {
    const stays = !isTaken[pixel] && (found.paint[pixel] || (nearKept[pixel] && !nearTaken[pixel]));
    if (!isHole || stays || !isOpaque(image, pixel)) continue;
    const y = Math.floor(pixel / image.width);
    const [seen, bare] = [
      shadeAt(image, pixel),
      obtain(rows, y, () => bareRow(image, y, clean, shadeOf(pixel)))(pixel),
    ];
    cover.data.set([...bare, 255], pixel * 4);
    if (!solid.has(pixel) && (!nearTaken[pixel] || contrast(seen, bare) <= GRAIN_CONTRAST)) continue;
    const color = solid.has(pixel) ? [...seen, 255] : unmix(seen, bare);
    paint.data.set(color, pixel * 4);
    if (solid.has(pixel) || (nearTwin[pixel] && holds(twinArea(body), rectOfPixel(image, pixel))))
      control.data.set(color, pixel * 4);
  }
  const { x, y } = origin;
  return {
    cover: trimmed({ x, y, image: cover }),
    paint: trimmed({ x, y, image: paint }),
    twin: trimmed({ x, y, image: control }),
  };
}
