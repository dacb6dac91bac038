// The mechanics of one run: where all things are, in the records of their parts. Jolt only moves it on.
import { cross, minus, plus, type Vector } from '$lib/model/cockpit/vectors';
import { hashOf } from '$lib/model/hash';
import type { Body, Member } from '$lib/model/mechanics/assembly';
import { blueprintOf, type Blueprint, type Start } from '$lib/model/mechanics/blueprint';
import type { Contact } from '$lib/model/mechanics/contact';
import type { Deformable } from '$lib/model/mechanics/deformable';
import { DEGREE, placed, scaled, within, ZERO, type Pose } from '$lib/model/mechanics/pose';
import type { Part } from '../../../part';
import { clearanceOf, isBuried, lowestOf } from './clearance';
import { groundOf, type Ground } from './ground';
import { carried, motionAt, poseOf, type Motion } from './motion';
import { skinOf, type Skin } from './skin';
import type { BodyState, Catch, ContactState, HullState, SoftState } from './states';
import { sure } from './sure';

/** A fall from the edge of the ground gets this far in three weeks. */
const SANE = 1e9;

export interface Soft {
  readonly deformable: Deformable;
  readonly skin: Skin;
  readonly state: SoftState;
}

export class Scene {
  readonly blueprint: Blueprint;
  /** It changes with any key of any of its systems. */
  readonly design: number;
  /** By the name of the place. */
  readonly grounds = new Map<string, Ground>();
  readonly bodies = new Map<Body, BodyState>();
  readonly hulls = new Map<Member, HullState>();
  readonly contacts = new Map<Contact, ContactState>();
  readonly grips = new Map<Member, { caught: Catch | undefined }>();
  readonly softs = new Map<string, Soft>();

  constructor(readonly parts: ReadonlyMap<string, Part>) {
    const all = [...parts.values()];
    const blueprint = (this.blueprint = blueprintOf(all.map(({ entity }) => entity)));
    const versions: unknown[] = [];
    for (const [name, { terrain }] of blueprint.places) {
      const heightMap = sure(parts.get(name)).world.supplies.pictureOf(terrain?.heightMap ?? '');
      if (terrain) this.grounds.set(name, groundOf(terrain, heightMap));
      versions.push(heightMap?.version);
    }
    const written = all.map(({ fields }) => [...fields].sort(([a], [b]) => (a < b ? -1 : 1)));
    this.design = hashOf(JSON.stringify([written, versions]));

    for (const root of blueprint.bodies.filter(({ mount }) => !mount)) this.#addAssembly(root);
    for (const [name, member] of blueprint.members) {
      this.hulls.set(member, this.#keep(name, 'hull', { isTouching: false, strikes: 0 }));
      if (member.grip) this.grips.set(member, this.#keep(name, 'grip', { caught: undefined }));
    }
    for (const [name, contact] of blueprint.contacts) {
      const clear = { isTouching: false, isSliding: false, force: 0, depth: 0, touches: [] };
      this.contacts.set(contact, this.#keep<ContactState>(name, 'contact', clear));
    }
    for (const [name, deformable] of blueprint.deformables) this.#addSoft(name, deformable);
  }

  /** Whether its numbers are all within reason. Jolt is given no others, because it is shared by all runs. */
  get isSane(): boolean {
    const areSane = (vectors: readonly (readonly number[])[], length = 3): boolean =>
      vectors.every((vector) => vector.length === length && vector.every((part) => Math.abs(part) < SANE));
    return (
      [...this.bodies.values()].every(
        ({ motion: { position, velocity, spin, rotation }, travel: { at, rate } }) =>
          areSane([position, velocity, spin, [at, rate, 0]]) && areSane([rotation], 4),
      ) && [...this.softs.values()].every(({ state }) => areSane(state.points) && areSane(state.velocities))
    );
  }

  stateOf(body: Body): BodyState {
    return sure(this.bodies.get(body));
  }

  poseOf({ body, pose }: Pick<Member, 'body' | 'pose'>): Pose {
    return within(poseOf(body, this.stateOf(body).motion), pose);
  }

  membersOf(root: Body): Member[] {
    return [...this.blueprint.members.values()].filter(({ body }) => body.root === root);
  }

  /** Each tool that holds a payload, with that payload. */
  get catches(): { tool: Member; payload: Member; caught: Catch }[] {
    return [...this.grips].flatMap(([tool, { caught }]) => {
      const payload = caught && [...this.blueprint.members.values()].find(({ entity }) => entity.id === caught.payload);
      return payload?.body.place === tool.body.place && payload.body.root !== tool.body.root && caught
        ? { tool, payload, caught }
        : [];
    });
  }

  /** Puts each body exactly where its joint says. */
  straighten(root?: Body): void {
    for (const [body, state] of this.bodies) {
      if (!body.mount || body.root !== (root ?? body.root)) continue;
      const { parent, joint } = body.mount;
      state.motion = carried(body, parent, joint, this.stateOf(parent).motion, state.travel);
    }
  }

  /** Stops something free, or lets it go as it starts. */
  hold(name: string, isHeld: boolean): void {
    const { velocity, spin } = this.#paceOf(name, isHeld);
    const [soft, body] = [this.softs.get(name)?.state, this.blueprint.members.get(name)?.body];
    if (soft && soft.isHeld !== isHeld) {
      const centre = meanOf(soft.points);
      soft.velocities = soft.points.map((point) => plus(velocity, cross(spin, minus(point, centre))));
      soft.isHeld = isHeld;
    }
    const state = body && this.stateOf(body);
    if (!state || state.isHeld === isHeld) return;
    Object.assign(state, { isHeld, motion: { ...state.motion, velocity, spin } });
    this.straighten(body);
  }

  #paceOf(name: string, isHeld: boolean): Pick<Motion, 'velocity' | 'spin'> {
    const { velocity, spin } = sure(this.blueprint.starts.get(name));
    return isHeld ? { velocity: ZERO, spin: ZERO } : { velocity, spin: scaled(spin, DEGREE) };
  }

  /** Before the first step, what is written counts rather than what is kept. */
  #isNew(name: string, record: string): boolean {
    const { world, kept } = sure(this.parts.get(name));
    return !world.hasStarted || !kept.records[record];
  }

  #wasHeld(name: string, record: string): boolean {
    const kept = sure(this.parts.get(name)).kept.records[record];
    return kept !== undefined && 'isHeld' in kept && kept.isHeld === true;
  }

