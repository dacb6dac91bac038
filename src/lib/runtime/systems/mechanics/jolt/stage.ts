// One physics system of Jolt's, and what is on it.
import type { Vector } from '$lib/model/cockpit/vectors';
import type { Body, Member } from '$lib/model/mechanics/assembly';
import type { Friction } from '$lib/model/mechanics/friction';
import type { Mass } from '$lib/model/mechanics/mass';
import { AT_ORIGIN, DEGREE, within, ZERO } from '$lib/model/mechanics/pose';
import { FASTEST } from '$lib/model/mechanics/blueprint';
import { STEP_SECONDS } from '../../../clock';
import type { Motion } from '../engine/motion';
import type { Scene } from '../engine/scene';
import { sure } from '../engine/sure';
import { Belongings, J, toPoint, toRotation, toVector, using, type Jolt } from './library';
import { hullOf, indexOf, shapesOfGround } from './shapes';

export const SUBSTEPS = 4;
export const SUBSTEP_SECONDS = STEP_SECONDS / SUBSTEPS;
/** Jolt's usual 10 leave a light wheel under a heavy chassis soft. */
const ITERATIONS = { velocity: 30, position: 4 };
/** In metres: how far things may sink into one another before they are pushed apart. */
export const SLOP = 0.001;
/** In metres: a smaller gap counts as a touch. */
export const TOUCHING_WITHIN = 0.0005;
const MOST_CONTACTS = 4096;

export const STILL: Motion = { ...AT_ORIGIN, velocity: ZERO, spin: ZERO };

/** What one shape of a hull, or a ground, is made of. */
export interface Facing {
  readonly friction: Friction;
  readonly member?: Member;
  /** A contact does its colliding with rigid things. */
  readonly isClaimed?: boolean;
}

/** A ground, or a rigid body. */
export interface Solid {
  readonly handle: Jolt.Body;
  readonly state: { readonly motion: Motion };
  readonly body?: Body;
  /** One for each shape. A ground has one for all of it. */
  readonly facings: readonly Facing[];
}

/** What collides as one: a ground, an assembly or a deformable. */
interface Party {
  readonly name: string;
  readonly place: string;
  readonly isSoft?: boolean;
}

export class Stage extends Belongings {
  readonly system: Jolt.PhysicsSystem;
  readonly #jolt: Jolt.JoltInterface;
  readonly #parties: readonly Party[];
  readonly #handles = new Map<Body, Jolt.Body>();
  /** By the index of Jolt's id. */
  readonly #solids: Solid[] = [];

