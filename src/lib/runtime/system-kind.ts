import type { SignalValue } from '$lib/kinds/kind';
import type { Kind } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import type { Network } from './network';

/** One system in one run. */
export interface Part {
  readonly name: string;
  /** What it remembers from step to step. It lasts through edits. */
  readonly memory: Map<string, number>;
  number(key: string): number;
  text(key: string): string;
  /** The value of a binding, or nothing if it is absent or broken. */
  input(key: string): SignalValue | undefined;
}

/** Everything about one kind of system. */
export interface SystemKind extends Kind {
  /** Puts the part into the electrical network, before that is solved. */
  connect?(part: Part, network: Network): void;
  /** Moves on in time, after the network is solved. */
  advance?(part: Part, network: Network, seconds: number): void;
  read(member: string, part: Part, network: Network): SignalValue;
}

/** The simulator's threshold for DC equipment. */
export const POWERED_ABOVE_VOLTS = 20;
export const POWERED_HELP = `Whether it has more than ${POWERED_ABOVE_VOLTS} V.`;

/** Nothing conducts better than this, which keeps the network's equations solvable. */
export const LEAST_OHMS = 0.0001;

export function wire(key: string, label: string): FieldSpec {
  return { key, label, help: 'A battery or a bus.', type: 'reference', refersTo: 'system', required: 'always' };
}

export function resistance(help: string, more: Partial<FieldSpec>): FieldSpec {
  return { key: 'resistance_ohms', label: 'Resistance', help, type: 'number', unit: 'Ω', min: LEAST_OHMS, ...more };
}
