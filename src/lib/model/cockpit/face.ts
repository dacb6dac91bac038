// The flat faces of a mesh, which the file has only as triangles.
import { obtain } from '../maps';
import type { Point } from '../placement';
import type { MeshGroup } from './mesh';
import { cross, dot, lengthOf, minus, plus, rounded, unit, type Vector } from './vectors';

type Triangle = readonly [Vector, Vector, Vector];

/** Files have about five decimals, so the triangles of one face differ a little. */
const FLAT = { leastCosine: Math.cos(Math.PI / 90), mostOffM: 0.0003 };
/** Of the directions in which a rectangle is tried, no two are closer than this. */
const ANGLE_STEP = Math.PI / 720;

function verticesOf({ triangles }: MeshGroup, triangle: number): number[] {
  return [...triangles.subarray(3 * triangle, 3 * triangle + 3)];
}

export function triangleOf(group: MeshGroup, triangle: number): Triangle {
  const { positions } = group;
  const [a = 0, b = 0, c = 0] = verticesOf(group, triangle).map((vertex) => 3 * vertex);
  const point = (at: number): Vector => [positions[at] ?? 0, positions[at + 1] ?? 0, positions[at + 2] ?? 0];
  return [point(a), point(b), point(c)];
}

/** Out of its visible side, and twice as long as its area. */
export function facingOf([a, b, c]: Triangle): Vector {
  return cross(minus(b, a), minus(c, a));
}

/** Those that lie in one triangle's plane and hang together with it. They need share no vertices, only positions. */
function faceOf(group: MeshGroup, start: number): Set<Triangle> {
  const first = triangleOf(group, start);
  const normal = unit(facingOf(first));
  const touching = new Map<string, Triangle[]>();
  const keyOf = (point: Vector): string => rounded(point).join();
  for (let number = 0; 3 * number < group.triangles.length; number++) {
    const triangle = triangleOf(group, number);
    const isInPlane = triangle.every((point) => Math.abs(dot(minus(point, first[0]), normal)) <= FLAT.mostOffM);
    if (isInPlane && dot(unit(facingOf(triangle)), normal) >= FLAT.leastCosine)
      for (const point of triangle) obtain(touching, keyOf(point), () => []).push(triangle);
  }
  const face = new Set([first]);
  for (const triangle of face) {
    for (const key of triangle.map(keyOf)) {
      for (const other of touching.get(key) ?? []) face.add(other);
      touching.delete(key);
    }
  }
  return face;
}

/** The corners of the smallest rectangle around the flat face that a triangle is part of, in no particular order. */
export function rectangleAround(group: MeshGroup, triangle: number): Vector[] {
  const face = [...faceOf(group, triangle)];
  const first = triangleOf(group, triangle);
  const [origin] = first;
  const [normal, base] = [unit(facingOf(first)), unit(minus(first[1], origin))];
  const side = cross(normal, base);
  const directions = new Map<number, Vector>();
  for (const [a, b, c] of face) {
    for (const edge of [minus(b, a), minus(c, b), minus(a, c)]) {
      const angle = (Math.atan2(dot(edge, side), dot(edge, base)) + Math.PI) % (Math.PI / 2);
      obtain(directions, Math.round(angle / ANGLE_STEP), () => unit(cross(normal, edge)));
    }
  }
  const points = face.flat().map((point) => minus(point, origin));
  const rangeAlong = (axis: Vector): [number, number] => {
    let [least, most] = [Infinity, -Infinity];
    for (const point of points) [least, most] = [Math.min(least, dot(point, axis)), Math.max(most, dot(point, axis))];
    return [least, most];
  };
  const rectangles = [...directions.values()].map((one) => {
    const other = cross(normal, one);
    const [first, second] = [rangeAlong(one), rangeAlong(other)];
    return {
      area: (first[1] - first[0]) * (second[1] - second[0]),
      corners: first.flatMap((x) => second.map((y) => plus(plus(origin, one, x), other, y))),
    };
  });
  return rectangles.reduce((least, each) => (each.area < least.area ? each : least)).corners;
}

export function largestTriangleOf(group: MeshGroup): number {
  let [largest, most] = [0, 0];
  for (let number = 0; 3 * number < group.triangles.length; number++) {
    const size = lengthOf(facingOf(triangleOf(group, number)));
    if (size > most) [largest, most] = [number, size];
  }
  return largest;
}

/** Where in the texture a point of a triangle's plane is. Nothing if the triangle has no texture coordinates. */
export function mappingOf(group: MeshGroup, triangle: number): ((point: Vector) => Point) | undefined {
  const [a, b, c] = triangleOf(group, triangle);
  const [[u0 = 0, u1 = 0, u2 = 0] = [], [v0 = 0, v1 = 0, v2 = 0] = []] = [0, 1].map((part) =>
    verticesOf(group, triangle).map((vertex) => group.uvs[2 * vertex + part]),
  );
  if ((u1 - u0) * (v2 - v0) === (u2 - u0) * (v1 - v0)) return undefined;
  const facing = facingOf([a, b, c]);
  return (point) => {
    const towardsB = dot(facingOf([a, point, c]), facing) / dot(facing, facing);
    const towardsC = dot(facingOf([a, b, point]), facing) / dot(facing, facing);
    return { x: u0 + towardsB * (u1 - u0) + towardsC * (u2 - u0), y: v0 + towardsB * (v1 - v0) + towardsC * (v2 - v0) };
  };
}
