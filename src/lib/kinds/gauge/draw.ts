import { asNumber, asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { letter } from '../lettering';
import { clampTo, scaleOf } from './scale';

export const MAX_DIVISIONS = 20;
const TICKS_PER_DIVISION = 5;
const PAINT = '#f1efe6';

/** The instrument is drawn on a dial of this radius, and scaled to fit. */
const RADIUS = 100;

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

function drawDial(
  context: CanvasRenderingContext2D,
  { control, placement }: Drawing,
  angleAt: (fraction: number) => number,
): void {
  disc(context, 100, '#0c0d0e');
  disc(context, 98.5, litFromTopLeft(context, '#666b70', '#1b1d20'));
  disc(context, 92, litFromTopLeft(context, '#0b0c0d', '#43474b'));
  disc(context, 88, '#101113');

  const { min, max } = scaleOf(control);
  const divisions = Math.round(clampTo({ min: 1, max: MAX_DIVISIONS }, asNumber(placement.get('divisions')) ?? 1));
  const ticks = divisions * TICKS_PER_DIVISION;
  context.strokeStyle = context.fillStyle = PAINT;
  for (let tick = 0; tick <= ticks; tick++) {
    const [x, y] = [Math.sin(angleAt(tick / ticks)), -Math.cos(angleAt(tick / ticks))];
    const isNumbered = tick % TICKS_PER_DIVISION === 0;
    const inner = isNumbered ? 70 : 76;
    context.lineWidth = isNumbered ? 3 : 1.4;
    context.beginPath();
    context.moveTo(x * inner, y * inner);
    context.lineTo(x * 83, y * 83);
    context.stroke();
    const reading = Number((min + ((max - min) * tick) / ticks).toPrecision(4));
    if (isNumbered) letter(context, String(reading), x * 54, y * 55, divisions > 8 ? 12 : 17, 32);
  }
  letter(context, asText(placement.get('label')) ?? '', 0, 65, 14, 84);
  context.fillStyle = '#9a9a94';
  letter(context, asText(control.get('unit')) ?? '', 0, 27, 13, 44);
}

function drawNeedle(context: CanvasRenderingContext2D, angle: number): void {
  context.save();
  context.rotate(angle);
  context.beginPath();
  for (const [x, y] of [
    [-3.5, 16],
    [-2.5, -62],
    [0, -79],
    [2.5, -62],
    [3.5, 16],
  ] as const)
    context.lineTo(x, y);
  context.closePath();
  context.fillStyle = '#ff9a2e';
  context.strokeStyle = 'rgba(0, 0, 0, 0.6)';
  context.lineWidth = 2;
  context.stroke();
  context.fill();
  context.restore();
  disc(context, 10, '#08090a');
  disc(context, 8.5, '#34373b');
}

export function drawGauge(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { state, control, placement, width, height } = drawing;
  const start = asNumber(placement.get('start_angle')) ?? 0;
  const end = asNumber(placement.get('end_angle')) ?? 0;
  const angleAt = (fraction: number): number => ((start + (end - start) * fraction) * Math.PI) / 180;
  const { min, max } = scaleOf(control);
  const zoom = Math.min(width, height) / (2 * RADIUS);
  const hasOwnFace = placement.has('texture');

  context.translate(width / 2, height / 2);
  context.scale(zoom, zoom);
  if (!hasOwnFace) drawDial(context, drawing, angleAt);
  drawNeedle(context, angleAt((state - min) / (max - min) || 0));
  if (!hasOwnFace) disc(context, 88, litFromTopLeft(context, 'rgba(255, 255, 255, 0.09)', 'rgba(255, 255, 255, 0)'));
}
