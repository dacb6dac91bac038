import type { Vector } from '../cockpit/vectors';
import { diagonal, placedMass, type Mass } from './mass';
import { about, fromAngles, mirroredPose, placed, RIGHT, stretched, turned, UP, ZERO, type Pose } from './pose';
import type { Sheet } from './sheet';

export const SHAPES = 'shapes';

/** A cylinder stands along its y. With unequal sides it is elliptic, and a sphere is an ellipsoid. */
export interface Shape {
  readonly name: string;
  readonly type: keyof typeof SOLIDS;
  readonly size: Vector;
  readonly pose: Pose;
}

/** So many directions, evenly about y. */
export function ring(count: number): Vector[] {
  return Array.from({ length: count }, (_, index) => turned(RIGHT, about(UP, (360 * index) / count)));
}

const SIDES = [-0.5, 0.5];
const RIM_POINTS = 8;

/** Of the size 1: the volume, the mean of x², y² and z² within it, and the points that it can stand on. */
const SOLIDS = {
  box: {
    volume: 1,
    spread: [1 / 12, 1 / 12, 1 / 12],
    corners: SIDES.flatMap((x) => SIDES.flatMap((y) => SIDES.map((z): Vector => [x, y, z]))),
  },
  cylinder: {
    volume: Math.PI / 4,
    spread: [1 / 16, 1 / 12, 1 / 16],
    corners: SIDES.flatMap((y) => ring(RIM_POINTS).map(([x, , z]): Vector => [x / 2, y, z / 2])),
  },
  sphere: { volume: Math.PI / 6, spread: [1 / 20, 1 / 20, 1 / 20], corners: [] },
} as const;

export function shapesOf(sheet: Sheet, isMirrored: boolean): Shape[] {
  return sheet.parts(SHAPES).map(([name, own]) => {
    if (!own.has('size_m'))
      own.complain('size_m', `has no size for the shape "${name}".`, 'Add size_m = [x, y, z].', 'missing-key');
    const pose = { position: own.vector('offset_m'), rotation: fromAngles(own.vector('orientation_deg')) };
    return {
      name,
      // The field has no other choices.
      type: (own.text('type') ?? 'box') as Shape['type'],
      size: own.size('size_m', [1, 1, 1]),
      pose: isMirrored ? mirroredPose(pose) : pose,
    };
  });
}

export function massOfShape({ type, size, pose }: Shape, density: number): Mass {
  const kg = density * SOLIDS[type].volume * size[0] * size[1] * size[2];
  const [x, y, z] = stretched(stretched(size, size), SOLIDS[type].spread);
  return placedMass({ kg, centre: ZERO, inertia: diagonal([kg * (y + z), kg * (x + z), kg * (x + y)]) }, pose);
}

/** A box's corners, and points around a cylinder's rims. A sphere has none: it touches wherever it is lowest. */
export function touchdownPointsOf({ type, size, pose }: Shape): Vector[] {
  return SOLIDS[type].corners.map((corner: Vector) => placed(stretched(corner, size), pose));
}

/** How far below its centre a cylinder or a sphere reaches. */
export function reachDown({ type, size, pose: { rotation } }: Shape): number {
  const half = (axis: Vector): number => Math.abs(turned(stretched(axis, size), rotation)[1]) / 2;
  const [x, y, z] = [half(RIGHT), half(UP), half([0, 0, 1])];
  return type === 'cylinder' ? y + Math.sqrt(x * x + z * z) : Math.sqrt(x * x + y * y + z * z);
}
