// Builds the geometry of a mesh group, in Orbiter's frame.
import { cross, dot, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import type { Point, Rect } from '../canvas';

export interface Vertex {
  at: Vector;
  normal: Vector;
  uv?: Point;
}

/** A flat face with pixels on it. */
export class Sheet {
  readonly normal: Vector;

  /** `across` and `down` are the steps of one pixel. */
  constructor(
    private readonly origin: Vector,
    private readonly across: Vector,
    private readonly down: Vector,
  ) {
    this.normal = unit(cross(across, down));
  }

  static between([topLeft, topRight, bottomLeft]: [Vector, Vector, Vector], width: number, height: number): Sheet {
    const step = (to: Vector, pixels: number): Vector => plus([0, 0, 0], minus(to, topLeft), 1 / pixels);
    return new Sheet(topLeft, step(topRight, width), step(bottomLeft, height));
  }

  at([x, y]: Point, lift = 0): Vector {
    return plus(plus(plus(this.origin, this.across, x), this.down, y), this.normal, lift);
  }

  pixelUnder(point: Vector): Point {
    const along = (step: Vector): number => dot(minus(point, this.origin), step) / dot(step, step);
    return [along(this.across), along(this.down)];
  }
}

/** Clockwise. */
export function outlineOf({ x, y, width, height }: Rect): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** Each item with the next, and the last with the first. */
export function sidesOf<T>(ring: readonly T[]): [T, T][] {
  return ring.map((item, index) => [item, ring[(index + 1) % ring.length] ?? item]);
}

export class Solid {
  readonly vertices: Vertex[] = [];
  readonly triangles: number[][] = [];

  /** A convex face, which is seen from the side that `towards` points to. */
  face(corners: Vector[], towards: Vector, uvs: Point[] = []): this {
    const [a = towards, b = a, c = a] = corners;
    const square = unit(cross(minus(b, a), minus(c, a)));
    const normal = dot(square, towards) < 0 ? minus([0, 0, 0], square) : square;
    const first = this.vertices.length;
    this.vertices.push(...corners.map((at, index) => ({ at, normal, uv: uvs[index] })));
    for (let index = 2; index < corners.length; index++) this.#triangle(first, first + index - 1, first + index);
    return this;
  }

  /** A convex part of a sheet. `picture` is the part that the whole texture covers. */
  patch(sheet: Sheet, outline: Point[], lift: number, picture?: Rect): this {
    const uvs =
      picture && outline.map(([x, y]): Point => [(x - picture.x) / picture.width, (y - picture.y) / picture.height]);
    return this.face(
      outline.map((point) => sheet.at(point, lift)),
      sheet.normal,
      uvs,
    );
  }

  /** A convex, clockwise part of a sheet, as a block between two heights. */
  block(sheet: Sheet, outline: Point[], from: number, to: number, picture?: Rect): this {
    for (const [a, b] of sidesOf(outline)) {
      const outwards = cross(minus(sheet.at(b), sheet.at(a)), sheet.normal);
      const uvs = picture && [a, b, b, a].map(([x, y]): Point => [x / picture.width, y / picture.height]);
      this.face([sheet.at(a, from), sheet.at(b, from), sheet.at(b, to), sheet.at(a, to)], outwards, uvs);
    }
    const back = outline.map((point) => sheet.at(point, from));
    if (from < 0) this.face(back, minus([0, 0, 0], sheet.normal));
    return this.patch(sheet, outline, to, picture);
  }

  /** Turns a profile of `[radius, height]` about an axis. A point that is given twice makes a sharp edge. */
  lathe(origin: Vector, axis: Vector, profile: Point[], segments = 12): this {
    const right = unit(cross(axis, Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
    const ahead = cross(axis, right);
    profile.forEach((point, ring) => {
      const [[radius, height], before, after] = [point, profile[ring - 1] ?? point, profile[ring + 1] ?? point];
      const first = this.vertices.length;
      for (let index = 0; index < segments; index++) {
        const angle = (2 * Math.PI * (index + 0.5)) / segments;
        const out = plus(plus([0, 0, 0], right, Math.cos(angle)), ahead, Math.sin(angle));
        const normal = unit(plus(plus([0, 0, 0], out, after[1] - before[1]), axis, before[0] - after[0]));
        this.vertices.push({ at: plus(plus(origin, axis, height), out, radius), normal });
      }
      if (before[0] === radius && before[1] === height) return;
      for (let index = 0; index < segments; index++) {
        const [a, b] = [first + index, first + ((index + 1) % segments)];
        if (radius > 0) this.#triangle(a, b, a - segments);
        if (before[0] > 0) this.#triangle(b, b - segments, a - segments);
      }
    });
    return this;
  }

  tube(from: Vector, to: Vector, radius: number, segments = 8): this {
    const axis = minus(to, from);
    const profile: Point[] = [0, Math.hypot(...axis)].map((height) => [radius, height]);
    return this.lathe(from, unit(axis), profile, segments);
  }

  ball(middle: Vector, radius: number, axis: Vector = [0, 1, 0], rings = 6): this {
    const profile = Array.from({ length: rings + 1 }, (_, ring): Point => {
      const angle = (Math.PI * ring) / rings;
      return [ring % rings === 0 ? 0 : radius * Math.sin(angle), -radius * Math.cos(angle)];
    });
    return this.lathe(middle, axis, profile, 2 * rings);
  }

  /** Wound so that it is seen from where its normals point. */
  #triangle(...corners: [number, number, number]): void {
    const [a, b, c] = corners.map((index) => this.vertices[index]) as [Vertex, Vertex, Vertex];
    const front = cross(minus(b.at, a.at), minus(c.at, a.at));
    this.triangles.push(dot(front, plus(plus(a.normal, b.normal), c.normal)) < 0 ? corners.reverse() : corners);
  }
}
