// Which area a click goes to in Orbiter. It asks neither how near a thing is nor what stands in front of it.
import type { ClickArea, Shape } from './areas';
import { cross, dot, lengthOf, minus, plus, type Ray } from './vectors';

/** What Orbiter passes to the vessel. For a sphere, `x` is how far from the centre the ray passes, in metres. */
export interface Passed {
  readonly x: number;
  readonly y: number;
}

export interface Hit extends Passed {
  readonly area: ClickArea;
}

/** Also beyond the shape's edge, as while a button is held. Nothing if the ray runs along a quadrilateral's plane. */
export function passedBy(shape: Shape, { from, direction }: Ray): (Passed & { isAhead: boolean }) | undefined {
  if (shape.type === 'sphere') {
    const towards = minus(shape.centre, from);
    return { x: lengthOf(cross(towards, direction)), y: 0, isAhead: dot(towards, direction) > 0 };
  }
  const [origin, topRight, bottomLeft] = shape.corners;
  const [across, down] = [minus(topRight, origin), minus(bottomLeft, origin)];
  const normal = cross(across, down);
  const depth = dot(minus(origin, from), normal) / dot(direction, normal);
  if (!Number.isFinite(depth)) return undefined;
  const within = minus(plus(from, direction, depth), origin);
  const size = dot(normal, normal);
  return {
    x: dot(cross(within, down), normal) / size,
    y: dot(cross(across, within), normal) / size,
    isAhead: depth > 0,
  };
}

/** A quadrilateral that is hit replaces the match so far. A sphere does if it is hit more squarely than those before it. */
export function pick(areas: readonly ClickArea[], ray: Ray): Hit | undefined {
  let hit: Hit | undefined;
  let leastShare = 1;
  for (const area of areas) {
    const { shape } = area;
    const passed = passedBy(shape, ray);
    if (!passed?.isAhead) continue;
    const { x, y } = passed;
    if (shape.type === 'sphere' && x / shape.radius < leastShare)
      [hit, leastShare] = [{ area, x, y }, x / shape.radius];
    if (shape.type === 'quad' && x >= 0 && x <= 1 && y >= 0 && y <= 1) hit = { area, x, y };
  }
  return hit;
}
