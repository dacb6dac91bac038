import { STEP_SECONDS } from '../../clock';
import { Branch, Network, type Node } from '../../network';
import type { Medium } from '../../world';
import type { Gas, Phase } from './fluids';

const TOLERANCE = 1e-6;
export const PASCALS_PER_KPA = 1000;

/** One phase in one tank, manifold or ambient. */
export interface Content {
  /** The kg for each Pa, on the way from the present pressure to this one. */
  capacity(pascals: number): number;
  /** The most that one path may take out and put in within a step, in kg. */
  available(): number;
  room(): number;
  add(kilograms: number): void;
}

export interface Vessel {
  pascals(): number;
  kelvin(): number;
  /** The ambient has neither, and takes on whatever it is joined to. */
  readonly gas?: Gas;
  readonly density?: number;
  readonly contents: Partial<Record<Phase, Content>>;
}

export interface Outlet {
  readonly vessel: Vessel;
  readonly content: Content;
  readonly node: Node;
}

class PhaseNetwork {
  readonly outlets = new Map<string, Outlet & { start: number }>();
  readonly #network = new Network(0, TOLERANCE);
  readonly #paths: { readonly branch: Branch; readonly from: Content; readonly to: Content }[] = [];

  offer(name: string, vessel: Vessel, content: Content): void {
    const outlet = { vessel, content, node: { level: 0 }, start: 0 };
    const storage = this.#network.add(new Branch(outlet.node, undefined, { flow: 0 }));
    storage.fit = () => storage.conduct(content.capacity(outlet.node.level) / STEP_SECONDS, outlet.start);
    this.outlets.set(name, outlet);
  }

  join(from: Outlet, to: Outlet, result: { flow: number }): Branch {
    const branch = this.#network.add(new Branch(from.node, to.node, result));
    this.#paths.push({ branch, from: from.content, to: to.content });
    return branch;
  }

  step(): void {
    for (const outlet of this.outlets.values()) outlet.start = outlet.node.level = outlet.vessel.pascals();
    this.#network.solve();
    for (const { branch, from, to } of this.#paths) {
      from.add(-branch.flow * STEP_SECONDS);
      to.add(branch.flow * STEP_SECONDS);
    }
  }
}

/**
 * Gases and liquids, each solved as a network for the pressures at the end of the step. That stays calm however small a
 * manifold is. The mass that then moves along a path is taken from one end and given to the other, so none is lost.
 */
export class Plumbing implements Medium {
  readonly #phases = { gas: new PhaseNetwork(), liquid: new PhaseNetwork() };

  offer(name: string, vessel: Vessel): void {
    for (const [phase, content] of Object.entries(vessel.contents) as [Phase, Content][])
      this.#phases[phase].offer(name, vessel, content);
  }

  outlet(name: string, phase: Phase): Outlet | undefined {
    return this.#phases[phase].outlets.get(name);
  }

  join(phase: Phase, from: Outlet, to: Outlet, result: { flow: number }): Branch {
    return this.#phases[phase].join(from, to, result);
  }

  /** One after the other, or both would fill the same room in a tank. */
  solve(passesTime: boolean): void {
    if (!passesTime) return;
    this.#phases.gas.step();
    this.#phases.liquid.step();
  }
}
