// Where the view looks from, in the model's frame. It never rolls, like Orbiter's.
import { cross, dot, lengthOf, minus, plus, unit, type Ray, type Vector } from '$lib/model/cockpit/vectors';
import type { Point } from '$lib/model/placement';

export interface Camera {
  readonly position: Vector;
  /** Of length 1. */
  readonly direction: Vector;
  /** From top to bottom. */
  readonly fovDeg: number;
}

export interface Ball {
  readonly centre: Vector;
  readonly radius: number;
}

export const NEAR_M = 0.01;
const MOST_PITCH = 0.499 * Math.PI;

function axesOf(direction: Vector): [right: Vector, up: Vector, forward: Vector] {
  const level = cross([0, 1, 0], direction);
  const right: Vector = lengthOf(level) > 1e-9 ? unit(level) : [1, 0, 0];
  return [right, cross(direction, right), direction];
}

/** A camera with a picture of some size, in CSS pixels. */
export class Lens {
  readonly right: Vector;
  readonly up: Vector;
  /** How large a metre shows that is a metre away. */
  readonly focalPx: number;

  constructor(
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    [this.right, this.up] = axesOf(camera.direction);
    this.focalPx = height / 2 / Math.tan((camera.fovDeg * Math.PI) / 360);
  }

  depthOf(point: Vector): number {
    return dot(minus(point, this.camera.position), this.camera.direction);
  }

  isAhead(point: Vector): boolean {
    return this.depthOf(point) > NEAR_M;
  }

  /** Only for a point that is ahead. */
  readonly project = (point: Vector): Point => {
    const [offset, scale] = [minus(point, this.camera.position), this.focalPx / this.depthOf(point)];
    return { x: this.width / 2 + dot(offset, this.right) * scale, y: this.height / 2 - dot(offset, this.up) * scale };
  };

  shows(point: Vector): boolean {
    const { x, y } = this.project(point);
    return this.isAhead(point) && x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  rayAt({ x, y }: Point): Ray {
    const { position, direction } = this.camera;
    const aside = plus(direction, this.right, (x - this.width / 2) / this.focalPx);
    return { from: position, direction: unit(plus(aside, this.up, (this.height / 2 - y) / this.focalPx)) };
  }
}

/** Turns right and up by angles in radians, and swings around `pivot` so that it stays where it shows. */
export function turnedAbout(camera: Camera, pivot: Vector, right: number, up: number): Camera {
  const [x, y, z] = camera.direction;
  const yaw = Math.atan2(x, z) + right;
  const pitch = Math.max(-MOST_PITCH, Math.min(MOST_PITCH, Math.atan2(y, Math.hypot(x, z)) + up));
  const direction: Vector = [Math.cos(pitch) * Math.sin(yaw), Math.sin(pitch), Math.cos(pitch) * Math.cos(yaw)];
  const [offset, before] = [minus(camera.position, pivot), axesOf(camera.direction)];
  const position = axesOf(direction).reduce(
    (sum, axis, index) => plus(sum, axis, dot(offset, before[index] ?? axis)),
    pivot,
  );
  return { ...camera, position, direction };
}

/** Just far enough away to see all of a ball. */
export function framing({ centre, radius }: Ball, direction: Vector, fovDeg: number): Camera {
  return { position: plus(centre, direction, -radius / Math.sin((fovDeg * Math.PI) / 360)), direction, fovDeg };
}

/** Around points that are given as three numbers each. */
export function ballAround(lists: readonly ArrayLike<number>[]): Ball | undefined {
  const least: [number, number, number] = [Infinity, Infinity, Infinity];
  const most: typeof least = [-Infinity, -Infinity, -Infinity];
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      const axis = (at % 3) as 0 | 1 | 2;
      least[axis] = Math.min(least[axis], list[at] ?? 0);
      most[axis] = Math.max(most[axis], list[at] ?? 0);
    }
  }
  const span = minus(most, least);
  return span.every(Number.isFinite) ? { centre: plus(least, span, 0.5), radius: lengthOf(span) / 2 } : undefined;
}
