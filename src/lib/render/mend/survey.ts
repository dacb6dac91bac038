import { crop, extentOf } from '$lib/formats/image/compose';
import type { Image } from '$lib/formats/image/image';
import { boundsOf, grown, intersection, type Point, type Rect } from '$lib/model/placement';
import { gapsBetween, holds, marksIn, maskOf, pixelsIn, type Mark } from './mask';
import { contrast, isOpaque, rowShades, shadeAt, type Shade } from './surface';

/** How far around a control the artwork is read. */
const SURVEY_PX = 150;
/** A pixel that differs from the bare panel by more is painted on it. */
const PAINT_CONTRAST = 18;
/** A painted switch reaches this far beyond its sprite, and its mounting plate the second. */
export const TWIN_REACH_PX = 3;
const PLATE_REACH_PX = 24;
export const MAX_LETTER_PX = 22;

/** What is painted around one control. All but `origin` count from the top left of `image`. */
export interface Survey {
  readonly origin: Point;
  readonly image: Image;
  readonly body: Rect;
  readonly neighbours: readonly Rect[];
  readonly shades: readonly Shade[];
  /** Masks what is not bare panel. */
  readonly paint: Uint8Array;
  /** The control as it is painted in. */
  readonly twin: readonly Mark[];
  /** All else that is painted. The letters of a line are one mark, so that no word is ever cut in two. */
  readonly marks: readonly Mark[];
}

/** A line or a bracket. Even letters that have run together fill more of their box. */
export function isRule({ box: { width, height }, pixels }: Mark): boolean {
  return width >= 10 && width > 1.5 * height && (height <= 3 || pixels.length < 0.25 * width * height);
}

function areInOneLine(one: Mark, other: Mark): boolean {
  if (isRule(one) || isRule(other)) return false;
  const [a, b] = [one.box, other.box];
  const [low, high] = a.height < b.height ? [a, b] : [b, a];
  const { across, down } = gapsBetween(a, b);
  if (high.height > MAX_LETTER_PX || across > Math.min(high.height, low.height + 3)) return false;
  const isPunctuation = low.width <= high.height && down <= 0;
  return isPunctuation || (low.height >= high.height * 0.6 && -down >= low.height * 0.7);
}

function joinLetters(letters: readonly Mark[]): Mark[] {
  const loose = new Set(letters);
  const lines: Mark[] = [];
  for (const first of loose) {
    const line = [first];
    loose.delete(first);
    for (const letter of line)
      for (const other of loose) if (areInOneLine(letter, other) && loose.delete(other)) line.push(other);
    lines.push({ box: boundsOf(line.map(({ box }) => box)) ?? first.box, pixels: line.flatMap((mark) => mark.pixels) });
  }
  return lines;
}

/** Reads the artwork around `control`. Nothing if that lies off the background. No part of `crowded` passes for bare panel. */
export function survey(
  background: Image,
  control: Rect,
  others: readonly Rect[],
  crowded = control,
): Survey | undefined {
  const window = intersection(grown(control, SURVEY_PX), extentOf(background));
  if (!window || !intersection(control, window)) return undefined;
  const image = crop(background, window);
  const local = (rect: Rect): Rect => ({ ...rect, x: rect.x - window.x, y: rect.y - window.y });
  const body = local(control);
  // One that lies around or beneath this control, such as a gauge's face, tells nothing about whose lettering is whose.
  const neighbours = others.filter((rect) => intersection(rect, window) && !holds(rect, grown(control, -2))).map(local);
  const hidden = [body, local(crowded), ...neighbours].flatMap((rect) => pixelsIn(image, rect));
  const shades = rowShades(image, local(crowded), maskOf(image, hidden));
  const paint = new Uint8Array(image.width * image.height).map((_, pixel) => {
    const shade = shades[Math.floor(pixel / image.width)] ?? [0, 0, 0];
    return Number(!isOpaque(image, pixel) || contrast(shadeAt(image, pixel), shade) > PAINT_CONTRAST);
  });

  const isOnBody = ({ pixels }: Mark): boolean => pixels.some((pixel) => core[pixel]);
  const core = maskOf(image, pixelsIn(image, grown(body, -2)));
  const near = maskOf(image, pixelsIn(image, grown(body, TWIN_REACH_PX)));
  const twin: Mark[] = [];
  const rest: Mark[] = [];
  for (const mark of marksIn(image, paint)) {
    const part = (isNear: number): Mark[] =>
      marksIn(
        image,
        maskOf(
          image,
          mark.pixels.filter((pixel) => near[pixel] === isNear),
        ),
      );
    if (holds(grown(body, TWIN_REACH_PX), mark.box) && intersection(body, mark.box)) twin.push(mark);
    else if (!isOnBody(mark)) rest.push(mark);
    else if (holds(grown(body, PLATE_REACH_PX), mark.box)) twin.push(mark);
    else {
      // It has run together with something larger, such as warning tape.
      twin.push(...part(1));
      rest.push(...part(0));
    }
  }
  return { origin: window, image, body, neighbours, shades, paint, twin, marks: joinLetters(rest) };
}
