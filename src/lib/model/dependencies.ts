import type { Entity } from './entity';
import { inputsOf } from './signals';

export interface Ordering {
  /** Each after those that it reads. */
  readonly order: readonly Entity[];
  /** In each, every member reads the next, and the last reads the first. */
  readonly loops: readonly (readonly Entity[])[];
}

export function isInstant({ kind, fields }: Entity): boolean {
  return kind?.isInstant?.(fields) ?? false;
}

/** Sorts the controls and systems that pass on within one step what they read. The order of the files has no say. */
export function orderInstants(entities: readonly Entity[]): Ordering {
  const instants = entities.filter(isInstant).sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const byName = new Map(instants.map((entity) => [entity.name, entity]));
  const [done, loops] = [new Set<Entity>(), [] as Entity[][]];
  // A stack of our own, because a chain of formulas can be longer than the call stack.
  const path = new Map<Entity, Entity[]>();
  const stack: Entity[] = [];
  const enter = (entity: Entity): void => {
    path.set(entity, [...new Set(inputsOf(entity).flatMap(({ name }) => byName.get(name) ?? []))]);
    stack.push(entity);
  };
  for (const first of instants) {
    if (!done.has(first)) enter(first);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const read = path.get(top)?.pop();
      if (!read) {
        done.add(top);
        path.delete(top);
        stack.pop();
      } else if (path.has(read)) loops.push(stack.slice(stack.indexOf(read)));
      else if (!done.has(read)) enter(read);
    }
  }
  return { order: [...done], loops };
}
