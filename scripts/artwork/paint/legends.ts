// The lettering and guards around each control, placed from where the TOML puts it.
import { centre, type Context, grow, polar, type Rect, union } from '../canvas';
import type { Layout, Placed } from '../layout';
import { ROTARY_STEP_DEGREES } from '../parts/controls';
import { wicket } from '../parts/fittings';
import { bracket, engraveLine, letter } from './lettering';
import { hazardBorder, plate, PLATE_GAP } from './plates';

/** The controls that share a plate, each with the caption above it; '' for none. */
export interface Group {
  title?: string;
  captions: Record<string, string>;
  /** A switch that gets hazard striping and wickets. */
  dangerous?: string;
}

const POSITION = { size: 11, spacing: 0.8 };
const CAPTION = { size: 12, bold: true };
const WICKET_OFFSET = 36;
/** How far above a guarded control its caption goes, to clear the open guard. */
const GUARD_ROOM = 39;
/** How far above a control its caption goes, and how far its lettering reaches to each side. */
const ROOM: Record<string, { above: number; beside: number }> = {
  toggle: { above: 25, beside: 10 },
  rotary: { above: 54, beside: 32 },
  thumbwheel: { above: 14, beside: 8 },
  five_position: { above: 25, beside: 34 },
  knob: { above: 22, beside: 10 },
};

function room(placed: Placed): { above: number; beside: number } {
  const usual = ROOM[placed.kind] ?? { above: 13, beside: 0 };
  return placed.isGuarded ? { ...usual, above: GUARD_ROOM } : usual;
}

/** The room that a switch needs with its lettering, its wickets and a striped border. */
function hazardZone(toggle: Rect): Rect {
  const box = grow(toggle, 34);
  return { ...box, y: box.y - 16, height: box.height + 16 };
}

function togglePositions(ctx: Context, toggle: Placed): void {
  const [x, y] = centre(toggle);
  const { positions } = toggle;
  const [left, right] = [toggle.x - 1, toggle.x + toggle.width + 1];
  if (toggle.orientation) {
    const [first = '', ...rest] = toggle.orientation === 'right_down' ? positions.toReversed() : positions;
    const below = toggle.y + toggle.height + 4;
    letter(ctx, first, [left, below], { ...POSITION, anchor: 0.4 });
    letter(ctx, rest.at(-1) ?? '', [right, below], { ...POSITION, anchor: 0.6 });
    if (rest.length > 1) letter(ctx, rest[0] ?? '', [x, toggle.y - 3], POSITION);
    return;
  }
  if (positions.length === 5) {
    letter(ctx, positions[3] ?? '', [left, y], { ...POSITION, anchor: 1 });
    letter(ctx, positions[4] ?? '', [right, y], { ...POSITION, anchor: 0 });
  }
  // A guard's hinge is where the upper legend would be.
  const upper = positions[Math.min(2, positions.length - 1)] ?? '';
  if (toggle.isGuarded) letter(ctx, upper, [right, toggle.y + 10], { ...POSITION, anchor: 0 });
  else letter(ctx, upper, [x, toggle.y - 7], POSITION);
  letter(ctx, positions[0] ?? '', [x, toggle.y + toggle.height + 8], POSITION);
  if (positions.length === 3) letter(ctx, positions[1] ?? '', [toggle.x + toggle.width, y], { ...POSITION, anchor: 0 });
}

function rotaryPositions(ctx: Context, rotary: Placed): void {
  const middle = centre(rotary);
  const radius = rotary.width / 2;
  const angles = rotary.angles ?? rotary.frames.map(([frameX]) => (frameX / rotary.width) * ROTARY_STEP_DEGREES);
  angles.forEach((degrees, index) => {
    engraveLine(ctx, [polar(middle, radius - 3, degrees), polar(middle, radius + 6, degrees)], 2);
    const anchor = 0.5 - Math.sin((degrees * Math.PI) / 180) * 0.4;
    letter(ctx, rotary.positions[index] ?? '', polar(middle, radius + 15, degrees), { ...POSITION, size: 12, anchor });
  });
}

function knobScale(ctx: Context, knob: Placed): void {
  const [middle, radius] = [centre(knob), knob.width / 2];
  for (let degrees = -120; degrees <= 120; degrees += 30)
    engraveLine(ctx, [polar(middle, radius - 1, degrees), polar(middle, radius + (degrees % 120 ? 4 : 8), degrees)]);
}

function legends(ctx: Context, layout: Layout, captions: Group['captions']): void {
  for (const [name, caption] of Object.entries(captions)) {
    const placed = layout.find(name);
    if (caption) letter(ctx, caption, [centre(placed)[0], placed.y - room(placed).above], CAPTION);
    if (['toggle', 'five_position'].includes(placed.kind)) togglePositions(ctx, placed);
    if (placed.kind === 'knob' && placed.frames.length === 0) knobScale(ctx, placed);
    if (placed.kind === 'rotary') rotaryPositions(ctx, placed);
  }
}

/** Divides a strip of the console into lettered plates, with each seam midway between two groups. */
export function plateRow(ctx: Context, layout: Layout, strip: Rect, groups: Group[]): void {
  const extents = groups.map(({ captions, dangerous }) =>
    union([
      ...Object.keys(captions)
        .map(layout.find)
        .map((placed) => grow(placed, room(placed).beside)),
      ...(dangerous ? [hazardZone(layout.find(dangerous))] : []),
    ]),
  );
  let left = strip.x;
  groups.forEach(({ title, captions, dangerous }, index) => {
    const [own, next] = extents.slice(index);
    const right = own && next ? Math.round((own.x + own.width + next.x - PLATE_GAP) / 2) : strip.x + strip.width;
    plate(ctx, { ...strip, x: left, width: right - left }, title);
    legends(ctx, layout, captions);
    if (dangerous) {
      hazardBorder(ctx, hazardZone(layout.find(dangerous)));
      guards(ctx, layout, [dangerous]);
    }
    left = right + PLATE_GAP;
  });
}

/** A bracketed heading over some controls, clear of their own captions. */
export function heading(ctx: Context, layout: Layout, text: string, names: string[], above = 36): void {
  // Each control counts as at least as wide as a caption.
  const box = union(names.map(layout.find).map((placed) => grow(placed, Math.max(0, 30 - placed.width / 2), 0)));
  bracket(ctx, text, box.x + 0.5, box.x + box.width - 0.5, box.y - above);
}

/** Wickets on both sides of each switch; neighbours share the one between them. */
export function guards(ctx: Context, layout: Layout, names: string[]): void {
  let last = -Infinity;
  for (const [x, y] of names.map(layout.find).map(centre)) {
    if (Math.abs(x - WICKET_OFFSET - last) > 8) wicket(ctx, [x - WICKET_OFFSET, y]);
    last = x + WICKET_OFFSET;
    wicket(ctx, [last, y]);
  }
}
