// A terrain or a space, as it is written. `ground.ts` gives a terrain its surface.
import type { Entity } from '../entity';
import { inFigures, MAX_OBSTACLES, MAX_ROCKS } from '../limits';
import { frictionOf, type Friction } from './friction';
import { about, RIGHT, turned, UP, type Rotation } from './pose';
import type { Sheet } from './sheet';

export const OBSTACLES = 'obstacles';
export const USUAL_ROCKS = { size_m: 0.2, from_m: 1.5, length_m: 10, width_m: 6, seed: 1 };
export const USUAL_OBSTACLE = { at_m: 2, length_m: 0.5 };
/** Rocks are evenly of any size from this share of the largest up. */
export const SMALLEST_ROCK = 1 / 3;
/** The mean square of those shares. */
const MEAN_ROCK_AREA = (1 + SMALLEST_ROCK + SMALLEST_ROCK * SMALLEST_ROCK) / 3;

/** It lies across the way forward, from `at` on. A step goes on to the end of the ground. */
export interface Obstacle {
  readonly isStep: boolean;
  readonly at: number;
  readonly length: number;
  readonly height: number;
  /** -1 for the left half, 1 for the right, and 0 for both. */
  readonly side: number;
}

export interface RockField {
  /** In m², seen from above. */
  readonly covered: number;
  readonly size: number;
  readonly from: number;
  readonly length: number;
  readonly width: number;
  readonly seed: number;
}

export interface Terrain {
  readonly size: number;
  /** The ground is made level, and then tilted about the origin. */
  readonly tilt: Rotation;
  readonly heightMap?: string;
  readonly relief: number;
  readonly obstacles: readonly Obstacle[];
  readonly rocks: RockField;
}

export interface Place {
  readonly entity: Entity;
  readonly gravity: number;
  readonly friction: Friction;
  readonly terrain?: Terrain;
}

function obstacleOf([name, own]: [string, Sheet]): Obstacle {
  if (!own.has('height_m'))
    own.complain(
      'height_m',
      `does not say how high "${name}" is.`,
      'Add height_m. Below 0 it goes down.',
      'missing-key',
    );
  return {
    isStep: own.text('type') !== 'bump',
    at: own.number('at_m') ?? USUAL_OBSTACLE.at_m,
    length: own.number('length_m') ?? USUAL_OBSTACLE.length_m,
    height: own.number('height_m') ?? 0,
    side: { left: -1, right: 1 }[own.text('side') ?? ''] ?? 0,
  };
}

function rockFieldOf(sheet: Sheet): RockField {
  const read = (key: keyof typeof USUAL_ROCKS): number => sheet.number(`rocks.${key}`) ?? USUAL_ROCKS[key];
  const [size, length, width] = [read('size_m'), read('length_m'), read('width_m')];
  const covered = ((sheet.number('rocks.coverage_percent') ?? 0) / 100) * length * width;
  const count = Math.round(covered / ((Math.PI / 4) * size * size * MEAN_ROCK_AREA));
  if (count > MAX_ROCKS) {
    const message = `would have about ${inFigures(count)} rocks, and the limit is ${inFigures(MAX_ROCKS)}.`;
    sheet.complain('rocks.coverage_percent', message, 'Make the rocks larger, or their field smaller.', 'too-large');
  }
  return { covered: count > MAX_ROCKS ? 0 : covered, size, from: read('from_m'), length, width, seed: read('seed') };
}

export function placeOf(sheet: Sheet): Place {
  const place = { entity: sheet.entity, gravity: sheet.number('gravity_m_s2') ?? 0, friction: frictionOf(sheet) };
  const size = sheet.number('ground_m');
  if (size === undefined) return place;
  const obstacles = sheet.parts(OBSTACLES);
  obstacles[MAX_OBSTACLES]?.[1].complain(
    'type',
    `has more than ${MAX_OBSTACLES} obstacles.`,
    'Use a height map.',
    'too-large',
  );
  const contour = turned(RIGHT, about(UP, sheet.number('slope_heading_deg') ?? 0));
  const terrain = {
    size,
    tilt: about(contour, -(sheet.number('slope_deg') ?? 0)),
    heightMap: sheet.text('height_map'),
    relief: sheet.number('relief_m') ?? 1,
    obstacles: obstacles.map(obstacleOf),
    rocks: rockFieldOf(sheet),
  };
  return { ...place, terrain };
}
