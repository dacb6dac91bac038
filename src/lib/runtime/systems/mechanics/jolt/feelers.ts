// Asks Jolt where a contact meets something, or is about to.
import { distance, dot, lengthOf, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import type { Contact, Feeler } from '$lib/model/mechanics/contact';
import type { Friction } from '$lib/model/mechanics/friction';
import { placed, scaled, turned, UP, within, type Pose } from '$lib/model/mechanics/pose';
import { poseOf, velocityAt } from '../engine/motion';
import { sure } from '../engine/sure';
import { fromVector, J, toPoint, toRotation, toVector, type Jolt } from './library';
import { solidOf } from './shapes';
import { SLOP, SUBSTEP_SECONDS, type Solid, type Stage } from './stage';

/** In metres: how far it looks ahead when nothing moves. */
const LEAST_LOOK_AHEAD = 0.005;
/** A ray can slip between two triangles of the ground, so one that finds nothing is tried again this much aside. */
const ASIDE: Vector = [0.0003, 0, 0.0001];
/** The sine of the lean at which a tyre bears on its shoulder. */
const CROWN = 0.1;
/** The cosine above which two normals belong to one surface. */
export const SAME_SURFACE = 0.98;

export interface Hit {
  /** The number of the touchdown point or shape. */
  readonly key: number;
  readonly point: Vector;
  /** Out of the other. */
  readonly normal: Vector;
  /** Below 0 there is a gap. */
  readonly depth: number;
  /** The depth at which it would no longer be found: a shape's centre, or a feeler's root, is then in the other. */
  readonly room: number;
  readonly other: Solid;
  readonly friction: Friction;
}

/** Jolt finds things in an order that depends on its past, and the order of constraints shows in the last digits. */
function deepestFirst(a: Hit, b: Hit): number {
  return b.depth - a.depth || a.point[0] - b.point[0] || a.point[2] - b.point[2] || a.point[1] - b.point[1];
}

/** Flat on the ground, a cylinder is found at either end of a line, and would rock. A tyre bears in its middle. */
function crowned(hit: Hit, { position, rotation }: Pose): Hit {
  const axis = turned(UP, rotation);
  const flatness = Math.max(0, 1 - Math.abs(dot(hit.normal, axis)) / CROWN);
  return { ...hit, point: plus(hit.point, axis, -flatness * dot(minus(hit.point, position), axis)) };
}

export class Feelers {
  readonly #ray: Jolt.RRayCast;
  readonly #raySettings: Jolt.RayCastSettings;
  readonly #nearest: Jolt.CastRayClosestHitCollisionCollector;
  readonly #shapeSettings: Jolt.CollideShapeSettings;
  readonly #overlaps: Jolt.CollideShapeAllHitCollisionCollector;
  readonly #all: [Jolt.BroadPhaseLayerFilter, Jolt.BodyFilter, Jolt.ShapeFilter];
  readonly #own = new Map<Contact, { layers: Jolt.ObjectLayerFilter; solids: Jolt.Shape[] }>();

  constructor(private readonly stage: Stage) {
    this.#ray = stage.own(new J.RRayCast());
    this.#raySettings = stage.own(new J.RayCastSettings());
    this.#raySettings.mTreatConvexAsSolid = false;
    this.#nearest = stage.own(new J.CastRayClosestHitCollisionCollector());
    this.#shapeSettings = stage.own(new J.CollideShapeSettings());
    // Both are what the removal of a mesh's inner edges needs.
    this.#shapeSettings.mActiveEdgeMode = J.EActiveEdgeMode_CollideWithAll;
    this.#shapeSettings.mCollectFacesMode = J.ECollectFacesMode_CollectFaces;
    this.#overlaps = stage.own(new J.CollideShapeAllHitCollisionCollector());
    this.#all = [
      stage.own(new J.BroadPhaseLayerFilter()),
      stage.own(new J.BodyFilter()),
      stage.own(new J.ShapeFilter()),
    ];
    for (const contact of stage.scene.contacts.keys()) {
      const solids = contact.shapes.map((shape) => stage.share(solidOf(shape, contact.type === 'wheel')));
      this.#own.set(contact, { layers: stage.filterFor(contact.member.body), solids });
    }
  }

  /** `fastest` is the most speed that anything else has. */
  hitsOf(contact: Contact, fastest: number): Hit[] {
    const { body } = contact.member;
    const [{ motion }, { layers, solids }] = [this.stage.scene.stateOf(body), sure(this.#own.get(contact))];
    const pose = poseOf(body, motion);
    const aheadAt = (point: Vector): number =>
      LEAST_LOOK_AHEAD + SUBSTEP_SECONDS * (fastest + lengthOf(velocityAt(motion, point)));
    const hits = contact.feelers.flatMap(({ root, tip }, key) => {
      const feeler = { root: placed(root, pose), tip: placed(tip, pose) };
      return this.#cast(feeler, aheadAt(feeler.tip), layers, key);
    });
    // A rock can meet a shape between its touchdown points, and a round one has none.
    for (const [index, shape] of contact.shapes.entries()) {
      const [at, key] = [within(pose, shape.pose), contact.feelers.length + index];
      for (const hit of this.#collide(sure(solids[index]), at, aheadAt(at.position), layers, key)) {
        const isCovered = (known: Hit): boolean =>
          known.other === hit.other &&
          dot(known.normal, hit.normal) > SAME_SURFACE &&
          (known.key === key ||
            (shape.type !== 'sphere' && known.key < contact.feelers.length && known.depth > hit.depth - SLOP));
        if (!hits.some(isCovered))
          hits.push(contact.type === 'wheel' && shape.type === 'cylinder' ? crowned(hit, at) : hit);
      }
    }
    return hits;
  }

  #cast({ root, tip }: Feeler, ahead: number, layers: Jolt.ObjectLayerFilter, key: number): Hit[] {
    const [ray, nearest, [trees, bodies, shapes]] = [this.#ray, this.#nearest, this.#all];
    // It may meet the surface at a slant, and so looks further than the gap that it is after.
    const way = scaled(unit(minus(tip, root)), distance(root, tip) + 4 * ahead);
    const meets = (origin: Vector): boolean => {
      [ray.mOrigin, ray.mDirection] = [toPoint(origin), toVector(way)];
      nearest.Reset();
      this.stage.system
        .GetNarrowPhaseQueryNoLock()
        .CastRay(ray, this.#raySettings, nearest, trees, layers, bodies, shapes);
      return nearest.HadHit();
    };
    const origin = [root, plus(root, ASIDE)].find(meets);
    if (!origin) return [];
    const { mBodyID, mFraction, mSubShapeID2 } = nearest.mHit;
    const [other, met] = [this.stage.solidAt(mBodyID), plus(origin, way, mFraction)];
    const normal = fromVector(other.handle.GetWorldSpaceSurfaceNormal(mSubShapeID2, toPoint(met)));
    const [depth, { friction }] = [dot(minus(met, tip), normal), this.stage.facingOf(other, mSubShapeID2)];
    return [
      { key, point: depth > SLOP ? met : tip, normal, depth, room: dot(minus(root, tip), normal), other, friction },
    ];
  }

  #collide(
    solid: Jolt.Shape,
    { position, rotation }: Pose,
    ahead: number,
    layers: Jolt.ObjectLayerFilter,
    key: number,
  ): Hit[] {
    const [overlaps, settings, [trees, bodies, shapes]] = [this.#overlaps, this.#shapeSettings, this.#all];
    const transform = J.RMat44.prototype.sRotationTranslation(toRotation(rotation), toPoint(position));
    settings.mMaxSeparationDistance = ahead;
    overlaps.Reset();
    this.stage.system
      .GetNarrowPhaseQueryNoLock()
      .CollideShapeWithInternalEdgeRemoval(
        solid,
        toVector([1, 1, 1]),
        transform,
        settings,
        toPoint(position),
        overlaps,
        trees,
        layers,
        bodies,
        shapes,
      );
    const found = overlaps.mHits;
    return Array.from({ length: found.size() }, (_, index): Hit => {
      const result = found.at(index);
      const other = this.stage.solidAt(result.mBodyID2);
      const [offset, normal] = [
        fromVector(result.mContactPointOn2),
        scaled(unit(fromVector(result.mPenetrationAxis)), -1),
      ];
      const [depth, { friction }] = [result.mPenetrationDepth, this.stage.facingOf(other, result.mSubShapeID2)];
      return { key, point: plus(position, offset), normal, depth, room: depth - dot(offset, normal), other, friction };
    }).sort(deepestFirst);
  }
}
