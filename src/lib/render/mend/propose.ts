import { extentOf } from '$lib/formats/image/compose';
import { boundsOf, grown, intersection, type Rect } from '$lib/model/placement';
import { gapsBetween, pixelsIn, type Mark } from './mask';
import { contrast, meanShade, shadeAt, type Shade } from './surface';
import { isRule, MAX_LETTER_PX, TWIN_REACH_PX, type Survey } from './survey';

const MIN_LETTER_PX = 5;
/** The widest space between two lines or beside a control. Above a breaker, a line of its legend may be left empty. */
const MAX_GAP_PX = 18;
const MAX_RISE_PX = 28;
/** A line that is wider than its control by more speaks of several. */
const MAX_OVERHANG_PX = 80;
/** A control of this size is a knob, with lettering all around it. */
const MIN_DIAL_PX = 60;
/** A rule beside a heading begins this near to it, and is at least this long. */
const RULE_PX = 10;

/** A heading between two rules belongs to a whole group of controls. */
function isHeading({ image, paint }: Survey, { x, y, width, height }: Rect): boolean {
  const isRuled = (left: number): boolean =>
    Array.from({ length: height }, (_, row) => pixelsIn(image, { x: left, y: y + row, width: 2 * RULE_PX, height: 1 }))
      .map((row) => row.map((pixel) => paint[pixel]).join(''))
      .some((row) => row.includes('1'.repeat(RULE_PX + 2)));
  return isRuled(x - 2 * RULE_PX) && isRuled(x + width);
}

function isLettering(found: Survey, mark: Mark): boolean {
  const { box } = mark;
  const { width, height } = box;
  const isScrew = height > 10 && width < height * 1.4;
  const isPainted = found.neighbours.some((rect) => intersection(grown(rect, -2), box));
  const isSized = height >= MIN_LETTER_PX && height <= MAX_LETTER_PX;
  return isSized && !isScrew && !isRule(mark) && !isPainted && !isHeading(found, box);
}

/** How loosely a line hangs on a control, directly or by way of a line that is the control's already. */
function slack(line: Rect, from: Rect, control: Rect): number {
  const { across, down } = gapsBetween(line, from);
  const offCentre = Math.abs(line.x + line.width / 2 - control.x - control.width / 2);
  const isStacked = offCentre <= Math.max(8, control.width / 4) && line.width <= control.width + MAX_OVERHANG_PX;
  const isBeside = from === control && (down < -line.height / 2 || control.width >= MIN_DIAL_PX);
  const gap = isStacked ? down : isBeside ? Math.max(across, down) + 2 : Infinity;
  const isAbove = isStacked && from === control && line.y < control.y;
  return gap <= (isAbove ? MAX_RISE_PX : MAX_GAP_PX) ? gap : Infinity;
}

/** The lines that belong to the control. Its neighbours bid for them too, and the closest bid wins each in turn. */
export function letteringOf(found: Survey): Mark[] {
  const bids = new Map(found.marks.filter((mark) => isLettering(found, mark)).map((mark) => [mark, Infinity]));
  const bidders = new Map<Mark, Rect>();
  const bid = (from: Rect, control: Rect): void => {
    for (const [line, best] of bids) {
      const offer = slack(line.box, from, control);
      if (offer >= best) continue;
      bids.set(line, offer);
      bidders.set(line, control);
    }
  };
  for (const control of [found.body, ...found.neighbours]) bid(control, control);
  const own: Mark[] = [];
  for (;;) {
    const [line] = [...bids].sort(([, a], [, b]) => a - b || 0)[0] ?? [];
    const control = line && bidders.get(line);
    if (!line || !control) return own;
    bids.delete(line);
    if (control === found.body) own.push(line);
    bid(line.box, control);
  }
}

/** The painted control with its lettering, in panel pixels. */
export function proposeRegion(found: Survey): Rect {
  const { body, twin, origin, image } = found;
  const boxes = [...twin, ...letteringOf(found)].map(({ box }) => grown(box, 2));
  const region = intersection(boundsOf([grown(body, TWIN_REACH_PX), ...boxes]) ?? body, extentOf(image)) ?? body;
  return { ...region, x: region.x + origin.x, y: region.y + origin.y };
}

/** How the lettering around the control is set, so that new lettering can match it. */
export interface Style {
  readonly capHeightPx: number;
  readonly color: string;
  /** From the top of one line to that of the next. */
  readonly pitchPx: number;
  /** Between the control and the lines above it. */
  readonly gapPx: number;
}

export const PLAIN_STYLE: Style = { capHeightPx: 8, color: '#ffffff', pitchPx: 13, gapPx: 4 };

export function styleOf(found: Survey): Style {
  const own = letteringOf(found);
  const lines = own.length > 0 ? own : found.marks.filter((mark) => isLettering(found, mark));
  const capHeightPx = lines.map(({ box }) => box.height).sort((a, b) => a - b)[Math.floor((lines.length - 1) / 2)];
  if (capHeightPx === undefined) return PLAIN_STYLE;
  const { image, shades, body } = found;
  const strength = (pixel: number): number =>
    contrast(shadeAt(image, pixel), shades[Math.floor(pixel / image.width)] ?? [0, 0, 0]);
  const ink = lines.flatMap(({ pixels }) => pixels).sort((a, b) => strength(b) - strength(a));
  const shade: Shade = meanShade(image, ink.slice(0, Math.ceil(ink.length / 4)));
  const above = own.filter(({ box }) => box.y + box.height <= body.y);
  const [nearest, next] = above.map(({ box }) => box.y + box.height).sort((a, b) => b - a);
  return {
    capHeightPx,
    color: `#${shade.map((level) => Math.round(level).toString(16).padStart(2, '0')).join('')}`,
    pitchPx: Math.max(capHeightPx + 2, nearest && next ? nearest - next : Math.round(capHeightPx * 1.6)),
    gapPx: nearest === undefined ? PLAIN_STYLE.gapPx : body.y - nearest,
  };
}
