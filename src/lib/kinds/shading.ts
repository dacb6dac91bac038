// What the drawn hardware is painted with.
import type { Rect } from '$lib/model/placement';

/** Evenly spaced colours from top to bottom. */
export function shading(
  context: CanvasRenderingContext2D,
  height: number,
  colors: readonly string[],
  top = 0,
): CanvasGradient {
  const gradient = context.createLinearGradient(0, top, 0, top + height);
  colors.forEach((color, index) => gradient.addColorStop(index / (colors.length - 1), color));
  return gradient;
}

export function fillBox(
  context: CanvasRenderingContext2D,
  { x, y, width, height }: Rect,
  radius: number,
  style: string | CanvasGradient,
): void {
  if (width <= 0 || height <= 0) return;
  context.fillStyle = style;
  context.beginPath();
  context.roundRect(x, y, width, height, radius);
  context.fill();
}

export function inset({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by };
}
