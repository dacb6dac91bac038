// How far a point is from a mesh. three.js could tell too, but the checks also run where it is never loaded.
import type { Mesh, MeshGroup } from './mesh';
import { cross, distance, dot, lengthOf, minus, plus, type Vector } from './vectors';

type Triangle = readonly [Vector, Vector, Vector];

const TRIANGLES_PER_LEAF = 8;
/** A place on the curve and a triangle's number share one float, so that a typed array can sort them. */
const [CURVE_BITS, MAX_TRIANGLES] = [9, 2 ** 26];
const SPREAD = Array.from({ length: 2 ** CURVE_BITS }, (_, cell) => parseInt(cell.toString(2), 8) * MAX_TRIANGLES);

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

/** Six numbers for each box: its least x, y and z, then its greatest. */
class Boxes {
  readonly #sides: Float32Array;

  constructor(count: number) {
    this.#sides = new Float32Array(6 * count).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
  }

  /** To take in the point whose x is `numbers[from]`. */
  widen(box: number, numbers: Float32Array, from: number): void {
    const sides = this.#sides;
    for (let axis = 0; axis < 3; axis++) {
      const at = 6 * box + axis;
      const part = numbers[from + axis] ?? 0;
      if (part < (sides[at] ?? 0)) sides[at] = part;
      if (part > (sides[at + 3] ?? 0)) sides[at + 3] = part;
    }
  }

  absorb(box: number, other: number): void {
    if (this.least(other, 0) === Infinity) return;
    this.widen(box, this.#sides, 6 * other);
    this.widen(box, this.#sides, 6 * other + 3);
  }

  least(box: number, axis: number): number {
    return this.#sides[6 * box + axis] ?? 0;
  }

  most(box: number, axis: number): number {
    return this.#sides[6 * box + 3 + axis] ?? 0;
  }

  gapTo(box: number, point: Vector): number {
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) {
      const part = point[axis] ?? 0;
      squares += Math.max(0, this.least(box, axis) - part, part - this.most(box, axis)) ** 2;
    }
    return Math.sqrt(squares);
  }
}

/** Along a Z-order curve, on which neighbours in space are mostly neighbours too. `bounds` has a box for each group. */
function inSpatialOrder({ number, positions, triangles }: MeshGroup, bounds: Boxes): Uint32Array {
  const sizes = [0, 1, 2].map((axis) => bounds.most(number, axis) - bounds.least(number, axis));
  const scale = (SPREAD.length - 1) / (Math.max(...sizes) || 1);
  const keys = new Float64Array(triangles.length / 3).map((_, triangle) => {
    let key = triangle;
    for (let axis = 0; axis < 3; axis++) {
      const part = positions[3 * (triangles[3 * triangle] ?? 0) + axis] ?? 0;
      key += (SPREAD[Math.floor((part - bounds.least(number, axis)) * scale)] ?? 0) * (1 << axis);
    }
    return key;
  });
  return new Uint32Array(keys.sort().map((key) => key % MAX_TRIANGLES));
}

/** A group's triangles in a binary tree of boxes. Node 1 is the top, and node n holds 2n and 2n + 1. */
class Tree {
  readonly #order: Uint32Array;
  readonly #firstLeaf: number;
  readonly #boxes: Boxes;

  constructor(
    private readonly group: MeshGroup,
    bounds: Boxes,
  ) {
    const { positions, triangles } = group;
    this.#order = inSpatialOrder(group, bounds);
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, this.#order.length / TRIANGLES_PER_LEAF)));
    this.#boxes = new Boxes(2 * this.#firstLeaf);
    this.#order.forEach((triangle, place) => {
      const leaf = this.#firstLeaf + Math.floor(place / TRIANGLES_PER_LEAF);
      for (let at = 3 * triangle; at < 3 * triangle + 3; at++)
        this.#boxes.widen(leaf, positions, 3 * (triangles[at] ?? 0));
    });
    for (let node = 2 * this.#firstLeaf - 1; node > 1; node--) this.#boxes.absorb(node >> 1, node);
  }

  /** Gives `nearest` itself if no triangle is nearer. */
  distanceFrom(point: Vector, nearest: number, enough: number, node = 1): number {
    if (node >= this.#firstLeaf) {
      const first = (node - this.#firstLeaf) * TRIANGLES_PER_LEAF;
      for (const triangle of this.#order.subarray(first, first + TRIANGLES_PER_LEAF))
        if (nearest > enough) nearest = Math.min(nearest, distanceToTriangle(point, this.#triangle(triangle)));
      return nearest;
    }
    const nearer = 2 * node + Number(this.#boxes.gapTo(2 * node + 1, point) < this.#boxes.gapTo(2 * node, point));
    for (const child of [nearer, nearer ^ 1])
      if (nearest > enough && this.#boxes.gapTo(child, point) < nearest)
        nearest = this.distanceFrom(point, nearest, enough, child);
    return nearest;
  }

  #triangle(triangle: number): Triangle {
    const { positions, triangles } = this.group;
    const corner = (offset: number): Vector => {
      const at = 3 * (triangles[3 * triangle + offset] ?? 0);
      return [positions[at] ?? 0, positions[at + 1] ?? 0, positions[at + 2] ?? 0];
    };
    return [corner(0), corner(1), corner(2)];
  }
}

/** Each group has a tree of its own, so hiding one costs nothing, and one that no area is near gets none. */
const indexes = new WeakMap<Mesh, { bounds: Boxes; trees: Tree[] }>();

function boundsOf({ groups }: Mesh): Boxes {
  const bounds = new Boxes(groups.length);
  for (const { number, positions } of groups)
    for (let at = 0; at < positions.length; at += 3) bounds.widen(number, positions, at);
  return bounds;
}

/** To the nearest triangle of a group whose number is not `hidden`. Any that is within `enough` ends the search. */
export function distanceToMesh(mesh: Mesh, point: Vector, hidden: ReadonlySet<number>, enough = 0): number {
  const index = indexes.get(mesh) ?? { bounds: boundsOf(mesh), trees: [] };
  indexes.set(mesh, index);
  const { bounds, trees } = index;
  const gaps = mesh.groups.map(({ number }) => (hidden.has(number) ? Infinity : bounds.gapTo(number, point)));
  let nearest = Infinity;
  while (nearest > enough) {
    const next = gaps.reduce((best, gap, number) => (gap < (gaps[best] ?? 0) ? number : best), 0);
    const group = mesh.groups[next];
    if (!group || !((gaps[next] ?? 0) < nearest)) break;
    gaps[next] = Infinity;
    nearest = (trees[next] ??= new Tree(group, bounds)).distanceFrom(point, nearest, enough);
  }
  return nearest;
}
