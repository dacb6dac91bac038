import type { Image } from '$lib/formats/image/image';
import type { Vector } from '$lib/model/cockpit/vectors';
import { SMALLEST_ROCK, type Obstacle, type Terrain } from '$lib/model/mechanics/place';
import { reversed, turned, UP } from '$lib/model/mechanics/pose';
import { clamped, squared } from '$lib/model/portable';
import { create, real53 } from 'lib0/prng';
import type { Picture } from '../../../supplies';
import { Recent } from './recent';

/** A finer height map is averaged down to so many cells a side. */
const MOST_CELLS = 128;
const PLAIN_CELLS = 20;
const BUMP_SEGMENTS = 12;
/** In metres, the run of a step's face. Jolt rounds a mesh's corners, and one with none would lose its triangles. */
const EDGE = 0.004;
const PLACING_TRIES = 20;

export interface Rock {
  readonly centre: Vector;
  readonly radius: number;
}

export interface Surface {
  readonly vertices: readonly Vector[];
  /** Their normals by the cross product point outwards. */
  readonly triangles: readonly (readonly [number, number, number])[];
}

function heightOf({ isStep, at, length, height, side }: Obstacle, x: number, z: number): number {
  const along = clamped(isStep ? 1 + (z - at) / EDGE : (z - at) / length, 0, 1);
  return height * (isStep ? along : 4 * along * (1 - along)) * (side ? clamped(0.5 + (side * x) / EDGE, 0, 1) : 1);
}

function spread(from: number, length: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, index) => from + (length * index) / cells);
}

/** Brightness from 0 to 1, in rows from the back to the front. */
function samplesOf({ width, height, data }: Image): number[][] {
  const spansOf = (pixels: number): [number, number][] => {
    const count = Math.min(pixels, MOST_CELLS + 1);
    return Array.from({ length: count }, (_, at) => [
      Math.floor((at * pixels) / count),
      Math.floor(((at + 1) * pixels) / count),
    ]);
  };
  return spansOf(height)
    .reverse()
    .map(([top, bottom]) =>
      spansOf(width).map(([left, right]) => {
        let sum = 0;
        for (let y = top; y < bottom; y++)
          for (let at = 4 * (y * width + left); at < 4 * (y * width + right); at += 4)
            sum += (data[at] ?? 0) + (data[at + 1] ?? 0) + (data[at + 2] ?? 0);
        return sum / (3 * 255 * (bottom - top) * (right - left));
      }),
    );
}

/** Between the items of a list, at a share of its length. */
function between<T>(items: readonly T[], share: number, valueOf: (item: T) => number): number {
  const at = clamped(share, 0, 1) * (items.length - 1);
  const [low = 0, high = low] = items.slice(Math.floor(at), Math.floor(at) + 2).map(valueOf);
  return low + (high - low) * (at % 1);
}

/** The surface of a terrain. */
export class Ground {
  readonly #samples: readonly (readonly number[])[];
  readonly #level: number;
  #surface: Surface | undefined;
  #rocks: readonly Rock[] | undefined;

  constructor(
    readonly terrain: Terrain,
    heightMap: Image | undefined,
  ) {
    this.#samples = heightMap ? samplesOf(heightMap) : [];
    this.#level = this.#brightnessAt(0, 0);
  }

  get surface(): Surface {
    return (this.#surface ??= this.#triangulate());
  }

  get rocks(): readonly Rock[] {
    return (this.#rocks ??= this.#scatter());
  }

  /** Before the ground is tilted, and without its rocks. */
  heightAt(x: number, z: number): number {
    const { relief, obstacles } = this.terrain;
    const mapped = relief * (this.#brightnessAt(x, z) - this.#level);
    return obstacles.reduce((sum, obstacle) => sum + heightOf(obstacle, x, z), mapped);
  }

  get up(): Vector {
    return turned(UP, this.terrain.tilt);
  }

  /** Whether a point is above or below it, rather than beyond its edge. */
  covers(point: Vector): boolean {
    const [x, , z] = turned(point, reversed(this.terrain.tilt));
    return Math.max(Math.abs(x), Math.abs(z)) <= this.terrain.size / 2;
  }

  /** At a right angle to the slope. */
  altitudeOf(point: Vector): number {
    const [x, y, z] = turned(point, reversed(this.terrain.tilt));
    return y - this.heightAt(x, z);
  }

  #brightnessAt(x: number, z: number): number {
    const { size } = this.terrain;
    return between(this.#samples, 0.5 + z / size, (row) => between(row, 0.5 + x / size, (value) => value));
  }

  #pointAt(x: number, z: number): Vector {
    return turned([x, this.heightAt(x, z), z], this.terrain.tilt);
  }

  /** An even grid, and the lines at which obstacles bend. */
  #linesOf(samples: number, bends: readonly number[]): number[] {
    const { size } = this.terrain;
    const inside = bends.filter((line) => Math.abs(line) < size / 2 - EDGE);
    const even = spread(-size / 2, size, samples > 1 ? samples - 1 : PLAIN_CELLS);
    const clear = even.filter((line) => inside.every((bend) => Math.abs(bend - line) > EDGE));
    return [...new Set([...clear, ...inside])].sort((a, b) => a - b);
  }

  #triangulate(): Surface {
    const { obstacles } = this.terrain;
    const xs = this.#linesOf(
      this.#samples[0]?.length ?? 0,
      obstacles.some(({ side }) => side) ? [-EDGE / 2, EDGE / 2] : [],
    );
    const zs = this.#linesOf(
      this.#samples.length,
      obstacles.flatMap(({ isStep, at, length }) => (isStep ? [at - EDGE, at] : spread(at, length, BUMP_SEGMENTS))),
    );
    const triangles = zs.slice(1).flatMap((_, row) =>
      xs.slice(1).flatMap((_, column): Surface['triangles'] => {
        const [near, far] = [row * xs.length + column, (row + 1) * xs.length + column];
        return [
          [near, far, far + 1],
          [near, far + 1, near + 1],
        ];
      }),
    );
    return { vertices: zs.flatMap((z) => xs.map((x) => this.#pointAt(x, z))), triangles };
  }

  #scatter(): Rock[] {
    const { covered, size, from, length, width, seed } = this.terrain.rocks;
    const dice = create(seed);
    const discs: { x: number; z: number; radius: number }[] = [];
    const overlaps = (x: number, z: number, radius: number): boolean =>
      discs.some((other) => squared(other.x - x) + squared(other.z - z) < squared(other.radius + radius));
    const anywhere = (): { x: number; z: number } => ({
      x: width * (real53(dice) - 0.5),
      z: from + length * real53(dice),
    });
    for (let left = covered; left > 0;) {
      const radius = (size / 2) * (SMALLEST_ROCK + (1 - SMALLEST_ROCK) * real53(dice));
      let spot = anywhere();
      for (let tries = 1; tries < PLACING_TRIES && overlaps(spot.x, spot.z, radius); tries++) spot = anywhere();
      discs.push({ ...spot, radius });
      left -= Math.PI * radius * radius;
    }
    return discs.map(({ x, z, radius }) => ({ centre: this.#pointAt(x, z), radius }));
  }
}

/** A run is built again for each edit and rewind, and its ground seldom changes. */
const grounds = new Recent<string, Ground>(8);

export function groundOf(terrain: Terrain, heightMap: Picture | undefined): Ground {
  return grounds.obtain(JSON.stringify([terrain, heightMap?.version]), () => new Ground(terrain, heightMap?.image));
}