  /** A rewind to the start reads no bindings, so what was held then has to stay so. */
  #begin(name: string, isHeld: boolean): void {
    this.hold(name, false);
    this.hold(name, isHeld);
  }

  #keep<T extends object>(name: string, record: string, initial: T): T {
    const part = sure(this.parts.get(name));
    if (this.#isNew(name, record)) part.kept.records[record] = initial;
    return part.keep(initial, record);
  }

  /** With `on_ground`, it is tilted with the ground. How high it then is has yet to be found. */
  #startOf(name: string, place: string): Start {
    const start = sure(this.blueprint.starts.get(name));
    const tilt = start.isOnGround ? this.grounds.get(place)?.terrain.tilt : undefined;
    return tilt ? { ...start, pose: within({ position: ZERO, rotation: tilt }, start.pose) } : start;
  }

  #addAssembly(root: Body): void {
    const { name } = root.head;
    const [isNew, { pose, isOnGround }, { design }] = [
      this.#isNew(name, 'body'),
      this.#startOf(name, root.place),
      this,
    ];
    const wasHeld = this.#wasHeld(name, 'body');
    let isBent = false;
    for (const body of this.blueprint.bodies.filter((each) => each.root === root)) {
      const travel = { at: body.mount?.joint.start ?? 0, rate: 0 };
      const initial = { motion: motionAt(body, pose), travel, isHeld: true, design: NaN };
      const state = this.#keep(body.head.name, 'body', initial);
      isBent ||= state.design !== design;
      this.bodies.set(body, Object.assign(state, { design }));
    }
    if (isBent) this.straighten(root);
    if (!isBent) return;
    const [state, ground] = [this.stateOf(root), this.grounds.get(root.place)];
    const { altitude = 0, give = 0 } = clearanceOf(this, root) ?? {};
    if (ground && ((isNew && isOnGround) || isBuried(ground, state.motion.position, altitude + give))) {
      state.motion = { ...state.motion, position: plus(state.motion.position, ground.up, -altitude) };
      this.straighten(root);
    }
    if (isNew) this.#begin(name, wasHeld);
  }

  #addSoft(name: string, deformable: Deformable): void {
    const [skin, { pose, isOnGround }] = [skinOf(deformable), this.#startOf(name, deformable.place)];
    const [points, form] = [
      skin.vertices.map((vertex) => placed(vertex, pose)),
      `${deformable.isPad} ${deformable.size}`,
    ];
    const initial: SoftState = { form, points, velocities: [], isTouching: false, isHeld: true, design: NaN };
    const [wasNew, wasHeld] = [this.#isNew(name, 'skin'), this.#wasHeld(name, 'skin')];
    const state = this.#keep(name, 'skin', initial);
    // A lattice that has been given another shape would burst, so it starts again.
    const isNew = wasNew || state.form !== form;
    this.softs.set(name, { deformable, skin, state: isNew ? Object.assign(state, initial) : state });
    const ground = this.grounds.get(deformable.place);
    if (ground && state.design !== this.design) {
      const altitude = lowestOf(ground, state.points);
      if ((isNew && isOnGround) || isBuried(ground, meanOf(state.points), altitude))
        state.points = state.points.map((point) => plus(point, ground.up, -altitude));
    }
    state.design = this.design;
    if (isNew) this.#begin(name, wasHeld);
  }
}

export function meanOf(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), ZERO);
}
