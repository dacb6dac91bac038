// What a revision's own file has to say, apart from how it is spelt.
import { entryAddress, entryTypeOf, type EntryType } from '$lib/model/address';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { danglingName, type Id } from '$lib/model/ids';
import { isInternal, ORDER, PANEL } from '$lib/model/keys';
import type { Model } from '$lib/model/model';
import { compareRanks, type Rank } from '$lib/model/resolution';
import { FILE_LISTS } from '$lib/model/revisions';
import { asNumber, asText, asTexts, asValue, isUnset, type Fields, type Value } from '$lib/model/value';
import { inFieldOrder, SET } from '$lib/formats/toml/rules';

export interface Entry {
  readonly id: Id;
  readonly type: EntryType;
  /** The keys of its table. */
  readonly keys: Fields;
  readonly rank: Rank;
}

/** The keys at the top of a revision's own file. */
export function topKeysOf(model: Model, revision: Id): Map<string, Value> {
  const keys = new Map<string, Value>();
  const parents = asTexts(model.get(revision, revision, 'extends')).map(
    (id) => danglingName(id) ?? asText(model.get(id, id, 'name')) ?? '',
  );
  if (parents.length > 0) keys.set('extends', parents.length === 1 ? (parents[0] ?? '') : parents);
  for (const key of [...ENTITY_FIELDS.revision.map((spec) => spec.key), ...FILE_LISTS]) {
    const value = asValue(model.get(revision, revision, key));
    if (value !== undefined) keys.set(key, value);
  }
  return keys;
}

export function entriesOf(model: Model, revision: Id): Map<Id, Entry> {
  const entries = [...model.layer(revision)].flatMap(([id, record]): Entry[] => {
    const type = id === revision ? undefined : entryTypeOf(record);
    if (!type) return [];
    const address = entryAddress(model, revision, id);
    const keys = new Map<string, Value>(address.panel === undefined ? [] : [['panel', address.panel]]).set(
      address.type,
      address.name,
    );
    if (address.nth) keys.set('nth', address.nth);

    const panel = asText(record.get(PANEL));
    if (type === 'change' && panel !== undefined) keys.set(`${SET}panel`, model.resolve(revision).nameOf(panel));
    const fields =
      type === 'remove'
        ? []
        : [...inFieldOrder(record, model.catalog.possibleFields(address.type))].filter(([key]) => !isInternal(key));
    for (const [key, stored] of fields) {
      const value = asValue(stored);
      if (value !== undefined && !(type === 'add' && key === 'name')) keys.set(SET + key, value);
    }
    const unset = fields.filter(([, stored]) => isUnset(stored)).map(([key]) => key);
    if (unset.length > 0) keys.set('unset', unset);
    const rank: Rank =
      type === 'add'
        ? [0, asNumber(record.get(ORDER)) ?? 0, id]
        : [0, 0, `${address.panel ?? '~'} ${address.name}\0${address.nth ?? 1} ${id}`];
    return [{ id, type, keys, rank }];
  });
  return new Map(entries.sort((a, b) => compareRanks(a.rank, b.rank)).map((entry) => [entry.id, entry]));
}

/** Equal for two states of a derived revision whose files would mean the same. */
export function gistOf(model: Model, revision: Id): string {
  const entries = [...entriesOf(model, revision).values()];
  const spell = ({ type, keys }: Entry): string =>
    JSON.stringify([type, [...keys].sort(([a], [b]) => (a < b ? -1 : 1))]);
  const adds = entries.filter(({ type }) => type === 'add').map(spell);
  const others = entries.filter(({ type }) => type !== 'add').map(spell);
  return JSON.stringify([[...topKeysOf(model, revision)], adds, others.sort()]);
}
