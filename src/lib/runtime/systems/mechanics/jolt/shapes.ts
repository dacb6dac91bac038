// Each function returns a shape with one reference, which is the caller's to release.
import { minus, type Vector } from '$lib/model/cockpit/vectors';
import { ring, type Shape } from '$lib/model/mechanics/hull';
import {
  about,
  AT_ORIGIN,
  FORWARD,
  RIGHT,
  scaled,
  stretched,
  turned,
  ZERO,
  type Pose,
} from '$lib/model/mechanics/pose';
import type { Ground } from '../engine/ground';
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

/** Jolt has no ellipsoid or elliptic cylinder, so points on them stand in. */
function facetsOf({ type, size }: Shape): Vector[] {
  const levels =
    type === 'cylinder'
      ? [[1, -1] as const, [1, 1] as const]
      : [-90, -67.5, -45, -22.5, 0, 22.5, 45, 67.5, 90].map((degrees) => turned(RIGHT, about(FORWARD, degrees)));
  return levels.flatMap(([width, y]) =>
    ring(FACETS).map(([x, , z]) => stretched([x * width, y, z * width], scaled(size, 0.5))),
  );
}

/** About its own centre. A tyre has round shoulders, so that it touches in one point. */
export function solidOf(shape: Shape, isTyre = false): Jolt.Shape {
  const [x, y, z] = scaled(shape.size, 0.5);
  const rounding = isTyre ? 0.95 * Math.min(x, y) : Math.min(ROUNDING, Math.min(x, y, z) / 4);
  if (shape.type === 'box') return referred(new J.BoxShape(toVector([x, y, z]), rounding));
  if (shape.type === 'cylinder' && x === z) return referred(new J.CylinderShape(y, x, rounding));
  if (shape.type === 'sphere' && x === y && x === z) return referred(new J.SphereShape(x));
  return created(new J.ConvexHullShapeSettings(), (settings) => {
    for (const point of facetsOf(shape)) settings.mPoints.push_back(toVector(point));
    settings.mMaxConvexRadius = rounding;
    settings.mHullTolerance = rounding / 10;
  });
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

/** With its origin at the centre of mass. A hit on one of the shapes gives its `tag` as the user data. */
export function hullOf(shapes: readonly (Shape & { tag: number })[], centre: Vector): Jolt.Shape {
  const compound = compoundOf(
    shapes.map((shape) => {
      const solid = solidOf(shape);
      solid.SetUserData(shape.tag);
      return { solid, pose: { ...shape.pose, position: minus(shape.pose.position, centre) } };
    }),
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
const grounds = new Recent<Ground, Jolt.Shape>(4, (shape) => shape.Release());

export function shapeOfGround(ground: Ground): Jolt.Shape {
  const rocks = (): { solid: Jolt.Shape; pose: Pose }[] =>
    ground.rocks.map(({ centre, radius }) => ({
      solid: referred(new J.SphereShape(radius)),
      pose: { ...AT_ORIGIN, position: centre },
    }));
  return referred(grounds.obtain(ground, () => compoundOf([{ solid: meshOf(ground), pose: AT_ORIGIN }, ...rocks()])));
}
