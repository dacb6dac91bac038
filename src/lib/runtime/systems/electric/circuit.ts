import type { Reader } from '$lib/model/evaluate';
import type { FieldSpec } from '$lib/model/fields';
import { obtain } from '$lib/model/maps';
import { squared } from '$lib/model/portable';
import { flagSignal, numberSignal, type Signals } from '$lib/model/signals';
import { Branch, Network, type Node } from '../../network';
import type { Part } from '../../part';
import type { Medium, Trouble } from '../../world';
import { amount } from '../fields';
import { blockersOn, pointsJoinedTo, type Route } from './trace';

const LEAK_SIEMENS = 1e-9;
const TOLERANCE = 1e-8;
/** Less than this counts as no voltage at all. */
const NO_VOLTS = 0.5;
/** Nothing conducts better than this, which keeps the network's equations solvable. */
export const LEAST_OHMS = 0.0001;
/** The simulator's threshold for DC equipment. */
export const POWERED_ABOVE_VOLTS = 20;

/** The electrical network. Points go by name, and every part returns through a common ground. */
export class Circuit implements Medium {
  readonly routes: Route[] = [];
  /** The parts that can join a point to the ground. */
  readonly shorts: { readonly part: Part; readonly at: string; isShorted(): boolean }[] = [];
  readonly #points = new Map<string, Part>();
  readonly #network = new Network(LEAK_SIEMENS, TOLERANCE);
  readonly #nodes = new Map<string, Node>();

  /** Makes the part a point that others can be wired to. */
  offer(part: Part): Node {
    const node = this.node(part.name);
    this.#points.set(part.name, part);
    const kept = part.keep({ node }, 'point');
    node.level = kept.node.level;
    return (kept.node = node);
  }

  node(name: string): Node {
    return obtain(this.#nodes, name, () => ({ level: 0 }));
  }

  /** Without `to`, it leads to the ground. */
  branch(part: Part, from: string, to?: string, name = 'current'): Branch {
    const end = to === undefined ? undefined : this.node(to);
    return this.#network.add(new Branch(this.node(from), end, part.keep({ flow: 0 }, name)));
  }

  blockersOf(name: string): readonly Part[] {
    return (this.#isDead(name) && blockersOn(this.routes, name)) || [];
  }

  troublesAt(name: string): readonly Trouble[] {
    const point = this.#points.get(name);
    if (!point || !this.#isDead(name)) return [];
    if (!blockersOn(this.routes, name)) return [{ part: point, text: 'has no way to a battery or a supply' }];
    const joined = pointsJoinedTo(this.routes, name);
    return this.shorts
      .filter(({ at, isShorted }) => joined.has(at) && isShorted())
      .map(({ part }) => ({ part, text: `has failed: ${part.failure}` }));
  }

  solve(): void {
    this.#network.solve();
  }

  #isDead(name: string): boolean {
    return (this.#nodes.get(name)?.level ?? Infinity) <= POWERED_ABOVE_VOLTS;
  }
}

export function circuitOf(part: Part): Circuit {
  return part.world.medium(Circuit);
}

/**
 * Makes a branch to the ground take so many watts, or without any leaves it as it is. Below `leastVolts` it is a
 * resistance, as real converters give up.
 */
export function drawPower(branch: Branch, leastVolts: number, wattsNow: () => number | undefined): void {
  branch.fit = () => {
    const watts = wattsNow();
    if (watts !== undefined) branch.conduct(watts / squared(Math.max(leastVolts, branch.from.level)));
  };
}

export function resistance(help: string, more: Partial<FieldSpec>): FieldSpec {
  return amount('resistance_ohms', 'Resistance', 'Ω', help, { min: LEAST_OHMS, ...more });
}

export const POWERED_FIELD = amount(
  'powered_above_volts',
  'Powered above',
  'V',
  `${POWERED_ABOVE_VOLTS} if unset. The simulator takes 100 for AC.`,
  { min: 1 },
);

export function leastVoltsOf(part: Part): number {
  return part.number(POWERED_FIELD.key, POWERED_ABOVE_VOLTS);
}

/** The remark of a part that has a voltage, but too little. One that has none is explained by its wires. */
export function shortfallOf(volts: number, leastVolts: number): string | undefined {
  if (volts < NO_VOLTS || volts > leastVolts) return undefined;
  return `has only ${Number(volts.toFixed(1))} V, and needs more than ${leastVolts} V`;
}

export const CONSUMER_SIGNALS: Signals = {
  volts: numberSignal('Across it.', 'V'),
  amps: numberSignal('Through it.', 'A'),
  watts: numberSignal('What it takes.', 'W'),
  powered: flagSignal('Whether it is on and has enough voltage.'),
};

/** `isOn` is false while its own switch keeps the supply from it. */
export function consumerReaders(
  part: Part,
  branch: Branch,
  isOn: () => boolean,
): Record<'volts' | 'amps' | 'watts' | 'powered', Reader> {
  const leastVolts = leastVoltsOf(part);
  const volts = (): number => (isOn() ? branch.from.level : 0);
  return { volts, amps: () => branch.flow, watts: () => volts() * branch.flow, powered: () => volts() > leastVolts };
}
