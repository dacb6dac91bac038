import type { EntityType } from '$lib/model/ids';
import type { Value } from '$lib/model/value';

/** An entity before it has an id. */
export interface Item {
  readonly type: Exclude<EntityType, 'revision'>;
  readonly name: string;
  /** For an object, the name of its panel. */
  readonly panel?: string;
  readonly fields: Readonly<Record<string, Value>>;
  /** For an object, the function that registers its area, if several panels could share that. */
  readonly helper?: string;
}

/** One build of a vessel, in file order and by address. */
export type Cockpit = ReadonlyMap<string, Item>;

export function addressOf({ type, panel = '', name }: Pick<Item, 'type' | 'panel' | 'name'>): string {
  return JSON.stringify([type, panel, name]);
}

export function cockpitOf(items: Iterable<Item>): Cockpit {
  return new Map([...items].map((item) => [addressOf(item), item]));
}

export function withValues(draft: Readonly<Record<string, Value | undefined>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(draft).filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

/** `name` itself, or else with the first number from 2 that is free. It counts as taken from then on. */
export function claimName(taken: Set<string>, name: string): string {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
  taken.add(free);
  return free;
}
