// How far a point is from a mesh. three.js could tell too, but the checks also run where it is never loaded.
import type { Mesh } from './mesh';
import { cross, distance, dot, lengthOf, minus, plus, type Vector } from './vectors';

type Triangle = readonly [Vector, Vector, Vector];

const TRIANGLES_PER_LEAF = 8;
/** A place on the curve and a triangle's number share one float, so that a typed array can sort them. */
const [CURVE_BITS, MAX_TRIANGLES] = [9, 2 ** 26];

function distanceToEdge(point: Vector, from: Vector, to: Vector): number {
  const along = minus(to, from);
  const share = dot(minus(point, from), along) / dot(along, along) || 0;
  return distance(point, plus(from, along, Math.min(1, Math.max(0, share))));
}

function distanceToTriangle(point: Vector, [a, b, c]: Triangle): number {
  const normal = cross(minus(b, a), minus(c, a));
  const isWithin = (from: Vector, to: Vector): boolean => dot(cross(minus(to, from), minus(point, from)), normal) > 0;
  return isWithin(a, b) && isWithin(b, c) && isWithin(c, a)
    ? Math.abs(dot(minus(point, a), normal)) / lengthOf(normal)
    : Math.min(distanceToEdge(point, a, b), distanceToEdge(point, b, c), distanceToEdge(point, c, a));
}

/** Along a Z-order curve, on which neighbours in space are mostly neighbours too. */
function inSpatialOrder(corners: Float32Array): Uint32Array {
  const keys = new Float64Array(corners.length / 9).map((_, triangle) => triangle);
  const spread = Array.from({ length: 2 ** CURVE_BITS }, (_, cell) => parseInt(cell.toString(2), 8) * MAX_TRIANGLES);
  for (let axis = 0; axis < 3; axis++) {
    let [least, most] = [Infinity, -Infinity];
    for (let at = axis; at < corners.length; at += 9) {
      least = Math.min(least, corners[at] ?? 0);
      most = Math.max(most, corners[at] ?? 0);
    }
    const scale = (spread.length - 1) / (most - least || 1);
    for (let triangle = 0; triangle < keys.length; triangle++) {
      const cell = Math.floor(((corners[9 * triangle + axis] ?? 0) - least) * scale);
      keys[triangle] = (keys[triangle] ?? 0) + (spread[cell] ?? 0) * (1 << axis);
    }
  }
  keys.sort();
  return new Uint32Array(keys.length).map((_, at) => (keys[at] ?? 0) % MAX_TRIANGLES);
}

/** A mesh's triangles in a binary tree of boxes. Node 1 is the top, and node n holds 2n and 2n + 1. */
class Surface {
  /** Nine numbers for each triangle. */
  readonly #corners: Float32Array;
  readonly #groups: Uint32Array;
  readonly #order: Uint32Array;
  readonly #firstLeaf: number;
  /** Three numbers for each node. */
  readonly #least: Float32Array;
  readonly #most: Float32Array;

  constructor({ groups }: Mesh) {
    const count = groups.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
    const corners = (this.#corners = new Float32Array(9 * count));
    this.#groups = new Uint32Array(count);
    let end = 0;
    for (const { number, positions, triangles } of groups) {
      this.#groups.fill(number, end / 9, end / 9 + triangles.length / 3);
      for (const vertex of triangles)
        for (let axis = 0; axis < 3; axis++) corners[end++] = positions[3 * vertex + axis] ?? 0;
    }
    this.#order = inSpatialOrder(corners);
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, count / TRIANGLES_PER_LEAF)));
    const least = (this.#least = new Float32Array(6 * this.#firstLeaf).fill(Infinity));
    const most = (this.#most = new Float32Array(6 * this.#firstLeaf).fill(-Infinity));
    const widen = (at: number, low = 0, high = 0): void => {
      if (low < (least[at] ?? 0)) least[at] = low;
      if (high > (most[at] ?? 0)) most[at] = high;
    };
    this.#order.forEach((triangle, place) => {
      const leaf = this.#firstLeaf + Math.floor(place / TRIANGLES_PER_LEAF);
      for (let at = 9 * triangle; at < 9 * triangle + 9; at++) widen(3 * leaf + (at % 3), corners[at], corners[at]);
    });
    for (let at = least.length - 1; at >= 6; at--) widen(3 * Math.floor(at / 6) + (at % 3), least[at], most[at]);
  }

  distanceFrom(point: Vector, hidden: ReadonlySet<number>, enough: number): number {
    let nearest = Infinity;
    const search = (node: number, gap: number): void => {
      if (!(gap < nearest) || nearest <= enough) return;
      if (node < this.#firstLeaf) {
        const [left, right] = [this.#gapTo(2 * node, point), this.#gapTo(2 * node + 1, point)];
        search(2 * node + Number(right < left), Math.min(left, right));
        return search(2 * node + Number(right >= left), Math.max(left, right));
      }
      const first = (node - this.#firstLeaf) * TRIANGLES_PER_LEAF;
      for (const triangle of this.#order.subarray(first, first + TRIANGLES_PER_LEAF)) {
        if (nearest > enough && !hidden.has(this.#groups[triangle] ?? 0))
          nearest = Math.min(nearest, distanceToTriangle(point, this.#triangle(triangle)));
      }
    };
    search(1, 0);
    return nearest;
  }

  #gapTo(node: number, point: Vector): number {
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [at, part] = [3 * node + axis, point[axis] ?? 0];
      squares += Math.max(0, (this.#least[at] ?? 0) - part, part - (this.#most[at] ?? 0)) ** 2;
    }
    return Math.sqrt(squares);
  }

  #triangle(triangle: number): Triangle {
    const all = this.#corners;
    const corner = (at: number): Vector => [all[at] ?? 0, all[at + 1] ?? 0, all[at + 2] ?? 0];
    return [corner(9 * triangle), corner(9 * triangle + 3), corner(9 * triangle + 6)];
  }
}

const surfaces = new WeakMap<Mesh, Surface>();

/** To the nearest triangle of a group whose number is not `hidden`. Any that is within `enough` ends the search. */
export function distanceToMesh(mesh: Mesh, point: Vector, hidden: ReadonlySet<number>, enough = 0): number {
  const surface = surfaces.get(mesh) ?? new Surface(mesh);
  surfaces.set(mesh, surface);
  return surface.distanceFrom(point, hidden, enough);
}
