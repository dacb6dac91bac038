// A rocket engine seen from the side, for piping diagrams.
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, picture, type Point, sampled } from '../canvas';
import { clamp, mix, smoothstep } from '../noise';

const AXIS = 120;

function fillPolygon(ctx: Context, style: Context['fillStyle'], points: Point[]): void {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
  ctx.fillStyle = style;
  ctx.fill();
}

function radiusAt(y: number): number {
  if (y < 100) return 52;
  if (y < 150) return 39 + 13 * Math.cos(((y - 100) * Math.PI) / 50);
  return 26 + 80 * Math.sin((y - 150) / 150) ** 1.1;
}

export function engine(): Canvas {
  return picture(2 * AXIS, 340, (ctx) => {
    const steel = ctx.createLinearGradient(20, 0, 220, 0);
    steel.addColorStop(0, '#2b343d');
    steel.addColorStop(0.35, '#b9c5d0');
    steel.addColorStop(0.6, '#6f7d8a');
    steel.addColorStop(1, '#222a31');
    const side = Array.from({ length: 154 }, (_, step) => 30 + 2 * step);
    fillPolygon(ctx, steel, [
      ...side.map((y): Point => [AXIS - radiusAt(y), y]),
      ...side.toReversed().map((y): Point => [AXIS + radiusAt(y), y]),
    ]);
    fillPolygon(ctx, steel, [
      [84, 4],
      [156, 4],
      [172, 30],
      [68, 30],
    ]);
    for (const y of [30, 96, 150, 215, 275, 334]) {
      const reach = radiusAt(y) + 5;
      fillRounded(ctx, { x: AXIS - reach, y: y - 3, width: 2 * reach, height: 7 }, 0, '#3a4754');
    }
  });
}

/** The flame below the nozzle: white in its core, and orange where it thins out. */
export function plume(width: number, height: number): Canvas {
  return sampled(width, height, 1, (x, y) => {
    const along = y / height;
    const out = Math.abs(x - width / 2) / (0.43 * width * (1 - 0.75 * along ** 1.5));
    const heat = clamp(1.15 - out ** 2 - along * 0.9, 0, 1);
    const opacity = smoothstep(1, 0.7, out) * smoothstep(1, 0.35, along);
    return [255, mix(110, 250, heat), mix(30, 230, heat ** 2), opacity];
  });
}
