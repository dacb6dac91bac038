import { STEP_SECONDS } from '../../clock';
import { Branch, Network, type Node } from '../../network';
import type { Medium } from '../../world';
import type { Gas, Phase } from './fluids';

const TOLERANCE = 1e-6;
export const PASCALS_PER_KPA = 1000;

/** One phase in one tank, manifold or ambient. */
export interface Content {
  /** The kg that raise the pressure by 1 Pa. */
  capacity(): number;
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

/**
 * Gases and liquids, each solved as a network for the pressures at the end of the step. That stays calm however small a
 * manifold is. The mass that then moves along a path is taken from one end and given to the other, so none is lost.
 */
export class Plumbing implements Medium {
  readonly #networks = { gas: new Network(0, TOLERANCE), liquid: new Network(0, TOLERANCE) };
  readonly #outlets = new Map<string, Outlet & { readonly storage: Branch }>();
  readonly #paths: { readonly branch: Branch; readonly from: Content; readonly to: Content }[] = [];

  offer(name: string, vessel: Vessel): void {
    for (const [phase, content] of Object.entries(vessel.contents) as [Phase, Content][]) {
      const node = { level: 0 };
      const storage = this.#networks[phase].add(new Branch(node, undefined, { flow: 0 }));
      this.#outlets.set(`${phase} ${name}`, { vessel, content, node, storage });
    }
  }

  outlet(name: string, phase: Phase): Outlet | undefined {
    return this.#outlets.get(`${phase} ${name}`);
  }

  join(phase: Phase, from: Outlet, to: Outlet, result: { flow: number }): Branch {
    const branch = this.#networks[phase].add(new Branch(from.node, to.node, result));
    this.#paths.push({ branch, from: from.content, to: to.content });
    return branch;
  }

  solve(passesTime: boolean): void {
    if (!passesTime) return;
    for (const { vessel, content, node, storage } of this.#outlets.values()) {
      node.level = vessel.pascals();
      storage.conduct(content.capacity() / STEP_SECONDS, node.level);
    }
    this.#networks.gas.solve();
    this.#networks.liquid.solve();
    for (const { branch, from, to } of this.#paths) {
      from.add(-branch.flow * STEP_SECONDS);
      to.add(branch.flow * STEP_SECONDS);
    }
  }
}