  constructor(readonly scene: Scene) {
    super();
    const { grounds, bodies, softs, blueprint } = scene;
    this.#parties = [
      ...[...grounds.keys()].map((name) => ({ name, place: name })),
      ...blueprint.bodies.flatMap(({ mount, head, place }) => (mount ? [] : { name: head.name, place })),
      ...[...softs].map(([name, { deformable }]) => ({ name, place: deformable.place, isSoft: true })),
    ];
    this.#jolt = this.own(this.#open(2 * grounds.size + bodies.size + softs.size));
    this.system = this.#jolt.GetPhysicsSystem();
    // Each body's factor is the gravity of its place.
    this.system.SetGravity(toVector([0, -1, 0]));
    const settings = this.system.GetPhysicsSettings();
    [settings.mNumVelocitySteps, settings.mNumPositionSteps] = [ITERATIONS.velocity, ITERATIONS.position];
    [settings.mPenetrationSlop, settings.mAllowSleeping] = [SLOP, false];
    // It would shuffle the constraints, whose order matters.
    settings.mUseLargeIslandSplitter = false;
    this.system.SetPhysicsSettings(settings);
  }

  /** Adds the grounds and the rigid bodies. */
  fill(): void {
    const { grounds, blueprint } = this.scene;
    for (const [name, ground] of grounds) {
      const { friction } = sure(blueprint.places.get(name));
      for (const shape of shapesOfGround(ground))
        this.#note({ handle: this.#add(shape, STILL, name), state: { motion: STILL }, facings: [{ friction }] });
    }
    for (const body of blueprint.bodies) this.#addBody(body);
  }

  step(): void {
    this.#jolt.Step(SUBSTEP_SECONDS, 1);
  }

  handleOf(body: Body): Jolt.Body {
    return sure(this.#handles.get(body));
  }

  solidAt(id: Jolt.BodyID): Solid {
    return sure(this.#solids[id.GetIndex()]);
  }

  facingOf({ facings }: Solid, shape: Jolt.SubShapeID): Facing {
    return sure(facings[indexOf(shape, facings.length)]);
  }

  gravityAt(place: string): number {
    return this.scene.blueprint.places.get(place)?.gravity ?? 0;
  }

  /** Each party has two. The second is for its contacts' queries, which pass through deformables. */
  layerOf(name: string, isQuery = false): number {
    return 2 * this.#parties.findIndex((party) => party.name === name) + Number(isQuery);
  }

  filterFor(body: Body): Jolt.ObjectLayerFilter {
    const layer = this.layerOf(body.root.head.name, true);
    return this.own(new J.DefaultObjectLayerFilter(this.#jolt.GetObjectLayerPairFilter(), layer));
  }

  /** An assembly does not collide with itself, with what it carries, or with anything in another place. */
  #open(bodies: number): Jolt.JoltInterface {
    const layers = 2 * this.#parties.length;
    const [pairs, trees] = [new J.ObjectLayerPairFilterTable(layers), new J.BroadPhaseLayerInterfaceTable(layers, 1)];
    const joined = this.scene.catches.map(({ tool, payload }) => [tool.body.root.head.name, payload.entity.name]);
    this.#parties.forEach((one, first) =>
      this.#parties.forEach((other, second) => {
        if (one === other || one.place !== other.place) return;
        if (joined.some((pair) => pair.includes(one.name) && pair.includes(other.name))) return;
        pairs.EnableCollision(2 * first, 2 * second);
        if (!other.isSoft) pairs.EnableCollision(2 * first + 1, 2 * second);
      }),
    );
    return using(new J.JoltSettings(), (settings) => {
      [settings.mMaxBodies, settings.mMaxBodyPairs, settings.mMaxContactConstraints] = [
        bodies,
        MOST_CONTACTS,
        MOST_CONTACTS,
      ];
      // The interface takes these three over.
      settings.mObjectLayerPairFilter = pairs;
      settings.mBroadPhaseLayerInterface = trees;
      settings.mObjectVsBroadPhaseLayerFilter = new J.ObjectVsBroadPhaseLayerFilterTable(trees, 1, pairs, layers);
      return new J.JoltInterface(settings);
    });
  }

  #note(solid: Solid): void {
    this.#solids[solid.handle.GetID().GetIndex()] = solid;
  }

  #addBody(body: Body): void {
    const state = this.scene.stateOf(body);
    const contacts = [...this.scene.blueprint.contacts.values()].filter(({ type }) => type !== 'detect');
    const shapes = body.members.flatMap((member) =>
      member.shapes.map((shape) => {
        const isClaimed = contacts.some(
          (each) => each.member === member && each.shapes.some(({ name }) => name === shape.name),
        );
        return { ...shape, pose: within(member.pose, shape.pose), member, friction: member.friction, isClaimed };
      }),
    );
    const moving = !body.mount && state.isHeld ? undefined : { mass: body.mass, gravity: this.gravityAt(body.place) };
    const handle = this.#add(hullOf(shapes, body.mass.centre), state.motion, body.root.head.name, moving);
    this.#handles.set(body, handle);
    this.#note({ handle, state, body, facings: shapes });
  }

  #add(shape: Jolt.Shape, motion: Motion, party: string, moving?: { mass: Mass; gravity: number }): Jolt.Body {
    const type = moving ? J.EMotionType_Dynamic : J.EMotionType_Static;
    const [position, rotation] = [toPoint(motion.position), toRotation(motion.rotation)];
    return using(new J.BodyCreationSettings(shape, position, rotation, type, this.layerOf(party)), (settings) => {
      shape.Release();
      // Only a deformable meets this friction, and takes the root of it times its own.
      settings.mFriction = 1;
      // Merged contacts would not tell which module touches.
      settings.mUseManifoldReduction = false;
      if (moving) setMoving(settings, motion, moving.mass, moving.gravity);
      const bodies = this.system.GetBodyInterfaceNoLock();
      const handle = bodies.CreateBody(settings);
      bodies.AddBody(handle.GetID(), J.EActivation_Activate);
      return handle;
    });
  }
}

function setMoving(settings: Jolt.BodyCreationSettings, motion: Motion, { kg, inertia }: Mass, gravity: number): void {
  settings.mLinearVelocity = toVector(motion.velocity);
  settings.mAngularVelocity = toVector(motion.spin);
  [settings.mMaxLinearVelocity, settings.mMaxAngularVelocity] = [FASTEST.speed, FASTEST.spin * DEGREE];
  [settings.mLinearDamping, settings.mAngularDamping, settings.mGravityFactor] = [0, 0, gravity];
  settings.mApplyGyroscopicForce = settings.mEnhancedInternalEdgeRemoval = true;
  // Or a crash would go through the ground.
  settings.mMotionQuality = J.EMotionQuality_LinearCast;
  settings.mOverrideMassProperties = J.EOverrideMassProperties_MassAndInertiaProvided;
  settings.mMassPropertiesOverride.mMass = kg;
  const tensor = settings.mMassPropertiesOverride.mInertia;
  for (const column of [0, 1, 2])
    tensor.SetColumn3(column, toVector([...inertia].slice(3 * column, 3 * column + 3) as unknown as Vector));
}
