// Where a body is and how it is turned, in the frame of `cockpit/vectors.ts`: x right, y up and z forward.
import { quat, vec3 } from 'gl-matrix';
import { cross, dot, plus, unit, type Vector } from '../cockpit/vectors';
import { portable } from '../portable';

/** A quaternion. */
export type Rotation = readonly [x: number, y: number, z: number, w: number];

export interface Pose {
  readonly position: Vector;
  readonly rotation: Rotation;
}

export const ZERO: Vector = [0, 0, 0];
export const RIGHT: Vector = [1, 0, 0];
export const UP: Vector = [0, 1, 0];
export const FORWARD: Vector = [0, 0, 1];
export const AT_ORIGIN: Pose = { position: ZERO, rotation: [0, 0, 0, 1] };
export const DEGREE = Math.PI / 180;

// gl-matrix writes into what it is given, which would otherwise be single precision.
const fresh = (): [number, number, number, number] => [0, 0, 0, 1];

export const scaled = (vector: Vector, times: number): Vector => plus(ZERO, vector, times);
export const stretched = (vector: Vector, by: Vector): Vector =>
  vec3.multiply([0, 0, 0], vector, by) as unknown as Vector;
/** What is left of a vector without its part along a direction of the length 1. */
export const across = (vector: Vector, direction: Vector): Vector => plus(vector, direction, -dot(vector, direction));
export const turned = (vector: Vector, by: Rotation): Vector =>
  vec3.transformQuat([0, 0, 0], vector, by) as unknown as Vector;
/** `inner` first, and then `outer`. */
export const combined = (outer: Rotation, inner: Rotation): Rotation =>
  quat.multiply(fresh(), outer, inner) as unknown as Rotation;
export const reversed = ([x, y, z, w]: Rotation): Rotation => [-x, -y, -z, w];

export function about(axis: Vector, degrees: number): Rotation {
  const half = (degrees * DEGREE) / 2;
  return quat.normalize(fresh(), [
    ...scaled(axis, portable(Math.sin(half))),
    portable(Math.cos(half)),
  ]) as unknown as Rotation;
}

/** Nose up, nose right and right side down are positive, as a pilot has them. */
export function fromAngles([pitch, heading, roll]: Vector): Rotation {
  return combined(about(UP, heading), combined(about(RIGHT, -pitch), about(FORWARD, -roll)));
}

function degreesOf(y: number, x: number): number {
  return portable(Math.atan2(y, x) / DEGREE) + 0;
}

/** In degrees: what is less to the left of forward reads 0 rather than 360. */
const NORTH = 0.05;

export function anglesOf(rotation: Rotation): { pitch: number; heading: number; roll: number } {
  const [[x, y, z], right, up] = [turned(FORWARD, rotation), turned(RIGHT, rotation), turned(UP, rotation)];
  const heading = degreesOf(x, z);
  return {
    pitch: degreesOf(y, Math.sqrt(x * x + z * z)),
    heading: heading < -NORTH ? heading + 360 : Math.max(0, heading),
    roll: degreesOf(-right[1], up[1]),
  };
}

export function degreesBetween(a: Vector, b: Vector): number {
  return degreesOf(vec3.length(cross(a, b)), dot(a, b));
}

/** Turns forward into `direction` and up into `up`, which are at a right angle. */
export function facing(direction: Vector, up: Vector): Rotation {
  const basis = [...cross(up, direction), ...up, ...direction];
  return quat.normalize(fresh(), quat.fromMat3(fresh(), basis)) as unknown as Rotation;
}

/** A direction at a right angle to this one: as near to up as can be, or to forward if this one is vertical. */
export function upFor(direction: Vector): Vector {
  return unit(across(Math.abs(direction[1]) > 0.99 ? FORWARD : UP, direction));
}

/** A point of the frame that has this pose, as it is seen from outside. */
export function placed(point: Vector, { position, rotation }: Pose): Vector {
  return plus(position, turned(point, rotation));
}

/** `inner` is given in the frame that has the pose `outer`. */
export function within(outer: Pose, inner: Pose): Pose {
  return { position: placed(inner.position, outer), rotation: combined(outer.rotation, inner.rotation) };
}

export function inverse({ position, rotation }: Pose): Pose {
  const back = reversed(rotation);
  return { position: turned(scaled(position, -1), back), rotation: back };
}

/** Right becomes left. */
export const mirrored = ([x, y, z]: Vector): Vector => [0 - x, y, z];

export function mirroredPose({ position, rotation: [x, y, z, w] }: Pose): Pose {
  return { position: mirrored(position), rotation: [x, -y, -z, w] };
}
