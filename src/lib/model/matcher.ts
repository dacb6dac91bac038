import { newId, typeOf, type EntityType, type Id } from './ids';
import { ADDRESS, EXISTS, isInternal, ORDER, PANEL } from './keys';
import { groupBy, obtain } from './maps';
import { Model, type Change, type EntityRecord } from './model';
import { asNumber, asText, asTexts, sameFields, sameValue, type Stored, type Value } from './value';

interface Known {
  readonly id: Id;
  readonly record: EntityRecord;
}

function withoutName(record: EntityRecord): EntityRecord {
  return new Map([...record].filter(([key]) => key !== 'name' && !isInternal(key)));
}

/**
 * Gives entities that were read from files the ids that they have in earlier models, tried in the order given.
 * Files have no ids, so it goes by address: duplicates in order, and deleted entities after living ones.
 */
export class Matcher {
  readonly #scopes = new Map<Id, Map<string, Known[]>[]>();
  readonly #taken = new Map<Id, Set<Id>>();

  constructor(private readonly models: readonly Model[] = []) {}

  revision(name: string, isRoot: boolean): Id {
    const taken = obtain(this.#taken, '', () => new Set());
    const candidates = this.models.flatMap((model) =>
      [...model.layers.keys()].filter((id) => {
        const record = model.record(id, id);
        return record?.get('name') === name && record.has('extends') !== isRoot && !taken.has(id);
      }),
    );
    const id =
      candidates.find((id) => this.models.some((model) => model.revisions.has(id))) ??
      candidates[0] ??
      newId('revision');
    taken.add(id);
    return id;
  }

  /** Ids for all that one revision creates of one type, on one panel. Those in `fixed` already have theirs. */
  identify(
    revision: Id,
    type: EntityType,
    panel: Id | undefined,
    found: readonly EntityRecord[],
    fixed: readonly (Id | undefined)[] = [],
  ): Id[] {
    const taken = obtain(this.#taken, revision, () => new Set());
    const ids = found.map((_, index) => fixed[index]);
    for (const id of ids) if (id) taken.add(id);
    const take = (index: number, id: Id): void => void taken.add((ids[index] = id));
    const byName = (known: Known[]): void => {
      const queues = groupBy(known, ({ record }) => asText(record.get('name')));
      for (const [index, record] of found.entries()) {
        const match = ids[index] ? undefined : queues.get(asText(record.get('name')))?.find(({ id }) => !taken.has(id));
        if (match) take(index, match.id);
      }
    };

    const scopes = this.#scopesOf(revision).map((scope) => scope.get(`${type}/${panel}`) ?? []);
    const living = scopes.map((known) => known.filter(({ record }) => record.get(EXISTS) === 'added'));
    for (const [index, known] of living.entries()) {
      byName(known);
      if (index > 0) continue;
      // A sole leftover on each side, equal but for its name, is a rename.
      const [gone, ...moreGone] = known.filter(({ id }) => !taken.has(id));
      const [fresh, ...moreFresh] = [...found.entries()].filter(([at]) => !ids[at]);
      if (!gone || !fresh || moreGone.length + moreFresh.length > 0) continue;
      if (sameFields(withoutName(gone.record), withoutName(fresh[1]))) take(fresh[0], gone.id);
    }
    scopes.forEach(byName);
    return ids.map((id) => id ?? newId(type));
  }

  /** The id for an entry whose target is unknown. */
  orphan(revision: Id, type: EntityType, address: Value): Id {
    for (const model of this.models) {
      for (const [id, record] of model.layer(revision)) {
        if (typeOf(id) === type && sameValue(record.get(ADDRESS), address)) return id;
      }
    }
    return newId(type);
  }

  /** Rising orders for entities in file order. Earlier ones are kept where they fit, so an insertion changes one. */
  orders(revision: Id, ids: readonly Id[]): number[] {
    const former = ids.map((id) =>
      this.models.map((model) => asNumber(model.get(revision, id, ORDER))).find((order) => order !== undefined),
    );
    let last = 0;
    return former.map((order, index) => {
      if (order !== undefined && order > last) return (last = order);
      const between = (last + (former[index + 1] ?? 0)) / 2;
      return (last = between > last ? between : last + 1);
    });
  }

  #scopesOf(revision: Id): Map<string, Known[]>[] {
    return obtain(this.#scopes, revision, () =>
      this.models.map((model) => groupBy(createdBy(model, revision), scopeOf)),
    );
  }
}

function scopeOf({ id, record }: Known): string {
  return `${typeOf(id)}/${asText(record.get(PANEL))}`;
}

function createdBy(model: Model, revision: Id): Known[] {
  const order = ({ record }: Known): number => asNumber(record.get(ORDER)) ?? 0;
  return [...model.layer(revision)]
    .filter(([id, record]) => id !== revision && record.has(ORDER))
    .map(([id, record]) => ({ id, record }))
    .sort((a, b) => order(a) - order(b) || (a.id < b.id ? -1 : 1));
}

/** A function that copies models of one epoch into the ids of `target`, going by the addresses in `source`. */
export function translateIds(source: Model, target: Model): (model: Model) => Model {
  const matcher = new Matcher([target]);
  const ids = new Map<Id, Id>();
  const translate = (id: Id): Id => ids.get(id) ?? id;
  for (const { id, name, isRoot } of source.revisions.values()) {
    const revision = matcher.revision(name, isRoot);
    ids.set(id, revision);
    const living = createdBy(source, id).filter(({ record }) => record.get(EXISTS) === 'added');
    // Panels first, because objects are matched within theirs.
    const panelsFirst = [...groupBy(living, scopeOf)].sort(
      ([a], [b]) => Number(b.startsWith('panel')) - Number(a.startsWith('panel')),
    );
    for (const [, known] of panelsFirst) {
      const [first] = known;
      if (!first) continue;
      const panel = asText(first.record.get(PANEL));
      const matched = matcher.identify(
        revision,
        typeOf(first.id),
        panel && translate(panel),
        known.map(({ record }) => record),
      );
      known.forEach((entity, index) => ids.set(entity.id, matched[index] ?? entity.id));
    }
  }
  const translateValue = ({ field, value }: Change): Stored | undefined => {
    if (field === PANEL) return translate(asText(value) ?? '');
    return field === 'extends' ? asTexts(value).map(translate) : value;
  };
  return (model) =>
    new Model(
      model.catalog,
      [...model.contents()].map((change) => ({
        revision: translate(change.revision),
        entity: translate(change.entity),
        field: change.field,
        value: translateValue(change),
      })),
    );
}
