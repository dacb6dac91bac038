import type { Canvas } from '@napi-rs/canvas';
import { brightnessOf, type Context, picture, type Point, polar, strokeLine } from '../canvas';
import { mix } from '../noise';
import { INK, letter } from '../paint/lettering';
import { cornerScrews } from './fittings';
import { BLACK, type Material, render, STEEL } from './render';
import { ball, block, cut, disc, ring, rod, turn } from './shapes';

const MAP_SCALE = 5;
const ORANGE: Material = { color: [280, 150, 30], metal: 0, gloss: 0.15 };

/** The ball's markings laid flat, in degrees of yaw and pitch from the middle. */
function markings(ctx: Context): void {
  ctx.scale(MAP_SCALE, MAP_SCALE);
  ctx.translate(120, 120);
  for (const [side, ground, ink] of [
    [-1, '#eee', '#111'],
    [1, '#111', '#eee'],
  ] as const) {
    ctx.fillStyle = ground;
    ctx.fillRect(-120, side < 0 ? -120 : 0, 240, 120);
    for (let yaw = -90; yaw <= 90; yaw += 30)
      strokeLine(
        ctx,
        [
          [yaw, 0],
          [yaw, side * 90],
        ],
        0.7,
        ink,
      );
    for (let pitch = 10; pitch < 90; pitch += 10) {
      const reach = pitch % 30 ? 5 : 120;
      strokeLine(
        ctx,
        [
          [-reach, side * pitch],
          [reach, side * pitch],
        ],
        0.7,
        ink,
      );
      if (pitch % 30) continue;
      for (const yaw of [-15, 15]) {
        ctx.fillRect(yaw - 7, side * pitch - 5, 14, 10);
        letter(ctx, String(pitch), [yaw, side * pitch], { size: 10, spacing: 0, color: ink, bold: true });
      }
    }
  }
}

/** The attitude indicator. It is a picture, so it always shows the same gentle bank. */
export function attitudeBall(size: number): Canvas {
  const radius = size * 0.375;
  const inkAt = brightnessOf(picture(240 * MAP_SCALE, 240 * MAP_SCALE, markings));
  const painted = (x: number, y: number, z: number): Material => {
    const tilt = 0.2;
    const out = Math.sqrt(Math.max(0, 1 - (x * x + y * y) / radius ** 2)) * radius;
    const down = y * Math.cos(tilt) - out * Math.sin(tilt);
    const yaw = (Math.atan2(x, y * Math.sin(tilt) + out * Math.cos(tilt)) * 180) / Math.PI;
    const pitch = (Math.asin(down / radius) * 180) / Math.PI;
    const level = z > 0 ? mix(20, 250, inkAt((yaw + 120) * MAP_SCALE, (pitch + 120) * MAP_SCALE)) : 0;
    return { color: [level, level, level * 0.98], metal: 0, gloss: 0.12 };
  };
  const globe = ball(radius, -radius * 0.52);
  const wing = rod([14, 0, 38], [40, 0, 38], 1.7);
  const notch = rod([14, 0, 38], [0, 9, 38], 1.7);
  const canvas = render(size, size, [
    {
      shape: cut(block(size - 8, size - 8, 18, 7, 3), disc(size * 0.43, 20, 0)),
      material: { ...BLACK, color: [44, 46, 50] },
    },
    { shape: ring(size * 0.43, 2, 6), material: STEEL },
    { shape: disc(size * 0.44, 1, 0), material: { color: [20, 21, 23], metal: 0, gloss: 0 } },
    { shape: globe, material: turn(painted, -9) },
    { shape: (x, y, z) => Math.min(wing(Math.abs(x), y, z), notch(Math.abs(x), y, z)), material: ORANGE },
  ]);

  const ctx = canvas.getContext('2d');
  const middle: Point = [size / 2, size / 2];
  for (let degrees = 0; degrees < 360; degrees += 10) {
    const major = degrees % 30 === 0;
    strokeLine(
      ctx,
      [polar(middle, size * (major ? 0.345 : 0.372), degrees), polar(middle, size * 0.405, degrees)],
      major ? 2 : 1,
      INK,
    );
  }
  cornerScrews(ctx, { x: 0, y: 0, width: size, height: size }, 20);
  return canvas;
}
