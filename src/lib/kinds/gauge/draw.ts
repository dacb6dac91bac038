import type { Point } from '$lib/model/placement';
import { asNumber, asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { letter } from '../lettering';
import { FACE, hasDrawnFace, PAINT, UNIT_PAINT } from '../meters/meter';
import { drawNeedleShape, drawSpriteNeedle, hasSpriteNeedle } from '../meters/needle';
import { numeral } from '../meters/scale';
import { positionOf, ticksOf, type Track } from '../meters/track';

/** The instrument is drawn on a dial of this radius, and scaled to fit. */
const RADIUS = 100;
const NEEDLE_LENGTH = 79;
const NEEDLE: readonly Point[] = [
  { x: -3.5, y: 16 },
  { x: -2.5, y: -62 },
  { x: 0, y: -NEEDLE_LENGTH },
  { x: 2.5, y: -62 },
  { x: 3.5, y: 16 },
];

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

function hubOf({ placement, width, height }: Drawing): Point {
  return { x: asNumber(placement.get('hub.x')) ?? width / 2, y: asNumber(placement.get('hub.y')) ?? height / 2 };
}

export const track: Track = {
  unit: '°',
  even({ placement }, fraction) {
    const [start = 0, end = 0] = [asNumber(placement.get('start_angle')), asNumber(placement.get('end_angle'))];
    return start + (end - start) * fraction;
  },
  positionAt(drawing, { x, y }) {
    const hub = hubOf(drawing);
    return (Math.atan2(x - hub.x, hub.y - y) * 180) / Math.PI;
  },
  lineAt(drawing, position) {
    const hub = hubOf(drawing);
    const length =
      Math.min(drawing.width, drawing.height) / 2 + Math.hypot(hub.x - drawing.width / 2, hub.y - drawing.height / 2);
    return [hub, { x: hub.x + length * Math.sin(radians(position)), y: hub.y - length * Math.cos(radians(position)) }];
  },
};

function disc(context: CanvasRenderingContext2D, radius: number, style: string | CanvasGradient): void {
  context.fillStyle = style;
  context.beginPath();
  context.arc(0, 0, radius, 0, 2 * Math.PI);
  context.fill();
}

function litFromTopLeft(context: CanvasRenderingContext2D, near: string, far: string): CanvasGradient {
  const gradient = context.createLinearGradient(-RADIUS * 0.7, -RADIUS * 0.7, RADIUS * 0.7, RADIUS * 0.7);
  gradient.addColorStop(0, near);
  gradient.addColorStop(1, far);
  return gradient;
}

function drawDial(context: CanvasRenderingContext2D, drawing: Drawing): void {
  disc(context, 100, '#0c0d0e');
  disc(context, 98.5, litFromTopLeft(context, '#666b70', '#1b1d20'));
  disc(context, 92, litFromTopLeft(context, '#0b0c0d', '#43474b'));
  disc(context, 88, FACE);

  const ticks = ticksOf(drawing);
  const isCrowded = ticks.filter(({ isNumbered }) => isNumbered).length > 9;
  context.strokeStyle = context.fillStyle = PAINT;
  for (const { reading, isNumbered } of ticks) {
    const angle = radians(positionOf(track, drawing, reading));
    const [x, y] = [Math.sin(angle), -Math.cos(angle)];
    const inner = isNumbered ? 70 : 76;
    context.lineWidth = isNumbered ? 3 : 1.4;
    context.beginPath();
    context.moveTo(x * inner, y * inner);
    context.lineTo(x * 83, y * 83);
    context.stroke();
    if (isNumbered) letter(context, numeral(reading), x * 54, y * 55, isCrowded ? 12 : 17, 32);
  }
  letter(context, asText(drawing.placement.get('label')) ?? '', 0, 65, 14, 84);
  context.fillStyle = UNIT_PAINT;
  letter(context, asText(drawing.control.get('unit')) ?? '', 0, 27, 13, 44);
}

export function drawGauge(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { placement, width, height } = drawing;
  const number = (key: string): number | undefined => asNumber(placement.get(key));
  const hub = hubOf(drawing);
  const aroundHub = (zoom: number, degrees: number, draw: () => void): void => {
    context.save();
    context.translate(hub.x, hub.y);
    context.scale(zoom, zoom);
    context.rotate(radians(degrees));
    draw();
    context.restore();
  };
  const dialZoom = Math.min(width, height) / (2 * RADIUS);
  const angle = positionOf(track, drawing);

  if (hasDrawnFace(drawing)) aroundHub(dialZoom, 0, () => drawDial(context, drawing));
  if (hasSpriteNeedle(drawing)) {
    context.imageSmoothingEnabled = true;
    aroundHub(1, angle, () =>
      drawSpriteNeedle(context, drawing, (size) => ({
        x: -(number('needle.pivot_x') ?? size.width / 2),
        y: -(number('needle.pivot_y') ?? size.height),
      })),
    );
  } else {
    const length = number('needle.length');
    const zoom = length === undefined ? dialZoom : length / NEEDLE_LENGTH;
    aroundHub(zoom, angle, () => drawNeedleShape(context, drawing, NEEDLE));
    aroundHub(zoom, 0, () => {
      disc(context, 10, '#08090a');
      disc(context, 8.5, '#34373b');
    });
  }
  if (hasDrawnFace(drawing)) {
    aroundHub(dialZoom, 0, () =>
      disc(context, 88, litFromTopLeft(context, 'rgba(255, 255, 255, 0.09)', 'rgba(255, 255, 255, 0)')),
    );
  }
}
