// Each function returns a shape with one reference, which is the caller's to release.
import { minus, type Vector } from '$lib/model/cockpit/vectors';
import { obtain } from '$lib/model/maps';
import { ring, type Shape } from '$lib/model/mechanics/hull';
import { about, AT_ORIGIN, FORWARD, RIGHT, scaled, turned, ZERO, type Pose } from '$lib/model/mechanics/pose';
import type { Ground, Rock } from '../engine/ground';
import { Recent } from '../engine/recent';
import { fromVector, J, toRotation, toVector, using, type Jolt } from './library';

/** In metres. Jolt rounds edges, which makes its tests quicker. */
const ROUNDING = 0.01;
const FACETS = 16;

function referred(shape: Jolt.Shape): Jolt.Shape {
  shape.AddRef();
  return shape;
}

function created<Settings extends Jolt.ShapeSettings>(
  settings: Settings,
  fill?: (settings: Settings) => void,
): Jolt.Shape {
  return using(settings, () => {
    fill?.(settings);
    const result = settings.Create();
    if (!result.IsValid()) throw new Error(`Jolt refuses a shape: ${result.GetError().c_str()}`);
    const shape = referred(result.Get());
    result.Clear();
    return shape;
  });
}

/** On a cylinder or a sphere that reaches from -1 to 1. */
function facetsOf(type: Shape['type']): Vector[] {
  const levels =
    type === 'cylinder'
      ? [[1, -1] as const, [1, 1] as const]
      : [-90, -67.5, -45, -22.5, 0, 22.5, 45, 67.5, 90].map((degrees) => turned(RIGHT, about(FORWARD, degrees)));
  return levels.flatMap(([width, y]) => ring(FACETS).map(([x, , z]): Vector => [x * width, y, z * width]));
}

/** Jolt cannot scale a round shape unevenly, so a faceted one stands in. It cannot build those in every size either. */
const faceted = new Map<Shape['type'], Jolt.Shape>();

/** About its own centre. A tyre has round shoulders, so that it touches in one point. */
export function solidOf(shape: Shape, isTyre = false): Jolt.Shape {
  const [x, y, z] = scaled(shape.size, 0.5);
  const rounding = isTyre ? 0.95 * Math.min(x, y) : Math.min(ROUNDING, Math.min(x, y, z) / 4);
  if (shape.type === 'box') return referred(new J.BoxShape(toVector([x, y, z]), rounding));
  if (shape.type === 'cylinder' && x === z) return referred(new J.CylinderShape(y, x, rounding));
  if (shape.type === 'sphere' && x === y && x === z) return referred(new J.SphereShape(x));
  const unit = obtain(faceted, shape.type, () =>
    created(new J.ConvexHullShapeSettings(), (settings) => {
      for (const point of facetsOf(shape.type)) settings.mPoints.push_back(toVector(point));
      settings.mMaxConvexRadius = 0;
    }),
  );
  return referred(new J.ScaledShape(unit, toVector([x, y, z])));
}

/** It takes over the pieces' references. */
function compoundOf(pieces: readonly { solid: Jolt.Shape; pose: Pose }[]): Jolt.Shape {
  if (pieces.length === 0) return referred(new J.EmptyShape());
  return created(new J.StaticCompoundShapeSettings(), (settings) => {
    for (const { solid, pose } of pieces) {
      settings.AddShapeShape(toVector(pose.position), toRotation(pose.rotation), solid, 0);
      solid.Release();
    }
  });
}

/** Which of a hull's shapes has been hit. A compound has that in the lowest bits of the id, as few as it takes. */
export function indexOf(id: Jolt.SubShapeID, shapes: number): number {
  return id.GetValue() & (2 ** (32 - Math.clz32(shapes - 1)) - 1);
}

/** With its origin at the centre of mass. */
export function hullOf(shapes: readonly Shape[], centre: Vector): Jolt.Shape {
  const compound = compoundOf(
    shapes.map((shape) => ({
      solid: solidOf(shape),
      pose: { ...shape.pose, position: minus(shape.pose.position, centre) },
    })),
  );
  const offset = minus(ZERO, fromVector(compound.GetCenterOfMass()));
  const hull = referred(new J.OffsetCenterOfMassShape(compound, toVector(offset)));
  compound.Release();
  return hull;
}

function meshOf({ surface: { vertices, triangles } }: Ground): Jolt.Shape {
  return created(new J.MeshShapeSettings(), (settings) => {
    const [corners, faces] = [settings.mTriangleVertices, settings.mIndexedTriangles];
    using(new J.Float3(0, 0, 0), (corner) => {
      for (const vertex of vertices) {
        [corner.x, corner.y, corner.z] = vertex;
        corners.push_back(corner);
      }
    });
    using(new J.IndexedTriangle(0, 0, 0, 0), (face) => {
      for (const triangle of triangles) {
        triangle.forEach((vertex, index) => face.set_mIdx(index, vertex));
        faces.push_back(face);
      }
    });
    settings.Sanitize();
  });
}

/** A large one takes longer to build than all the rest of a simulation. */
const grounds = new Recent<Ground, Jolt.Shape[]>(4, (shapes) => shapes.forEach((shape) => shape.Release()));

/** The surface and the rocks. As one shape, they could need more than the 32 bits in which Jolt tells a part of it. */
export function shapesOfGround(ground: Ground): Jolt.Shape[] {
  const rockOf = ({ centre, radius }: Rock): { solid: Jolt.Shape; pose: Pose } => ({
    solid: referred(new J.SphereShape(radius)),
    pose: { ...AT_ORIGIN, position: centre },
  });
  return grounds.obtain(ground, () => [meshOf(ground), compoundOf(ground.rocks.map(rockOf))]).map(referred);
}
