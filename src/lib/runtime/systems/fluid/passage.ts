import { numberSignal, type Signals } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { Branch } from '../../network';
import type { Part } from '../../part';
import { phaseOf } from './carried';
import { GASES, type Gas, type Phase } from './fluids';
import { gasLaw, liquidLaw } from './orifice';
import { Plumbing, type Outlet } from './plumbing';

export const FLOW_SIGNALS: Signals = { flow: numberSignal('Positive from `from` to `to`.', 'kg/s') };

/** The most that may flow, as `a * upstream - b * downstream + c`. */
type Limit = Pick<Branch, 'a' | 'b' | 'c'>;

type Mode = 'limited' | 'open' | 'shut';

/**
 * Valves that work against one another can keep a solver going round in circles. From this iteration on each may only
 * go from limited to open to shut, so that it ends with too little flow for a step, and never with a wrong one.
 */
const GIVING_UP_FROM = 40;

/** A path for a gas or a liquid. Its part sets these before each step. */
export class Passage {
  /** In m². */
  area = 0;
  /** Takes the place of the area, for a flow that is in proportion to the pressure. */
  conductance: number | undefined;
  /** The pressure that it swallows, or if negative adds. */
  drop = 0;
  isOneWay = false;
  limit: Limit | undefined;
  #mode: Mode = 'open';
  #lastConductance = 0;
  #wasHeldShut = false;
  readonly #from: Outlet;
  readonly #to: Outlet;
  readonly #branch: Branch;
  readonly #law: ReturnType<typeof gasLaw>;

  constructor(part: Part, usual: Phase) {
    const plumbing = part.world.medium(Plumbing);
    const endsIn = (phase: Phase): (Outlet | undefined)[] =>
      ['from', 'to'].map((key) => plumbing.outlet(part.text(key), phase));
    const phase = phaseOf(part.fields, usual, (each) => endsIn(each).every(Boolean));
    // `checkCarried` keeps a part from being built unless both ends hold the phase, and one of them says what it is.
    const [from, to] = ([this.#from, this.#to] = endsIn(phase) as [Outlet, Outlet]);
    this.#law =
      phase === 'gas'
        ? gasLaw((from.vessel.gas ?? to.vessel.gas ?? GASES.air) as Gas)
        : liquidLaw(from.vessel.density ?? to.vessel.density ?? 0);
    this.#branch = plumbing.join(phase, from, to, part.keep({ flow: 0 }, 'flow'));
    this.#branch.fit = (iteration) => this.#fit(iteration);
  }

  get flow(): number {
    return this.#branch.flow;
  }

  get upstreamPascals(): number {
    return this.#from.vessel.pascals();
  }

  /** What it would pass into a vacuum from this pressure, in kg/s. */
  mostAt(pascals: number): number {
    return pascals * this.#law(this.area, pascals, pascals, this.#from.vessel.kelvin());
  }

  #conductanceAt(drive: number): number {
    const [up, down] = drive >= 0 || this.isOneWay ? [this.#from, this.#to] : [this.#to, this.#from];
    const size = Math.abs(drive);
    const free =
      this.conductance ?? (this.area > 0 ? this.#law(this.area, up.node.level, size, up.vessel.kelvin()) : 0);
    const most = Math.min(up.content.available(), down.content.room()) / STEP_SECONDS;
    return Math.min(free, most / Math.max(size, 1));
  }

  #fit(iteration: number): void {
    const [from, to, { limit }] = [this.#from.node.level, this.#to.node.level, this];
    const drive = from - to - this.drop;
    const conductance = this.#conductanceAt(drive);
    const allowed = limit ? limit.a * from - limit.b * to + limit.c : Infinity;
    this.#branch.isOneWay = this.isOneWay;
    if (!this.isOneWay) this.#mode = 'open';
    else if (iteration >= GIVING_UP_FROM) this.#mode = this.#safeMode(allowed, conductance * drive);
    else this.#mode = this.#nextMode(allowed, conductance, drive, iteration === 0 ? undefined : this.#mode);
    this.#lastConductance = conductance;
    this.#wasHeldShut = allowed <= 0;
    if (limit && this.#mode === 'limited') Object.assign(this.#branch, limit);
    else this.#branch.conduct(this.#mode === 'shut' ? 0 : conductance, this.drop);
  }

  /** A solver that jumped between shut and wide open would never find the narrow band between them. */
  #nextMode(allowed: number, conductance: number, drive: number, before: Mode | undefined): Mode {
    if (allowed <= 0) return before === 'open' ? 'limited' : 'shut';
    // Straight after the limit has asked for more than there is, the pressures say nothing about the direction.
    if (drive <= 0) return before === 'limited' ? 'open' : 'shut';
    if (before === 'shut' && this.#wasHeldShut) return 'limited';
    const isStillMoving = before === 'open' && Math.abs(conductance - this.#lastConductance) > 0.01 * conductance;
    return allowed < conductance * drive && !isStillMoving ? 'limited' : 'open';
  }

  #safeMode(allowed: number, free: number): Mode {
    if (this.#mode === 'shut' || allowed <= 0) return 'shut';
    if (this.#mode === 'limited') return allowed <= free ? 'limited' : 'open';
    return free > 0 && free <= allowed ? 'open' : 'shut';
  }
}
