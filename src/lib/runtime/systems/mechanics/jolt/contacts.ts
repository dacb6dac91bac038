// Jolt's own contacts are rigid, and do not tell their force. So each point of ours is a constraint for one substep.
import { cross, dot, lengthOf, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import { crushedForceAt, forceAt, STAYS_CRUSHED, type Contact } from '$lib/model/mechanics/contact';
import { frictionBetween, SLIDES_ABOVE } from '$lib/model/mechanics/friction';
import { across, scaled, upFor, ZERO } from '$lib/model/mechanics/pose';
import { squared } from '$lib/model/portable';
import { velocityAt } from '../engine/motion';
import type { ContactState, Touch } from '../engine/states';
import { Feelers, SAME_SURFACE, type Hit } from './feelers';
import { Coupling, holding, springing, UNLIMITED, type Push } from './push';
import { SLOP, SUBSTEP_SECONDS, SUBSTEPS, TOUCHING_WITHIN, type Stage } from './stage';

/** What has sunk in is pushed out by this share in a substep, but gently, in m/s. */
const RECOVERY = { share: 0.2, fastest: 0.2 };
/** Of the friction, what is always left across its direction, so that this can change. */
const SIDEWAYS = 0.15;
/** In m/s. A slip that is slower has no direction to go by. */
const CREEP = 0.0005;
/** A shape is rigid before it has sunk to its centre, whatever its table or tolerance. */
const USABLE_ROOM = 0.9;
/** In seconds: the damping of what has been crushed, for each N/m. Without it, a lander would go on rocking on its dents. */
const CRUSHED_DAMPING = 0.05;

/** `closing` is how fast the depth grows. */
function supportOf(
  { table, damping, tolerance }: Contact,
  hit: Hit,
  closing: number,
  deepest: number,
): Push | undefined {
  const depth = hit.depth - tolerance;
  const stroke = Math.min(table.at(-1)?.[0] ?? 0, USABLE_ROOM * hit.room - tolerance);
  const { force, slope } = crushedForceAt(table, depth, deepest);
  const gap = stroke - depth;
  if (stroke <= 0 || gap < Math.max(SLOP, closing * SUBSTEP_SECONDS)) {
    const out = Math.min(RECOVERY.fastest, (RECOVERY.share * Math.max(0, -gap - SLOP)) / SUBSTEP_SECONDS);
    return { speed: gap > 0 ? -gap / SUBSTEP_SECONDS : out, least: force, most: UNLIMITED };
  }
  if (depth <= STAYS_CRUSHED * deepest) return undefined;
  if (depth < deepest) {
    const most = forceAt(table, deepest).force + damping * Math.max(0, closing);
    return slope > 0 ? { ...springing(force, slope, damping + CRUSHED_DAMPING * slope, 0), most } : undefined;
  }
  // Where the table levels off within this substep, its slope here would push far harder than it ever does.
  const way = closing * SUBSTEP_SECONDS;
  const stiffness = way > SLOP ? Math.min(slope, (forceAt(table, depth + way).force - force) / way) : slope;
  return stiffness > 0 || damping > 0
    ? springing(force, Math.max(0, stiffness), damping, 0)
    : { speed: 0, least: force, most: force };
}

/**
 * Jolt limits each of two axes by itself, which would give more friction on the diagonal. So the first lies along the
 * slip, or else along the last friction, and the second gets what is left.
 */
function tractionOf(most: number, slip: Vector, last: Vector, normal: Vector): { along: Vector; pushes: Push[] } {
  const [speed, held] = [lengthOf(slip), across(last, normal)];
  if (speed > CREEP) return { along: unit(slip), pushes: [holding(most), { ...holding(most), damping: most / speed }] };
  const left = Math.sqrt(Math.max(squared(SIDEWAYS * most), squared(most) - dot(held, held)));
  return { along: lengthOf(held) > 1e-6 ? unit(held) : upFor(normal), pushes: [holding(most), holding(left)] };
}

/** Of a point that keeps no dent, 0. */
function deepestOf({ crushes }: Contact, { deepest }: ContactState, key: number): number {
  return (crushes ? deepest?.[key] : undefined) ?? 0;
}

function crush(contact: Contact, state: ContactState, { key, depth }: Hit): void {
  const reached = Math.min(depth - contact.tolerance, contact.table.at(-1)?.[0] ?? 0);
  if (reached > deepestOf(contact, state, key)) state.deepest = { ...state.deepest, [key]: reached };
}

interface Pressing {
  readonly hit: Hit;
  readonly along: Vector;
  readonly isSliding: boolean;
  readonly coupling?: Coupling;
}

export class Contacts {
  readonly #feelers: Feelers;
  readonly #pressings = new Map<Contact, Pressing[]>();
  /** What each contact's assembly weighs. */
  readonly #weights = new Map<Contact, number>();

  constructor(private readonly stage: Stage) {
    this.#feelers = new Feelers(stage);
    for (const contact of stage.scene.contacts.keys()) {
      const { root, place } = contact.member.body;
      const kg = stage.scene.membersOf(root).reduce((sum, { mass }) => sum + mass.kg, 0);
      this.#weights.set(contact, kg * stage.gravityAt(place));
    }
  }

  beginStep(): void {
    for (const state of this.stage.scene.contacts.values()) [state.isTouching, state.force] = [false, 0];
  }

  press(): void {
    const { bodies, contacts } = this.stage.scene;
    const fastest = Math.max(0, ...[...bodies.values()].map(({ motion }) => lengthOf(motion.velocity)));
    for (const [contact, state] of contacts)
      this.#pressings.set(
        contact,
        this.#feelers.hitsOf(contact, fastest).map((hit) => this.#press(contact, state, hit)),
      );
  }

  /** Takes the substep's constraints away, and notes what they did. */
  release(): void {
    for (const [contact, state] of this.stage.scene.contacts) {
      const pressings = this.#pressings.get(contact) ?? [];
      [state.depth, state.isSliding] = [Math.max(0, ...pressings.map(({ hit }) => hit.depth)), false];
      if (contact.crushes) {
        for (const { hit } of pressings) crush(contact, state, hit);
        state.depth = Math.max(state.depth, ...Object.values(state.deepest ?? {}).map((each) => STAYS_CRUSHED * each));
      }
      state.touches = pressings.flatMap(
        ({ hit: { key, point, normal, depth }, along, isSliding, coupling }): Touch[] => {
          const [force, forward, sideways] = coupling?.forces() ?? ZERO;
          coupling?.remove();
          const slack = contact.tolerance + STAYS_CRUSHED * deepestOf(contact, state, key);
          if (force <= 0 && depth < slack - TOUCHING_WITHIN) return [];
          state.force += force / SUBSTEPS;
          state.isSliding ||= isSliding;
          return [
            { key, point, normal, force, traction: plus(scaled(along, forward), cross(normal, along), sideways) },
          ];
        },
      );
      state.isTouching ||= state.touches.length > 0;
    }
  }

  #press(contact: Contact, state: ContactState, hit: Hit): Pressing {
    const [{ stage }, { body }, { point, normal, other }] = [this, contact.member, hit];
    const velocity = minus(velocityAt(stage.scene.stateOf(body).motion, point), velocityAt(other.state.motion, point));
    const [slip, depth, handle] = [across(velocity, normal), hit.depth - contact.tolerance, stage.handleOf(body)];
    const isSliding = lengthOf(slip) > SLIDES_ABOVE;
    const [closing, deepest] = [-dot(velocity, normal), deepestOf(contact, state, hit.key)];
    const support = contact.type === 'detect' ? undefined : supportOf(contact, hit, closing, deepest);
    if (!support || !(handle.IsDynamic() || other.handle.IsDynamic())) return { hit, along: ZERO, isSliding };

    // Friction goes by the last load. What is set down has none yet, and must not start to slide for that.
    const last = state.touches.find((touch) => touch.key === hit.key && dot(touch.normal, normal) > SAME_SURFACE);
    const isSetDown = !last && !isSliding && depth > -TOUCHING_WITHIN && contact.table.length === 0;
    const load = last?.force ?? (isSetDown ? (this.#weights.get(contact) ?? 0) : 0);
    const most =
      contact.type === 'frictionless' ? 0 : load * frictionBetween(contact.friction, hit.friction, lengthOf(slip));
    const { along, pushes } = tractionOf(most, slip, last?.traction ?? ZERO, normal);
    const coupling = new Coupling(stage, [other.handle, handle], { at: point, x: normal, y: along });
    coupling.slide(support, ...(most > 0 ? pushes : []));
    const drag = contact.rollingResistance * contact.radius * (last?.force ?? 0);
    if (drag > 0) {
      const roll = across(minus(stage.scene.stateOf(body).motion.spin, other.state.motion.spin), normal);
      const shareOf = (axis: Vector): number =>
        lengthOf(roll) * contact.radius > CREEP ? Math.abs(dot(unit(roll), axis)) : 1;
      coupling.turn(undefined, ...[along, cross(normal, along)].map((axis) => holding(drag * shareOf(axis))));
    }
    return { hit, along, isSliding, coupling };
  }
}
