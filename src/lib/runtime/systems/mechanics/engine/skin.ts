// The lattice of points and springs that stands for a deformable.
import { cross, distance, dot, unit, type Vector } from '$lib/model/cockpit/vectors';
import { obtain } from '$lib/model/maps';
import type { Deformable } from '$lib/model/mechanics/deformable';
import { scaled, stretched } from '$lib/model/mechanics/pose';
import { squared } from '$lib/model/portable';
import type { Surface } from './ground';

const CELLS = { airbag: [5, 5, 5], pad: [6, 1, 6] } as const;
/** By how much its pressure stretches an airbag's skin. */
const STRETCH = 0.03;

type Pair = readonly [number, number];

export interface Spring {
  readonly ends: Pair;
  readonly length: number;
  /** In N/m. */
  readonly stiffness: number;
}

/** About its own origin, at rest. */
export interface Skin extends Surface {
  readonly springs: readonly Spring[];
  /** Points on opposite sides, between which its thickness is measured. */
  readonly opposites: readonly Pair[];
}

export function lengthBetween(points: readonly Vector[], [a, b]: Pair): number {
  return distance(points[a] as Vector, points[b] as Vector);
}

export function volumeOf(points: readonly Vector[], triangles: Surface['triangles']): number {
  const at = (index: number): Vector => points[index] as Vector;
  return triangles.reduce((sum, [a, b, c]) => sum + dot(at(a), cross(at(b), at(c))) / 6, 0);
}

/** The faces of a box from -1 to 1, in cells. `indexOf` numbers a point by its place in the lattice. */
function boxOf(cells: Vector): { points: Vector[]; quads: number[][]; indexOf(at: Vector): number; places: Vector[] } {
  const [indices, places, quads] = [new Map<string, number>(), [] as Vector[], [] as number[][]];
  const indexOf = (at: Vector): number => obtain(indices, at.join(), () => places.push(at) - 1);
  for (const [normal, u, v] of [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ] as const)
    for (const level of [0, cells[normal]])
      for (let i = 0; i < cells[u]; i++)
        for (let j = 0; j < cells[v]; j++) {
          const corner = (di: number, dj: number): number => {
            const at: [number, number, number] = [0, 0, 0];
            [at[normal], at[u], at[v]] = [level, i + di, j + dj];
            return indexOf(at);
          };
          const quad = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
          quads.push(level === 0 ? quad.reverse() : quad);
        }
  const points = places.map(([x, y, z]): Vector => [
    (2 * x) / cells[0] - 1,
    (2 * y) / cells[1] - 1,
    (2 * z) / cells[2] - 1,
  ]);
  return { points, quads, indexOf, places };
}

function distinct(pairs: readonly Pair[]): Pair[] {
  return [...new Map(pairs.map(([a, b]) => [`${Math.min(a, b)} ${Math.max(a, b)}`, [a, b] as const])).values()];
}

export function skinOf({ isPad, size, pascals }: Deformable): Skin {
  const cells = CELLS[isPad ? 'pad' : 'airbag'];
  const { points, quads, indexOf, places } = boxOf(cells);
  const vertices = points.map((point) => stretched(isPad ? point : unit(point), scaled(size, 0.5)));
  const triangles = quads.flatMap(([a = 0, b = 0, c = 0, d = 0]) => [[a, b, c] as const, [a, c, d] as const]);
  const seams = distinct(
    quads.flatMap(([a = 0, b = 0, c = 0, d = 0]): Pair[] => [
      [a, b],
      [b, c],
      [c, d],
      [d, a],
      [a, c],
      [b, d],
    ]),
  );
  const opposites = distinct(
    places.map(([x, y, z], index): Pair => [
      index,
      indexOf(isPad ? [x, 1 - y, z] : [cells[0] - x, cells[1] - y, cells[2] - z]),
    ]),
  );
  const spring = (ends: Pair, stiffness: number, share = 1): Spring => ({
    ends,
    stiffness,
    length: share * lengthBetween(vertices, ends),
  });
  if (!isPad) {
    // Such that the springs' pull balances the pressure at the size that is written.
    const squares = seams.reduce((sum, ends) => sum + squared(lengthBetween(vertices, ends)), 0);
    const stiffness = (3 * pascals * volumeOf(vertices, triangles)) / (STRETCH * squares);
    return { vertices, triangles, opposites, springs: seams.map((ends) => spring(ends, stiffness, 1 - STRETCH)) };
  }
  // Braces cross between the two layers, or the top would slide off sideways.
  const braces = places.flatMap(([x, y, z], index): Pair[] => [
    ...(x < cells[0] ? [[index, indexOf([x + 1, 1 - y, z])] as const] : []),
    ...(z < cells[2] ? [[index, indexOf([x, 1 - y, z + 1])] as const] : []),
  ]);
  const all = distinct([...seams, ...opposites, ...braces]);
  // Each spring carries by how steep it is, and together they have the pad's stiffness.
  const steepness = ([a, b]: Pair): number =>
    squared(((vertices[a]?.[1] ?? 0) - (vertices[b]?.[1] ?? 0)) / lengthBetween(vertices, [a, b]));
  const stiffness = (pascals * size[0] * size[2]) / size[1] / all.reduce((sum, ends) => sum + steepness(ends), 0);
  return { vertices, triangles, opposites, springs: all.map((ends) => spring(ends, stiffness)) };
}
