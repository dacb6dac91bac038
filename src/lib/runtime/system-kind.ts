import type { Message } from '$lib/kinds/kind';
import type { Kind } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import type { Reader } from '$lib/model/evaluate';
import type { Part } from './part';

export const FAMILIES = ['Electrical', 'Fluid', 'Thermal', 'Logic', 'Events', 'Animation', 'Mechanics'] as const;

/** What a part does in each step. It keeps all that it remembers in `Part.keep`, or a rewind would lose it. */
export interface Behaviour {
  readonly signals: Readonly<Record<string, Reader>>;
  /** Before the networks are solved. No time passes in it, so it may be called again. */
  prepare?(): void;
  /** Moves on by one step, after the networks are solved. */
  advance?(): void;
  /** For an instant kind: follows its bindings before the first step, without latching anything. */
  settle?(): void;
  readonly listener?: {
    readonly channel: string;
    readonly order: number;
    /** Returns whether it consumes the event. */
    hear(message: Message): boolean;
  };
  /** Why it is as it is, where its bindings do not tell. Completes "NAME …". */
  remark?(): string | undefined;
  /** The keys of the bindings that a signal is due to at the moment, if not all of them. */
  deciding?(member: string | undefined): readonly string[];
}

/** The behaviour of a family that is too large to come with every project. */
export interface Engine {
  /** The systems that it cannot run, for what they say together. */
  faultyAmong(systems: readonly Entity[]): Entity[];
  build(part: Part): Behaviour;
}

/** Everything about one kind of system. */
export interface SystemKind extends Kind {
  readonly family: (typeof FAMILIES)[number];
  /** It stands for something real. In a live run it is not simulated, and its signals come from outside. */
  readonly isPhysical?: boolean;
  /** How the bench can make it fail, as help by name. */
  readonly failures?: Readonly<Record<string, string>>;
  /** It has one of these two. Until `Supplies` has fetched its engine, it is left out of a run. */
  build?(part: Part): Behaviour;
  readonly engine?: () => Promise<Engine>;
}
