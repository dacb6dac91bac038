import type { Point, Rect } from './placement';

/** A transformation of the plane, in the order that a canvas takes it. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export function transformed([a, b, c, d, e, f]: Affine, { x, y }: Point): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** Where a point came from. It is not finite if the plane has been flattened to a line. */
export function untransformed([a, b, c, d, e, f]: Affine, { x, y }: Point): Point {
  const area = a * d - b * c;
  return { x: (d * (x - e) - c * (y - f)) / area, y: (a * (y - f) - b * (x - e)) / area };
}

/** The whole pixels that hold a transformed rectangle, with its smoothed edge. */
export function boundsAfter(affine: Affine, { x, y, width, height }: Rect): Rect {
  const corners = [x, x + width].flatMap((left) =>
    [y, y + height].map((top) => transformed(affine, { x: left, y: top })),
  );
  const [xs, ys] = [corners.map((corner) => corner.x), corners.map((corner) => corner.y)];
  const [left, top] = [Math.floor(Math.min(...xs)) - 1, Math.floor(Math.min(...ys)) - 1];
  return {
    x: left,
    y: top,
    width: Math.ceil(Math.max(...xs)) + 1 - left,
    height: Math.ceil(Math.max(...ys)) + 1 - top,
  };
}
