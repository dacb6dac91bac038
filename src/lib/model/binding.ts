// How the addresses in a derived revision's file find their entities. Loading and editing follow the same rules.
import { addressIn, lookUp, type Address } from './address';
import { typeOf, type Id } from './ids';
import { EXISTS, PANEL } from './keys';
import type { Model } from './model';
import { isAddressable } from './parent-conflicts';

/** What a `change` or `remove` with this address is about: something inherited, or that the parents disagree on. */
export function targetOf(model: Model, revision: Id, address: Address): Id | undefined {
  const inherited = model.inherited(revision);
  const isContestedHere = (id: Id): boolean => {
    if (typeOf(id) !== address.type || inherited.exists(id) || !isAddressable(inherited, id)) return false;
    const { name, panel } = addressIn(inherited, id);
    return name === address.name && panel === address.panel;
  };
  return lookUp(inherited, address) ?? [...model.mentions.named(address.name)].find(isContestedHere);
}

/** The revisions that are read before this one, are none of its ancestors, and have a descendant in common with it. */
export function siblingsOf(model: Model, revision: Id): Id[] {
  const all = [...model.revisions.values()];
  const own = model.revisions.get(revision)?.lineage ?? [];
  const met = new Set(all.flatMap(({ lineage }) => (lineage.includes(revision) ? lineage : [])));
  const ids = all.map(({ id }) => id);
  return ids.slice(0, ids.indexOf(revision)).filter((id) => met.has(id) && !own.includes(id));
}

/** Adds of one address in siblings are one entity. */
export function addedBySibling(
  model: Model,
  siblings: readonly Id[],
  { type, name }: Pick<Address, 'type' | 'name'>,
  panel: Id | undefined,
): Id | undefined {
  const adds = (sibling: Id, id: Id): boolean =>
    typeOf(id) === type &&
    model.get(sibling, id, EXISTS) === 'added' &&
    model.get(sibling, id, 'name') === name &&
    model.get(sibling, id, PANEL) === panel;
  return siblings.flatMap((sibling) => [...model.mentions.named(name)].filter((id) => adds(sibling, id)))[0];
}
