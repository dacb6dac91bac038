// A small ray marcher. Modelling the hardware as solids gives every frame of every sheet the same light and true
// shadows, which flat gradients cannot do for a lever or a knob that moves.
import type { Canvas } from '@napi-rs/canvas';
import { type Pixel, sampled } from '../canvas';
import { clamp, mix, smoothstep } from '../noise';
import { length, type Shape, type Vector } from './shapes';

export interface Material {
  color: readonly [red: number, green: number, blue: number];
  /** 0 is paint or plastic, 1 a mirror. */
  metal: number;
  gloss: number;
}

export interface Solid {
  shape: Shape;
  material: Material | ((x: number, y: number, z: number) => Material);
}

export const CHROME: Material = { color: [250, 250, 248], metal: 0.92, gloss: 0.7 };
export const STEEL: Material = { color: [196, 198, 198], metal: 0.65, gloss: 0.35 };
export const BLACK: Material = { color: [36, 37, 40], metal: 0, gloss: 0.3 };
export const WHITE: Material = { color: [246, 244, 234], metal: 0, gloss: 0.08 };

const SAMPLES = 3;
const CEILING = 44;
const LIGHT = unit([-0.5, -0.62, 0.66]);
const HIGHLIGHT = unit([LIGHT[0], LIGHT[1], LIGHT[2] + 1]);
// Steeper than the light itself, so that shadows end inside the sprite's frame.
const SHADOW_LIGHT = unit([-0.27, -0.33, 0.9]);

function unit([x, y, z]: Vector): Vector {
  const size = length(x, y, z) || 1;
  return [x / size, y / size, z / size];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function normalAt(shape: Shape, [x, y, z]: Vector): Vector {
  const step = 0.08;
  return unit([
    shape(x + step, y, z) - shape(x - step, y, z),
    shape(x, y + step, z) - shape(x, y - step, z),
    shape(x, y, z + step) - shape(x, y, z - step),
  ]);
}

/** How much of the light reaches a point, with a soft edge. */
function directLight(scene: Shape, [x, y, z]: Vector): number {
  let light = 1;
  for (let t = 0.8; t < CEILING && light > -1;) {
    const distance = scene(x + SHADOW_LIGHT[0] * t, y + SHADOW_LIGHT[1] * t, z + SHADOW_LIGHT[2] * t);
    light = Math.min(light, (5 * distance) / t);
    t += clamp(distance, 0.4, 4);
  }
  return smoothstep(-1, 1, light);
}

/** How open a point is to the room: less in corners and crevices. */
function ambientLight(scene: Shape, [x, y, z]: Vector, [nx, ny, nz]: Vector): number {
  let hidden = 0;
  for (const reach of [0.8, 1.8, 3.4])
    hidden += clamp(1 - scene(x + nx * reach, y + ny * reach, z + nz * reach) / reach);
  return 1 - hidden / 3.6;
}

/** What polished metal mirrors: one broad lamp, a dark cabin, and the panel at grazing angles. */
function surroundings([x, y, z]: Vector): number {
  const mirrored: Vector = [2 * z * x, 2 * z * y, 2 * z * z - 1];
  const facing = dot(mirrored, LIGHT);
  const cabin = 0.07 + 0.62 * smoothstep(0.05, 0.8, facing) + 0.5 * smoothstep(0.74, 0.92, facing);
  const bounce = 0.42 * smoothstep(-0.3, -0.75, facing);
  return (cabin + bounce) * mix(0.45, 1, smoothstep(-1, -0.5, mirrored[2]));
}

function shade(scene: Shape, solid: Solid, point: Vector): Pixel {
  const { color, metal, gloss } = typeof solid.material === 'function' ? solid.material(...point) : solid.material;
  const normal = normalAt(solid.shape, point);
  const direct = directLight(scene, [point[0] + normal[0] / 3, point[1] + normal[1] / 3, point[2] + normal[2] / 3]);
  const ambient = ambientLight(scene, point, normal);
  const matt = 0.46 * ambient + 0.74 * clamp(dot(normal, LIGHT)) * direct;
  const level = mix(matt, surroundings(normal) * ambient * mix(0.55, 1, direct), metal);
  const facing = clamp(dot(normal, HIGHLIGHT));
  const glint = 255 * gloss * direct * (0.75 * facing ** 44 + 0.3 * facing ** 9);
  return [color[0] * level + glint, color[1] * level + glint, color[2] * level + glint, 1];
}

/** Renders solids from straight ahead, the origin in the middle. The panel is clear except for their shadows. */
export function render(width: number, height: number, solids: Solid[]): Canvas {
  const scene: Shape = (x, y, z) => {
    let nearest = Infinity;
    for (const { shape } of solids) nearest = Math.min(nearest, shape(x, y, z));
    return nearest;
  };
  return sampled(width, height, SAMPLES, (column, row) => {
    const x = column - width / 2;
    const y = row - height / 2;
    for (let z = CEILING; z > 0;) {
      const distance = scene(x, y, z);
      const hit = distance < 0.03 ? solids.find(({ shape }) => shape(x, y, z) === distance) : undefined;
      if (hit) return shade(scene, hit, [x, y, z]);
      z -= distance * 0.9;
    }
    const light = mix(0.46, 1, directLight(scene, [x, y, 0])) * ambientLight(scene, [x, y, 0], [0, 0, 1]);
    // A shadow cut off by the frame would show as a box on the panel.
    const fade = smoothstep(0, 5, width / 2 - Math.abs(x)) * smoothstep(0, 5, height / 2 - Math.abs(y));
    return [4, 6, 10, (1 - light) * fade];
  });
}
