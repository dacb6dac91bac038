// What the gauges with a straight scale share. `along` is a position, in pixels from the top or the left.
// `across` is a share of the other side, from the edge where the needle is.
import type { FieldSpec } from '$lib/model/fields';
import type { Point } from '$lib/model/placement';
import { asNumber, asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { letter } from '../lettering';
import {
  FACE,
  FACE_FIELDS,
  hasDrawnFace,
  HORIZONTAL_FIELD,
  isHorizontal,
  NEEDLE_ONLY,
  PAINT,
  scaleFields,
  UNIT_PAINT,
} from './meter';
import { drawNeedleShape, drawSpriteNeedle, hasSpriteNeedle, NEEDLE_FIELDS, spriteRow } from './needle';
import { clampTo, numeral } from './scale';
import { positionOf, ticksOf, type Track } from './track';

export const RIM_PX = 4;

export const STRAIGHT_FIELDS: readonly FieldSpec[] = [
  HORIZONTAL_FIELD,
  {
    key: 'mirrored',
    label: 'Mirrored',
    help: 'The needle is at the right or the top, rather than at the left or the bottom.',
    type: 'flag',
    group: 'Look',
  },
];

/** For a needle that slides over its face. */
export const SLIDING_FIELDS: readonly FieldSpec[] = [
  ...scaleFields('in pixels from the placement’s top, or from its left if it is horizontal'),
  ...STRAIGHT_FIELDS,
  ...FACE_FIELDS,
  ...NEEDLE_FIELDS,
  ...spriteRow(
    'Lane',
    'How far a sprite needle runs from its edge, so that several can share one rectangle. 0 if unset.',
    { inset: 'Inset' },
  ),
];

export function lengthOf(drawing: Drawing): number {
  return isHorizontal(drawing) ? drawing.width : drawing.height;
}

export function breadthOf(drawing: Drawing): number {
  return isHorizontal(drawing) ? drawing.height : drawing.width;
}

export function pointAt(drawing: Drawing, along: number, across: number): Point {
  const share = drawing.placement.get('mirrored') === true ? 1 - across : across;
  return isHorizontal(drawing) ? { x: along, y: drawing.height * (1 - share) } : { x: drawing.width * share, y: along };
}

function letteringPx(drawing: Drawing): number {
  return clampTo({ min: 7, max: 22 }, breadthOf(drawing) * 0.18);
}

export const STRAIGHT_TRACK: Omit<Track, 'even'> = {
  unit: 'px',
  positionAt: (drawing, { x, y }) => (isHorizontal(drawing) ? x : y),
  lineAt: (drawing, position) => [pointAt(drawing, position, 0), pointAt(drawing, position, 1)],
};

/** The position of a share of the way from the bottom or the left. A drawn face keeps its ends free for lettering. */
export function slidTo(drawing: Drawing, share: number): number {
  const margin = hasDrawnFace(drawing) ? RIM_PX + letteringPx(drawing) * (isHorizontal(drawing) ? 1.3 : 2.2) : RIM_PX;
  return margin + (lengthOf(drawing) - 2 * margin) * (isHorizontal(drawing) ? share : 1 - share);
}

/** The case around a window. What is inside stays as it is. */
export function drawRim(context: CanvasRenderingContext2D, { width, height }: Drawing): void {
  const metal = context.createLinearGradient(0, 0, width, height);
  metal.addColorStop(0, '#666b70');
  metal.addColorStop(1, '#24272a');
  for (const [inset, style, lineWidth] of [
    [RIM_PX / 2, '#0c0d0e', RIM_PX],
    [RIM_PX / 2, metal, RIM_PX - 2],
  ] as const) {
    context.beginPath();
    context.roundRect(inset, inset, width - 2 * inset, height - 2 * inset, 2);
    context.strokeStyle = style;
    context.lineWidth = lineWidth;
    context.stroke();
  }
}

export function drawTicks(context: CanvasRenderingContext2D, drawing: Drawing, track: Track): void {
  context.strokeStyle = context.fillStyle = PAINT;
  const isFlat = isHorizontal(drawing);
  for (const { reading, isNumbered } of ticksOf(drawing)) {
    const along = Math.round(positionOf(track, drawing, reading)) + (isNumbered ? 0 : 0.5);
    context.lineWidth = isNumbered ? 2 : 1;
    context.beginPath();
    for (const across of isFlat ? [0.24, isNumbered ? 0.42 : 0.34] : [0.28, isNumbered ? 0.47 : 0.39]) {
      const { x, y } = pointAt(drawing, along, across);
      context.lineTo(x, y);
    }
    context.stroke();
    const { x, y } = pointAt(drawing, along, isFlat ? 0.55 : 0.71);
    if (isNumbered) letter(context, numeral(reading), x, y, letteringPx(drawing), breadthOf(drawing) * 0.42);
  }
}

/** The label and the unit, each on a band of the face's colour. */
export function drawCaptions(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { width, height, placement, control } = drawing;
  const [label = '', unit = ''] = [asText(placement.get('label')), asText(control.get('unit'))];
  const sizePx = letteringPx(drawing);
  const caption = (text: string, color: string, y: number): void => {
    if (text === '') return;
    context.fillStyle = FACE;
    context.fillRect(RIM_PX, y - sizePx * 0.75, width - 2 * RIM_PX, sizePx * 1.5);
    context.fillStyle = color;
    letter(context, text, width / 2, y, sizePx * 0.92, width - 3 * RIM_PX);
  };
  const inset = RIM_PX + sizePx * 0.75;
  if (isHorizontal(drawing)) {
    caption([label, unit].filter(Boolean).join('  '), PAINT, pointAt(drawing, 0, 1 - inset / height).y);
  } else {
    caption(label, PAINT, inset);
    caption(unit, UNIT_PAINT, height - inset);
  }
}

/** Beside a scale it is an arrowhead. Otherwise the placement is the needle's own lane, and it reaches across that. */
export function drawPointer(context: CanvasRenderingContext2D, drawing: Drawing, along: number): void {
  const isBeside = drawing.placement.get(NEEDLE_ONLY) !== true;
  const breadth = breadthOf(drawing);
  const base = hasDrawnFace(drawing) ? RIM_PX / breadth : 0;
  if (hasSpriteNeedle(drawing)) {
    return drawSpriteNeedle(context, drawing, ({ width, height }) => {
      const inset = asNumber(drawing.placement.get('needle.inset')) ?? 0;
      const middle = pointAt(drawing, along, base + (inset + (isHorizontal(drawing) ? height : width) / 2) / breadth);
      return { x: Math.round(middle.x - width / 2), y: Math.round(middle.y - height / 2) };
    });
  }
  const half = isBeside ? letteringPx(drawing) * 0.45 : 3;
  const tip = isBeside ? (isHorizontal(drawing) ? 0.32 : 0.36) : 1;
  drawNeedleShape(context, drawing, [
    pointAt(drawing, along - half, base),
    pointAt(drawing, along, tip),
    pointAt(drawing, along + half, base),
  ]);
}

/** Shades a face as the side of a drum, which turns away at both ends. */
export function drawDrumShade(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const [from, to] = [pointAt(drawing, 0, 0), pointAt(drawing, lengthOf(drawing), 0)];
  const shade = context.createLinearGradient(from.x, from.y, to.x, to.y);
  shade.addColorStop(0, 'rgba(0, 0, 0, 0.7)');
  shade.addColorStop(0.2, 'rgba(90, 90, 90, 0.1)');
  shade.addColorStop(0.42, 'rgba(255, 255, 255, 0.2)');
  shade.addColorStop(0.75, 'rgba(90, 90, 90, 0.1)');
  shade.addColorStop(1, 'rgba(0, 0, 0, 0.7)');
  context.fillStyle = shade;
  context.fillRect(1, 1, drawing.width - 2, drawing.height - 2);
}

export function drawFace(context: CanvasRenderingContext2D, { width, height }: Drawing): void {
  context.fillStyle = FACE;
  context.fillRect(1, 1, width - 2, height - 2);
}
