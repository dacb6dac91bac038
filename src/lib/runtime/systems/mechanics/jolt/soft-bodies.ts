import { dot, minus, plus } from '$lib/model/cockpit/vectors';
import { frictionBetween } from '$lib/model/mechanics/friction';
import { AT_ORIGIN, ZERO } from '$lib/model/mechanics/pose';
import { squared } from '$lib/model/portable';
import type { Soft } from '../engine/scene';
import { sure } from '../engine/sure';
import { volumeOf } from '../engine/skin';
import { J, toPoint, toRotation, using, vectorAt, type Jolt } from './library';
import type { Stage } from './stage';

/** Within a substep, for the slackest and the tautest skin. */
const ITERATIONS = { least: 4, most: 24 };
/** In metres: the thickness of a skin, which keeps it clear of what it lies on. */
const THICKNESS = 0.002;

function latticeOf({ skin, deformable, state }: Soft): Jolt.SoftBodySharedSettings {
  const lattice = new J.SoftBodySharedSettings();
  lattice.AddRef();
  using(new J.SoftBodySharedSettingsVertex(), (vertex) => {
    vertex.mInvMass = state.isHeld ? 0 : skin.vertices.length / deformable.kg;
    for (const point of skin.vertices) {
      [vertex.mPosition.x, vertex.mPosition.y, vertex.mPosition.z] = point;
      lattice.mVertices.push_back(vertex);
    }
  });
  for (const triangle of skin.triangles)
    using(new J.SoftBodySharedSettingsFace(...triangle, 0), (face) => lattice.AddFace(face));
  for (const { ends, length, stiffness } of skin.springs)
    using(new J.SoftBodySharedSettingsEdge(...ends, 1 / stiffness), (edge) => {
      edge.mRestLength = length;
      lattice.mEdgeConstraints.push_back(edge);
    });
  // This orders the springs by where they are, and so comes before the points are put where they are now.
  lattice.Optimize();
  for (const [index, point] of skin.vertices.entries()) {
    const { mPosition, mVelocity } = lattice.mVertices.at(index);
    [mPosition.x, mPosition.y, mPosition.z] = state.points[index] ?? point;
    [mVelocity.x, mVelocity.y, mVelocity.z] = state.velocities[index] ?? ZERO;
  }
  return lattice;
}

/** Where the points of a soft body are in Jolt's memory. Asking for each would take longer than the step. */
function addressesOf(handle: Jolt.Body, count: number): { position: number; velocity: number }[] {
  const { mPositionOffset, mVelocityOffset } = J.SoftBodyVertexTraits.prototype;
  const properties = J.castObject(handle.GetMotionProperties(), J.SoftBodyMotionProperties);
  const first = J.getPointer(properties.GetVertex(0));
  const stride = J.getPointer(properties.GetVertex(1)) - first;
  return Array.from({ length: count }, (_, index) => ({
    position: first + index * stride + mPositionOffset,
    velocity: first + index * stride + mVelocityOffset,
  }));
}

type Address = ReturnType<typeof addressesOf>[number];

/** Takes a share of the speed at which two points of equal mass near or part. Their momentum stays. */
function dampPair(one: Address, other: Address, share: number): void {
  const way = minus(vectorAt(other.position), vectorAt(one.position));
  const [first, second] = [vectorAt(one.velocity), vectorAt(other.velocity)];
  const change = ((share / 2) * dot(minus(second, first), way)) / (dot(way, way) || 1);
  J.HEAPF32.set(plus(first, way, change), one.velocity >> 2);
  J.HEAPF32.set(plus(second, way, -change), other.velocity >> 2);
}

/** Each stays at the origin as a body, so its points are in the terms of its place. */
export class SoftBodies {
  readonly #all: { soft: Soft; handle: Jolt.Body; addresses: Address[] }[];
  /** The addresses of those that have touched in this step. */
  readonly #touching = new Set<number>();

  constructor(
    private readonly stage: Stage,
    onTouch: (body: Jolt.BodyID) => void,
  ) {
    this.#all = [...stage.scene.softs].map(([name, soft]) => {
      const handle = this.#add(name, soft);
      return { soft, handle, addresses: addressesOf(handle, soft.skin.vertices.length) };
    });
    const listener = stage.own(new J.SoftBodyContactListenerJS());
    listener.OnSoftBodyContactValidate = () => J.SoftBodyValidateResult_AcceptContact;
    listener.OnSoftBodyContactAdded = (address, manifoldAddress) => {
      this.#touching.add(address);
      const manifold = J.wrapPointer(manifoldAddress, J.SoftBodyManifold);
      const vertices = manifold.GetVertices();
      for (let index = vertices.size() - 1; index >= 0; index--) {
        const vertex = vertices.at(index);
        if (manifold.HasContact(vertex)) onTouch(manifold.GetContactBodyID(vertex));
      }
    };
    stage.system.SetSoftBodyContactListener(listener);
  }

  /** Jolt's own damping is a drag, which would also slow a fall in a vacuum. This one only calms a change of shape. */
  damp(): void {
    for (const {
      soft: { skin, deformable },
      addresses,
    } of this.#all)
      for (const [one, other] of skin.opposites)
        dampPair(sure(addresses[one]), sure(addresses[other]), deformable.damping);
  }

  endStep(): void {
    for (const {
      soft: { state },
      handle,
      addresses,
    } of this.#all) {
      state.points = addresses.map(({ position }) => vectorAt(position));
      state.velocities = addresses.map(({ velocity }) => vectorAt(velocity));
      state.isTouching = this.#touching.has(J.getPointer(handle));
    }
    this.#touching.clear();
  }

  #add(name: string, soft: Soft): Jolt.Body {
    const [{ stage }, { deformable, skin }] = [this, soft];
    const place = sure(stage.scene.blueprint.places.get(deformable.place));
    const lattice = stage.share(latticeOf(soft));
    const made = new J.SoftBodyCreationSettings(
      lattice,
      toPoint(ZERO),
      toRotation(AT_ORIGIN.rotation),
      stage.layerOf(name),
    );
    return using(made, (settings) => {
      [settings.mUpdatePosition, settings.mAllowSleeping] = [false, false];
      [settings.mLinearDamping, settings.mGravityFactor, settings.mVertexRadius] = [0, place.gravity, THICKNESS];
      settings.mNumIterations = Math.max(ITERATIONS.least, Math.ceil(ITERATIONS.most * Math.sqrt(deformable.tautness)));
      settings.mFriction = squared(frictionBetween(deformable.friction, place.friction, 0));
      // Jolt wants the product of pressure and volume, which stays the same.
      settings.mPressure = deformable.isPad ? 0 : deformable.pascals * volumeOf(skin.vertices, skin.triangles);
      const bodies = stage.system.GetBodyInterfaceNoLock();
      const handle = bodies.CreateSoftBody(settings);
      bodies.AddBody(handle.GetID(), J.EActivation_Activate);
      return handle;
    });
  }
}
