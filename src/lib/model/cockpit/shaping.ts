// The shapes that pointing and dragging make. Each quadrilateral is a flat parallelogram, also after rounding.
import { quat, vec3 } from 'gl-matrix';
import type { Point } from '../placement';
import { centreOf, type Corners, type Shape } from './areas';
import { cross, lengthOf, minus, plus, rounded, unit, type Vector } from './vectors';

/** Nothing smaller could be clicked. */
export const LEAST_SIDE_M = 0.001;
const ZERO: Vector = [0, 0, 0];

export function middleOf(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), ZERO);
}

/** The top edge and the left edge, from the top left. */
export function edgesOf([topLeft, topRight, bottomLeft]: Corners): [across: Vector, down: Vector] {
  return [minus(topRight, topLeft), minus(bottomLeft, topLeft)];
}

/** A point by its shares of the way across and down. */
export function pointOn(corners: Corners, { x, y }: Point): Vector {
  const [across, down] = edgesOf(corners);
  return plus(plus(corners[0], across, x), down, y);
}

export function parallelogram(topLeft: Vector, across: Vector, down: Vector): Corners {
  const [origin, right, below] = [rounded(topLeft), rounded(across), rounded(down)];
  const topRight = rounded(plus(origin, right));
  return [origin, topRight, rounded(plus(origin, below)), rounded(plus(topRight, below))];
}

export function hasArea(corners: Corners): boolean {
  const [across, down] = edgesOf(corners);
  return lengthOf(cross(across, down)) / Math.max(lengthOf(across), lengthOf(down)) >= LEAST_SIDE_M / 2;
}

/**
 * The parallelogram nearest to four points in any order. `seen` tells where a point shows, with y downwards, and so
 * which corner is the top left. Nothing if the points enclose no area.
 */
export function quadThrough(points: readonly Vector[], seen: (point: Vector) => Point): Corners | undefined {
  const centre = middleOf(points);
  const middle = seen(centre);
  const angleOf = (point: Vector): number => Math.atan2(seen(point).y - middle.y, seen(point).x - middle.x);
  const loop = points.toSorted((a, b) => angleOf(a) - angleOf(b));
  const at = (index: number): Vector => loop[index % 4] ?? ZERO;
  const ways = [0, 1, 2, 3].map((first) => {
    const across = middleOf([minus(at(first + 1), at(first)), minus(at(first + 2), at(first + 3))]);
    const down = middleOf([minus(at(first + 3), at(first)), minus(at(first + 2), at(first + 1))]);
    const heading = (edge: Vector): number => {
      const { x, y } = seen(plus(centre, edge, 0.5));
      return Math.atan2(y - middle.y, x - middle.x);
    };
    return { across, down, uprightness: Math.cos(heading(across)) + Math.sin(heading(down)) };
  });
  const { across, down } = ways.reduce((best, way) => (way.uprightness > best.uprightness ? way : best));
  const corners = parallelogram(plus(plus(centre, across, -0.5), down, -0.5), across, down);
  return points.length === 4 && hasArea(corners) ? corners : undefined;
}

export function movedBy(shape: Shape, by: Vector): Shape {
  if (shape.type === 'sphere') return { ...shape, centre: rounded(plus(shape.centre, by)) };
  return { type: 'quad', corners: parallelogram(plus(shape.corners[0], by), ...edgesOf(shape.corners)) };
}

/** Tilts a quadrilateral about its middle, as the surface beneath it turns from one normal to another. */
export function tilted(shape: Shape, from: Vector, to: Vector): Shape {
  if (shape.type === 'sphere') return shape;
  const turn = quat.rotationTo([0, 0, 0, 1], from, to);
  const [across = ZERO, down = ZERO] = edgesOf(shape.corners).map(
    (edge) => vec3.transformQuat([0, 0, 0], edge, turn) as unknown as Vector,
  );
  return { type: 'quad', corners: parallelogram(plus(plus(centreOf(shape), across, -0.5), down, -0.5), across, down) };
}

/** Takes the edges that a handle holds (-1 the left or top, 1 the right or bottom) to shares of the way across and down. */
export function stretched(corners: Corners, handle: Point, to: Point): Corners {
  const [across, down] = edgesOf(corners);
  const span = (side: number, share: number, edge: Vector): [start: number, length: number] => {
    const least = LEAST_SIDE_M / lengthOf(edge);
    const start = side < 0 ? Math.min(share, 1 - least) : 0;
    return [start, (side > 0 ? Math.max(share, least) : 1) - start];
  };
  const [[x, width], [y, height]] = [span(handle.x, to.x, across), span(handle.y, to.y, down)];
  return parallelogram(pointOn(corners, { x, y }), plus(ZERO, across, width), plus(ZERO, down, height));
}

/** The same area, with the next corner clockwise as its top left. */
export function turned([topLeft, topRight, bottomLeft, bottomRight]: Corners): Corners {
  return [topRight, bottomRight, topLeft, bottomLeft];
}

export function normalOf(corners: Corners): Vector {
  return unit(cross(...edgesOf(corners)));
}
