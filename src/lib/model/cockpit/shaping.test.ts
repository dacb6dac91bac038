import { expect, test } from 'vitest';
import { centreOf, type Corners } from './areas';
import { largestTriangleOf, mappingOf, rectangleAround } from './face';
import type { MeshGroup } from './mesh';
import { movedBy, normalOf, quadThrough, stretched, tilted, turned } from './shaping';
import { minus, plus, rounded, unit, type Vector } from './vectors';

const SQUARE: Corners = [
  [0, 1, 2],
  [1, 1, 2],
  [0, 0, 2],
  [1, 0, 2],
];
const fromFront = ([x, y]: Vector) => ({ x, y: -y });
const fromBehind = ([x, y]: Vector) => ({ x: -x, y: -y });

function ordersOf<T>(items: readonly T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => ordersOf(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

function expectParallelogram([a, b, c, d]: Corners) {
  expect(d).toEqual(rounded(plus(b, minus(c, a))));
}

/** Each quadrilateral has vertices of its own, as in most meshes. */
function groupOf(...quads: Corners[]): MeshGroup {
  const positions = new Float32Array(quads.flat(2));
  return {
    number: 0,
    flags: 0,
    positions,
    normals: positions,
    uvs: new Float32Array(quads.flatMap(() => [1, 1, 0, 1, 1, 0, 0, 0])),
    triangles: new Uint16Array(quads.flatMap((_, index) => [0, 1, 2, 2, 1, 3].map((vertex) => 4 * index + vertex))),
  };
}

const shifted = (corners: Corners, by: Vector) => corners.map((corner) => plus(corner, by)) as unknown as Corners;

test('four points in any order come out in Orbiter’s, as the camera sees them', () => {
  for (const points of ordersOf(SQUARE)) {
    expect(quadThrough(points, fromFront)).toEqual(SQUARE);
    expect(quadThrough(points, fromBehind)).toEqual([SQUARE[1], SQUARE[0], SQUARE[3], SQUARE[2]]);
  }
});

test('rough points become a flat parallelogram about their middle, and a line becomes nothing', () => {
  const corners = quadThrough(SQUARE.with(3, [1.04, -0.0812345, 2.12]), fromFront) as Corners;
  expectParallelogram(corners);
  expect(centreOf({ type: 'quad', corners })).toEqual([0.51, 0.47969, 2.03].map((part) => expect.closeTo(part, 4)));
  expect(
    quadThrough(
      [0, 1, 2, 3].map((x): Vector => [x, x, 1]),
      fromFront,
    ),
  ).toBeUndefined();
  expect(quadThrough(Array(4).fill(SQUARE[0]), fromFront)).toBeUndefined();
});

test('a handle moves its own edges, and never past the others', () => {
  expect(stretched(SQUARE, { x: 1, y: 0 }, { x: 1.5, y: 9 })).toEqual(SQUARE.with(1, [1.5, 1, 2]).with(3, [1.5, 0, 2]));
  const [topLeft, , , bottomRight] = stretched(SQUARE, { x: -1, y: -1 }, { x: 3, y: -1 });
  expect([topLeft, bottomRight]).toEqual([[0.999, 2, 2], SQUARE[3]]);
});

test('tilting, moving and turning keep a parallelogram', () => {
  const normal = unit([0.3, 0.5, -0.8]);
  const shape = movedBy(tilted({ type: 'quad', corners: SQUARE }, [0, 0, -1], normal), [1 / 3, 1 / 7, 0]);
  const { corners } = shape as { corners: Corners };
  expectParallelogram(corners);
  expectParallelogram(turned(corners));
  expect(normalOf(turned(corners))).toEqual(normal.map((part) => expect.closeTo(part, 4)));
  expect(turned(SQUARE)[0]).toEqual(SQUARE[1]);
});

test('a face is the triangles that hang together in one plane', () => {
  const [apart, bent]: Corners[] = [shifted(SQUARE, [4, 0, 0]), [[0, 2, 3], [1, 2, 3], SQUARE[0], SQUARE[1]]];
  const group = groupOf(SQUARE, shifted(SQUARE, [1, 0, 0]), apart, bent);
  expect(quadThrough(rectangleAround(group, 1), fromFront)).toEqual(SQUARE.with(1, [2, 1, 2]).with(3, [2, 0, 2]));
  expect(quadThrough(rectangleAround(group, largestTriangleOf(group)), fromFront)).toEqual(bent);
});

test('texture coordinates say which way up a screen is', () => {
  const group = groupOf(SQUARE);
  expect(quadThrough(SQUARE, mappingOf(group, 0) ?? fromFront)).toEqual(SQUARE.toReversed());
  expect(mappingOf({ ...group, uvs: new Float32Array(8) }, 0)).toBeUndefined();
});
