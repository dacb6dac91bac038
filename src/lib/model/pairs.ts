import type { Entity } from './entity';
import type { Id } from './ids';
import { groupBy } from './maps';

/** Which entity on one side is which on the other. */
export interface Pairs {
  readonly both: readonly (readonly [Entity, Entity])[];
  readonly onlyFirst: readonly Entity[];
  readonly onlySecond: readonly Entity[];
  /** From the first side to the second. What was not among those compared is its own partner. */
  partnerOf(id: Id): Id | undefined;
}

/**
 * Pairs by identity, which holds through renames, and then by address: two missions that each add a "RoverDeploy"
 * mean the same switch. Panels must come before their objects.
 */
export function pairEntities(first: readonly Entity[], second: readonly Entity[]): Pairs {
  const partners = new Map<Id, Entity | undefined>(first.map(({ id }) => [id, undefined]));
  const taken = new Set<Id>();
  const partnerOf = (id: Id): Id | undefined => (partners.has(id) ? partners.get(id)?.id : id || undefined);
  const leftFirst = (): Entity[] => first.filter(({ id }) => !partners.get(id));
  const leftSecond = (): Entity[] => second.filter(({ id }) => !taken.has(id));

  const pairBy = (keyOf: (entity: Entity, panel: Id | undefined) => string): void => {
    const queues = groupBy(leftSecond(), (entity) => keyOf(entity, entity.panel));
    for (const entity of leftFirst()) {
      const partner = queues.get(keyOf(entity, partnerOf(entity.panel ?? '')))?.shift();
      partners.set(entity.id, partner);
      if (partner) taken.add(partner.id);
    }
  };
  pairBy(({ id }) => id);
  pairBy(({ type, name }, panel) => `${type} ${panel} ${name}`);
  // An object that has left one panel and turns up on another has moved.
  pairBy(({ type, name }) => `${type} ${name}`);

  const both = first.flatMap((entity): [Entity, Entity][] => {
    const partner = partners.get(entity.id);
    return partner ? [[entity, partner]] : [];
  });
  return { both, onlyFirst: leftFirst(), onlySecond: leftSecond(), partnerOf };
}
