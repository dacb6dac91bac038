// The mechanics of one run: where all things are, in the records of their parts. Jolt only moves it on.
import { cross, minus, plus, type Vector } from '$lib/model/cockpit/vectors';
import { hashOf } from '$lib/model/hash';
import type { Body, Member } from '$lib/model/mechanics/assembly';
import { blueprintOf, type Blueprint, type Start } from '$lib/model/mechanics/blueprint';
import type { Contact } from '$lib/model/mechanics/contact';
import type { Deformable } from '$lib/model/mechanics/deformable';
import { reachDown, touchdownPointsOf } from '$lib/model/mechanics/hull';
import {
  AT_ORIGIN,
  combined,
  DEGREE,
  placed,
  reversed,
  scaled,
  turned,
  UP,
  within,
  ZERO,
  type Pose,
} from '$lib/model/mechanics/pose';
import type { Part } from '../../../part';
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

  /** Of an assembly's lowest point, probes aside. Nothing where there is no ground. */
  altitudeOf(root: Body): number | undefined {
    const ground = this.grounds.get(root.place);
    if (!ground) return undefined;
    const level = { ...AT_ORIGIN, rotation: reversed(ground.terrain.tilt) };
    const ofHulls = this.membersOf(root).flatMap((member) =>
      member.shapes.flatMap((own) => {
        const shape = { ...own, pose: within(this.poseOf(member), own.pose) };
        const lowest =
          ground.altitudeOf(shape.pose.position) - reachDown({ ...shape, pose: within(level, shape.pose) });
        return [lowest, ...touchdownPointsOf(shape).map((point) => ground.altitudeOf(point))];
      }),
    );
    const ofFeet = [...this.blueprint.contacts.values()].flatMap(({ type, member: { body }, feelers }) => {
      if (type === 'detect' || body.root !== root) return [];
      return feelers.map(({ tip }) => ground.altitudeOf(placed(tip, this.poseOf({ body, pose: AT_ORIGIN }))));
    });
    const all = [...ofHulls, ...ofFeet];
    return all.length > 0 ? Math.min(...all) : ground.altitudeOf(this.stateOf(root).motion.position);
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
  #startOf(name: string, place: string): Start & { up: Vector } {
    const start = sure(this.blueprint.starts.get(name));
    const tilt = start.isOnGround ? this.grounds.get(place)?.terrain.tilt : undefined;
    if (!tilt) return { ...start, up: ZERO };
    const pose = { position: turned(start.pose.position, tilt), rotation: combined(tilt, start.pose.rotation) };
    return { ...start, pose, up: turned(UP, tilt) };
  }

  #addAssembly(root: Body): void {
    const { name } = root.head;
    const [isNew, { pose, up, isOnGround }, { design }] = [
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
    if (!isNew) return;
    const state = this.stateOf(root);
    if (isOnGround)
      state.motion = { ...state.motion, position: plus(state.motion.position, up, -(this.altitudeOf(root) ?? 0)) };
    this.#begin(name, wasHeld);
  }

  #addSoft(name: string, deformable: Deformable): void {
    const [skin, { pose, up }] = [skinOf(deformable), this.#startOf(name, deformable.place)];
    const [above, ground] = [skin.vertices.map((vertex) => placed(vertex, pose)), this.grounds.get(deformable.place)];
    const lowest = Math.min(...above.map((point) => ground?.altitudeOf(point) ?? 0));
    const [points, form] = [
      above.map((point) => plus(point, up, -lowest)),
      `${deformable.isPad} ${deformable.size.join()}`,
    ];
    const initial: SoftState = { form, points, velocities: [], isTouching: false, isHeld: true };
    const [wasNew, wasHeld] = [this.#isNew(name, 'skin'), this.#wasHeld(name, 'skin')];
    const state = this.#keep(name, 'skin', initial);
    // A lattice that has been given another shape would burst, so it starts again.
    const isNew = wasNew || state.form !== form;
    this.softs.set(name, { deformable, skin, state: isNew ? Object.assign(state, initial) : state });
    if (isNew) this.#begin(name, wasHeld);
  }
}

export function meanOf(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), ZERO);
}
