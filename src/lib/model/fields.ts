import type { EntityType } from './ids';
import type { Value } from './value';

export type FieldType =
  | 'text'
  | 'integer'
  | 'number'
  | 'flag'
  | 'choice'
  | 'color'
  | 'texture'
  /** A list of texts. With `choices`, of those alone. */
  | 'names'
  /** A list of numbers. */
  | 'numbers'
  /** Three numbers, each of which may be a formula of its entity's parameters. */
  | 'vector'
  /** A list of `[x, y]` pairs of whole pixels. */
  | 'frames'
  /** A list of pairs of any numbers. */
  | 'pairs'
  /** One of the control's `positions`. */
  | 'position'
  /** The name of a kind of control or system. */
  | 'kind'
  | 'reference'
  | 'expression';

/** What one system can be to another that is wired to it. */
export const PORTS = {
  electric: 'a battery, supply, inverter or bus',
  fluid: 'a tank, a manifold or the ambient',
  thermal: 'a tank or a thermal mass',
  animation: 'an animation',
  place: 'a terrain or a space',
  body: 'a base, link, joint, tool or payload',
  module: 'a base, link, joint or tool',
  joint: 'a joint',
} as const;
export type Port = keyof typeof PORTS;

/** One key of the files. The checks, the inspector, the JSON Schemas and the format reference all read this. */
export interface FieldSpec {
  /** With `*` as its second name, it is a field of each of several parts. Those have no `default` and are never `required`. */
  readonly key: string;
  readonly label: string;
  readonly help: string;
  readonly type: FieldType;
  /** The inspector's heading. */
  readonly group?: string;
  /** Neighbouring fields with the same `row` share a line of the inspector. */
  readonly row?: string;
  /** The key without which this one has no effect. The inspector hides it until then. */
  readonly needs?: string;
  /** `nassp` means that only the simulator demands it. */
  readonly required?: 'always' | 'nassp';
  readonly default?: Value;
  /** For a field of a part: what a new part starts with. At least one field of each collection has it. */
  readonly start?: Value;
  readonly choices?: readonly string[];
  /** For frames that are not cut from the placement's `texture`: the keys of their sheet and their size. */
  readonly sheet?: { readonly texture: string; readonly width: string; readonly height: string };
  readonly refersTo?: EntityType;
  /** What the system that it refers to has to offer. */
  readonly port?: Port;
  /** Which way things flow along this link, for the diagram. Without it, towards the entity that has the field. */
  readonly isOutlet?: boolean;
  /** The signal of its own entity that tells how much passes along this link, for the diagram. */
  readonly passes?: string;
  /**
   * It names a part in this collection, of what the key `of` beside it refers to. Without `of` that is its own entity,
   * as it is for a part that names a fellow part and leaves that key unset. With `isImplied`, it means while it is
   * unset the only part that nothing else names.
   */
  readonly partIn?: { readonly collection: string; readonly of?: string; readonly isImplied?: boolean };
  /** It names event channels. */
  readonly channel?: 'sends' | 'hears';
  /** What a binding must give. A number counts as true unless it is 0, and a text as neither. */
  readonly gives?: 'flag' | 'number';
  /** How many numbers a list must have. */
  readonly length?: number;
  readonly min?: number;
  readonly max?: number;
  /** A binding's result is converted to it. */
  readonly unit?: string;
  /** The field that holds a binding's unit instead. */
  readonly unitKey?: string;
  /** Only one spelling will do: an integer that the simulator misses as `30.0`, or a colour that cannot be a name. */
  readonly strict?: boolean;
  /** The simulator reads it, so a root writes it out even where a template supplies it. */
  readonly simulator?: boolean;
}
