import type { Canvas } from '@napi-rs/canvas';
import { sampled } from '../canvas';
import { clouds, smoothstep } from '../noise';

/** As `ground_m` and `relief_m` of the rover's terrain have them. */
const [SIDE_M, RELIEF_M] = [48, 5];
const PIXELS = 65;
/** The height of the rover's start, as a share of the relief. */
const START_LEVEL = 0.35;

/** In metres: a level patch to start on, a crater ahead to the left, and a hill to the right that is too steep to climb. */
function heightAt(x: number, z: number): number {
  const from = (atX: number, atZ: number): number => Math.hypot(x - atX, z - atZ);
  const bell = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));
  const crater = 0.5 * bell(from(-9, 12) - 5, 1.6) - 1.3 * bell(from(-9, 12), 3.6);
  const hill = 2.9 * bell(from(11, 6), 3.6);
  const dunes = 0.55 * clouds(x / 7 + 3, z / 7, 3);
  return (crater + hill + dunes) * smoothstep(3.5, 7, from(0, 0));
}

/** The rover's site from above, with forward at the top. */
export function heightMap(): Canvas {
  const metres = (pixel: number): number => ((pixel - PIXELS / 2) * SIDE_M) / (PIXELS - 1);
  return sampled(PIXELS, PIXELS, 1, (x, y) => {
    const grey = 255 * (START_LEVEL + heightAt(metres(x), -metres(y)) / RELIEF_M);
    return [grey, grey, grey, 1];
  });
}
