// Points and directions in the vessel's frame: metres, left-handed, with x right, y up and z forward.
import { vec3 } from 'gl-matrix';
import { asNumbers, type Value } from '../value';

export type Vector = readonly [x: number, y: number, z: number];

/** `direction` has the length 1. */
export interface Ray {
  readonly from: Vector;
  readonly direction: Vector;
}

// gl-matrix writes into what it is given, which would otherwise be single precision.
const fresh = (): [number, number, number] => [0, 0, 0];

export const minus = (a: Vector, b: Vector): Vector => vec3.subtract(fresh(), a, b) as unknown as Vector;
export const cross = (a: Vector, b: Vector): Vector => vec3.cross(fresh(), a, b) as unknown as Vector;
export const unit = (a: Vector): Vector => vec3.normalize(fresh(), a) as unknown as Vector;
/** `a + b * times` */
export const plus = (a: Vector, b: Vector, times = 1): Vector =>
  vec3.scaleAndAdd(fresh(), a, b, times) as unknown as Vector;
// One by one, or the bundler would keep all of `vec3`.
export const dot = vec3.dot;
export const lengthOf = vec3.length;
export const distance = vec3.distance;

export function rayThrough(from: Vector, to: Vector): Ray {
  return { from, direction: unit(minus(to, from)) };
}

export function asVector(value: Value | undefined): Vector | undefined {
  const [x, y, z, more] = asNumbers(value);
  return x === undefined || y === undefined || z === undefined || more !== undefined ? undefined : [x, y, z];
}

/** To a hundredth of a millimetre, as the files have them. */
export function rounded(vector: Vector): Vector {
  const [x = 0, y = 0, z = 0] = vector.map((part) => Number(part.toFixed(5)) || 0);
  return [x, y, z];
}
