import { clamp, mix } from '../noise';

/** The signed distance to a solid, in pixels. x runs right, y down, and z out of the panel. */
export type Shape = (x: number, y: number, z: number) => number;
export type Vector = readonly [x: number, y: number, z: number];

/** Math.hypot guards against overflow, which makes it several times slower. */
export function length(x: number, y: number, z = 0): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** Raises a flat outline to `height` and rounds its top edge. */
export function extrude(outline: (x: number, y: number) => number, height: number, rounding: number): Shape {
  return (x, y, z) => {
    const side = outline(x, y) + rounding;
    const top = z - height + rounding;
    return Math.min(Math.max(side, top), 0) + length(Math.max(side, 0), Math.max(top, 0)) - rounding;
  };
}

export function disc(radius: number, height: number, rounding: number): Shape {
  return extrude((x, y) => length(x, y) - radius, height, rounding);
}

export function block(width: number, depth: number, corner: number, height: number, rounding: number): Shape {
  const outline = (x: number, y: number): number => {
    const across = Math.abs(x) - width / 2 + corner;
    const down = Math.abs(y) - depth / 2 + corner;
    return Math.min(Math.max(across, down), 0) + length(Math.max(across, 0), Math.max(down, 0)) - corner;
  };
  return extrude(outline, height, rounding);
}

/** A hexagonal nut whose corners are chamfered, as on a turned one. */
export function nut(radius: number, height: number): Shape {
  const outline = (x: number, y: number): number =>
    Math.max(Math.abs(y), Math.abs(x) * 0.866 + Math.abs(y) / 2) - radius;
  const prism = extrude(outline, height, 0.7);
  return (x, y, z) => Math.max(prism(x, y, z), (length(x, y) - radius + 1.2) * 0.55 + (z - height) * 0.83);
}

export function ball(radius: number, height: number): Shape {
  return (x, y, z) => length(x, y, z - height) - radius;
}

export function ring(radius: number, thickness: number, height: number): Shape {
  return (x, y, z) => length(length(x, y) - radius, z - height) - thickness;
}

/** A round-ended rod, tapering between two radii. */
export function rod(from: Vector, to: Vector, fromRadius: number, toRadius = fromRadius): Shape {
  const [fromX, fromY, fromZ] = from;
  const [dx, dy, dz] = [to[0] - fromX, to[1] - fromY, to[2] - fromZ];
  const square = dx * dx + dy * dy + dz * dz;
  return (x, y, z) => {
    const t = clamp(((x - fromX) * dx + (y - fromY) * dy + (z - fromZ) * dz) / square);
    return length(x - fromX - dx * t, y - fromY - dy * t, z - fromZ - dz * t) - mix(fromRadius, toRadius, t);
  };
}

export function cut(shape: Shape, hole: Shape): Shape {
  return (x, y, z) => Math.max(shape(x, y, z), -hole(x, y, z));
}

/** Joins two shapes with a fillet. */
export function blend(first: Shape, second: Shape, fillet: number): Shape {
  return (x, y, z) => {
    const a = first(x, y, z);
    const b = second(x, y, z);
    return Math.min(a, b) - Math.max(fillet - Math.abs(a - b), 0) ** 2 / (4 * fillet);
  };
}

/** Turns a shape, or anything else that is a function of position, clockwise. */
export function turn<T>(field: (x: number, y: number, z: number) => T, degrees: number): typeof field {
  const sin = Math.sin((degrees * Math.PI) / 180);
  const cos = Math.cos((degrees * Math.PI) / 180);
  return (x, y, z) => field(x * cos + y * sin, y * cos - x * sin, z);
}
