import type { Canvas } from '@napi-rs/canvas';
import { CLEAR, type Context, fillCircle, picture, type Point, sampled } from '../canvas';
import { clamp, clouds, mix, seededRandom, smoothstep } from '../noise';
import { length } from '../parts/shapes';

const SIZE = 1024;
const EYE_HEIGHT = 95;
const FOCAL_LENGTH = 420;
const SUN_SLOPE = 0.24;

/** The ground repeats in both directions. */
function cell(x: number, y: number): number {
  return (y & (SIZE - 1)) * SIZE + (x & (SIZE - 1));
}

function lookUp(map: Float32Array, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const along = (line: number): number =>
    mix(map[cell(column, line)] ?? 0, map[cell(column + 1, line)] ?? 0, x - column);
  return mix(along(row), along(row + 1), y - row);
}

function crateredGround(): Float32Array {
  const heights = new Float32Array(SIZE * SIZE).map(
    (_, index) => clouds((index % SIZE) / 9, index / SIZE / 9, 3) * 0.3,
  );
  const random = seededRandom(1969);
  for (let count = 0; count < 2600; count++) {
    const radius = Math.min(2.2 / (random() + 0.0005) ** 0.52, 58);
    const [x, y] = [Math.floor(random() * SIZE), Math.floor(random() * SIZE)];
    const depth = radius * mix(0.06, 0.3, random() ** 2);
    const reach = Math.ceil(radius * 1.9);
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const out = length(dx, dy) / radius;
        const profile = out < 1 ? smoothstep(0, 1, out ** 1.6) * 1.25 - 1 : 0.25 * smoothstep(1.9, 1, out) ** 2;
        const index = cell(x + dx, y + dy);
        heights[index] = (heights[index] ?? 0) + profile * depth;
      }
    }
  }
  return heights;
}

/** Lights the ground with a low sun on the left. */
function sunlight(heights: Float32Array): Float32Array {
  const light = new Float32Array(SIZE * SIZE);
  for (let y = 0; y < SIZE; y++) {
    let shadowTop = -Infinity;
    for (let x = -100; x < SIZE; x++) {
      const height = heights[cell(x, y)] ?? 0;
      const slope = height - (heights[cell(x - 1, y)] ?? 0);
      shadowTop = Math.max(shadowTop - SUN_SLOPE, height);
      light[cell(x, y)] = 0.07 + clamp(0.55 + slope * 1.15, 0.1, 0.9) * smoothstep(0.7, 0, shadowTop - height);
    }
  }
  return light;
}

function mountains(x: number, distance: number): number {
  return smoothstep(1300, 2500, distance) * 250 * (0.5 + clouds(x / 900 + 3.3, distance / 900, 5) * 0.85);
}

function terrain(width: number, height: number, horizon: number): Canvas {
  const heights = crateredGround();
  const light = sunlight(heights);
  // Twice the size, so that ridges are smooth once it is scaled down.
  const scale = 2;
  return picture(width * scale, height * scale, (ctx) => {
    const image = ctx.createImageData(width * scale, height * scale);
    for (let column = 0; column < image.width; column++) {
      let filled = image.height;
      for (let distance = 110; distance < 3000; distance *= 1.0022) {
        const x = ((column / scale - width / 2) * distance) / FOCAL_LENGTH;
        const far = smoothstep(1100, 2000, distance);
        const hill = far ? mountains(x, distance) : 0;
        const drop = EYE_HEIGHT - lookUp(heights, x, distance) - hill;
        const top = Math.max(0, Math.round((horizon + (drop * FOCAL_LENGTH) / distance) * scale));
        if (top >= filled) continue;
        const hillLight = far ? clamp(0.52 + (hill - mountains(x - 8, distance)) / 6.5, 0.08, 0.92) : 0;
        const level =
          mix(lookUp(light, x, distance), hillLight, far * 0.88) * (1 + clouds(x / 160, distance / 160, 2) * 0.16);
        for (; filled > top; filled--) {
          image.data.set([level * 238, level * 232, level * 221, 255], ((filled - 1) * image.width + column) * 4);
        }
      }
    }
    ctx.putImageData(image, 0, 0);
  });
}

export function earth(ctx: Context, [x, y]: Point, radius: number): void {
  const globe = sampled(radius * 2, radius * 2, 3, (column, row) => {
    const [u, v] = [column / radius - 1, row / radius - 1];
    if (length(u, v) >= 1) return CLEAR;
    const depth = Math.sqrt(1 - u * u - v * v);
    const [east, south] = [u / (1 + depth), v / (1 + depth)];
    const land = smoothstep(0.14, 0.22, clouds(east * 3 + 9, south * 3 + 2, 4));
    const cloud = smoothstep(-0.05, 0.45, clouds(east * 4 + clouds(east * 4, south * 4, 2), south * 8 + 30, 4));
    const day = smoothstep(-0.08, 0.55, -0.72 * u - 0.5 * v + 0.42 * depth);
    const channel = (sea: number, ground: number, haze: number): number =>
      mix(mix(mix(sea, ground, land), 255, cloud), haze, (1 - depth) ** 2 * 0.7) * day + 4;
    return [channel(30, 158, 130), channel(84, 138, 180), channel(176, 96, 255), 1];
  });
  ctx.drawImage(globe, x - radius, y - radius);
}

/** The view on final approach. `horizon` is the height of eye level in the picture. */
export function moonscape(width: number, height: number, horizon: number): Canvas {
  return picture(width, height, (ctx) => {
    ctx.fillStyle = '#030407';
    ctx.fillRect(0, 0, width, height);
    const random = seededRandom(11);
    for (let count = 0; count < width / 7; count++) {
      fillCircle(ctx, [random() * width, random() * horizon], 0.7, `rgba(225, 232, 255, ${0.1 + random() ** 3 * 0.7})`);
    }
    ctx.drawImage(terrain(width, height, horizon), 0, 0, width, height);
  });
}
