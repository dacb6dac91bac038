import { colorOf } from '$lib/model/colors';
import type { FieldSpec } from '$lib/model/fields';
import type { Rect } from '$lib/model/placement';
import { asNumber } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';

export const COLORS = {
  text: '#e8edf2',
  well: '#0d1217',
  plate: '#1a222b',
  line: '#3a4754',
  blue: '#4db2ff',
  green: '#3ddc84',
  amber: '#ffb938',
  red: '#ff6259',
} as const;

/** Stands in for a mistyped colour, so that the widget can be seen and mended. */
const GREY = '#808080';
const CORNER_PX = 5;

/** For a kind that only shows something, and has no state or signal. */
export const STATELESS: Pick<ControlKind, 'isWidget' | 'signals' | 'initial' | 'read'> = {
  isWidget: true,
  signals: {},
  initial: () => 0,
  read: () => 0,
};

export function colorField(key: string, label: string, help: string, usual?: string): FieldSpec {
  return { key, label, help, type: 'color', default: usual, group: 'Look' };
}

export function pixelsField(key: string, label: string, help: string, usual: number, min = 0): FieldSpec {
  return { key, label, help, type: 'integer', unit: 'px', min, max: 1000, default: usual, group: 'Look' };
}

/** Without colours, the box is not drawn until it is given some. */
export function boxFields(background?: string, border?: string): FieldSpec[] {
  return [
    colorField('background_color', 'Fill', 'Fills it, unless it has a texture.', background),
    colorField('border_color', 'Border', 'The line around it.', border),
  ];
}

export function colorIn({ placement }: Drawing, key: string): string {
  return colorOf(placement.get(key)) ?? GREY;
}

export function pixelsIn({ placement }: Drawing, key: string, otherwise: number): number {
  return Math.max(0, asNumber(placement.get(key)) ?? otherwise);
}

export function faded(color: string, opacity: number): string {
  return (
    color +
    Math.round(opacity * 255)
      .toString(16)
      .padStart(2, '0')
  );
}

export function traceBox(context: CanvasRenderingContext2D, { x, y, width, height }: Rect, radius = CORNER_PX): void {
  context.beginPath();
  context.roundRect(
    x,
    y,
    Math.max(0, width),
    Math.max(0, height),
    Math.max(0, Math.min(radius, width / 2, height / 2)),
  );
}

export function inset({ width, height }: Pick<Rect, 'width' | 'height'>, by: number): Rect {
  return { x: by, y: by, width: width - 2 * by, height: height - 2 * by };
}

export function drawBox(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { placement } = drawing;
  const [background, border] = [colorOf(placement.get('background_color')), colorOf(placement.get('border_color'))];
  const [radius, line] = [pixelsIn(drawing, 'corner_radius', CORNER_PX), pixelsIn(drawing, 'border_width', 1)];
  if (background && !placement.has('texture')) {
    traceBox(context, inset(drawing, 0), radius);
    context.fillStyle = background;
    context.fill();
  }
  if (border && line > 0) {
    traceBox(context, inset(drawing, line / 2), radius - line / 2);
    context.strokeStyle = border;
    context.lineWidth = line;
    context.stroke();
  }
}

export function clipped(context: CanvasRenderingContext2D, { x, y, width, height }: Rect, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(x, y, Math.max(0, width), Math.max(0, height));
  context.clip();
  draw();
  context.restore();
}
