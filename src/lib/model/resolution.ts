import { resolveEntity, type Entity } from './entity';
import { danglingName, typeOf, type EntityType, type Id } from './ids';
import { ARRAY, EXISTS, FILE, isBelow, isInternal, ORDER, PANEL } from './keys';
import { obtain } from './maps';
import type { EntityRecord, Impact, Model } from './model';
import { arrayOf } from './placement';
import type { Rename } from './references';
import { listedFiles } from './revisions';
import { asNumber, asText, asValue, isUnset, type Stored, type Value } from './value';

/** What a list of revisions comes to when each is laid over the ones before. Works on demand, and remembers. */
export class Resolution {
  readonly #entities = new Map<Id, Entity>();
  readonly #lists = new Map<string, readonly Id[]>();

  constructor(
    readonly model: Model,
    readonly lineage: readonly Id[],
  ) {}

  forget({ affected, listsChanged }: Impact): void {
    for (const id of affected) this.#entities.delete(id);
    if (listsChanged) this.#lists.clear();
  }

  /** What each revision says about an entity, in order. A deleted addition says nothing. */
  records(id: Id): { revision: Id; record: EntityRecord }[] {
    const records = [];
    for (const revision of this.lineage) {
      const record = this.model.record(revision, id);
      if (record && record.get(EXISTS) !== 'deleted') records.push({ revision, record });
    }
    return records;
  }

  /** The place in the lineage of the last revision that writes a field, or -1. */
  depthOf(id: Id, field: string): number {
    return this.lineage.findLastIndex((revision) => {
      const record = this.model.record(revision, id);
      return record?.has(field) && record.get(EXISTS) !== 'deleted';
    });
  }

  originOf(id: Id, field: string): Id | undefined {
    return this.lineage[this.depthOf(id, field)];
  }

  /** A field as its last writer stored it. */
  peek(id: Id, field: string): Stored | undefined {
    return this.model.get(this.originOf(id, field) ?? '', id, field);
  }

  /** Like `peek`, but it also knows deleted entities, which entries that are left behind still have to name. */
  lastKnown(id: Id, field: string): Stored | undefined {
    const writer = this.originOf(id, field) ?? this.lineage.find((revision) => this.model.record(revision, id));
    return this.model.get(writer ?? '', id, field);
  }

  creatorOf(id: Id): Id | undefined {
    return this.lineage.find((revision) => this.model.get(revision, id, EXISTS) === 'added');
  }

  nameOf(id: Id): string {
    return danglingName(id) ?? asText(this.lastKnown(id, 'name')) ?? '';
  }

  exists(id: Id): boolean {
    if (this.peek(id, EXISTS) === 'removed' || this.creatorOf(id) === undefined) return false;
    if (typeOf(id) !== 'object') return true;
    const panel = asText(this.peek(id, PANEL)) ?? '';
    return typeOf(panel) === 'panel' && this.exists(panel);
  }

  entity(id: Id): Entity | undefined {
    return (
      this.#entities.get(id) ??
      (this.exists(id) ? obtain(this.#entities, id, () => resolveEntity(this, id)) : undefined)
    );
  }

  /** The fields of all the revisions laid over one another, each passed through `convert`. */
  overlay(id: Id, convert: (key: string, value: Value, writer: Id) => Value): Map<string, Value> {
    const fields = new Map<string, Value>();
    for (const { revision, record } of this.records(id)) {
      const inherited = [...fields.keys()];
      for (const [key, stored] of record) {
        if (isInternal(key)) continue;
        // A value takes the place of a table with its key, and the other way round.
        for (const old of inherited) {
          const displaced = isBelow(old, key) || (isBelow(key, old) && !isUnset(stored));
          if (displaced && !record.has(old)) fields.delete(old);
        }
        const value = asValue(stored);
        if (value === undefined) fields.delete(key);
        else fields.set(key, convert(key, value, revision));
      }
    }
    return fields;
  }

  /** Turns a name that `writer` used into the name that the same entity has here. */
  namesFrom(writer: Id): Rename {
    return (name, types) => {
      const there = this.model.resolve(writer);
      const id = there === this ? undefined : there.findAmong(types, name);
      return id !== undefined && this.exists(id) ? this.nameOf(id) : name;
    };
  }

  /** Every entity with this name, in file order. Objects are looked for on one panel. */
  findAll(type: EntityType, name: string, panel?: Id): Id[] {
    const fits = (id: Id): boolean =>
      typeOf(id) === type &&
      (type !== 'object' || this.peek(id, PANEL) === panel) &&
      this.peek(id, 'name') === name &&
      this.exists(id);
    return this.#inFileOrder([...this.model.mentions.named(name)].filter(fits));
  }

  find(type: EntityType, name: string, panel?: Id): Id | undefined {
    return this.findAll(type, name, panel)[0];
  }

  findAmong(types: readonly EntityType[], name: string): Id | undefined {
    return types.map((type) => this.find(type, name)).find((id) => id !== undefined);
  }

  /** In file order, which for panels is the simulator's numbering. */
  all(type: EntityType): Entity[] {
    return this.#list(type, () => [...this.model.mentions.ofType(type)]);
  }

  /** A panel's objects and areas, in file order. */
  objectsOf(panel: Id): Entity[] {
    return this.#list(panel, () =>
      [...this.model.mentions.members(panel)].filter((id) => this.peek(id, PANEL) === panel),
    );
  }

  /** Every object that shows a control, in file order. */
  placementsOf(control: Id): Entity[] {
    const ids = [...this.model.mentions.affectedBy([control])].filter((id) => this.entity(id)?.control === control);
    return this.#inFileOrder(ids).flatMap((id) => this.entity(id) ?? []);
  }

  /** Sorts in file order when compared item by item with `compareRanks`. */
  rankOf(id: Id): Rank {
    const created = this.lineage.indexOf(this.creatorOf(id) ?? '');
    const placed = this.depthOf(id, PANEL);
    // A `change` that moves an object has no order of its own, and adds come after it.
    if (placed > created) return [placed, -Infinity, `${this.nameOf(id)} ${id}`];
    const creator = this.lineage[created] ?? '';
    // A root's file lists a panel's areas after all of its objects, whenever each was made. The panels of
    // its entry file are read after the included ones.
    const group = this.#isAreaOfRoot(creator, id) || this.#isPanelOfEntryFile(creator, id) ? created + 0.5 : created;
    return [group, asNumber(this.model.get(creator, id, ORDER)) ?? 0, id];
  }

  #isAreaOfRoot(creator: Id, id: Id): boolean {
    if (typeOf(id) !== 'object' || !this.model.revisions.get(creator)?.isRoot) return false;
    const entity = this.model.resolve(creator).entity(id);
    return entity !== undefined && (this.model.get(creator, id, ARRAY) ?? arrayOf(entity)) === 'areas';
  }

  /** A panel whose file the root no longer lists is written there too. */
  #isPanelOfEntryFile(creator: Id, id: Id): boolean {
    const file = typeOf(id) === 'panel' ? asText(this.model.get(creator, id, FILE)) : undefined;
    return file !== undefined && !listedFiles(this.model, creator).includes(file);
  }

  #list(key: string, candidates: () => Id[]): Entity[] {
    const ids = obtain(this.#lists, key, () => this.#inFileOrder(candidates().filter((id) => this.exists(id))));
    return ids.flatMap((id) => this.entity(id) ?? []);
  }

  #inFileOrder(ids: Id[]): Id[] {
    if (ids.length < 2) return ids;
    const ranked = ids.map((id) => ({ id, rank: this.rankOf(id) }));
    return ranked.sort((a, b) => compareRanks(a.rank, b.rank)).map(({ id }) => id);
  }
}

export type Rank = readonly [depth: number, order: number, tieBreak: string];

export function compareRanks(a: Rank, b: Rank): number {
  if (a[0] !== b[0]) return a[0] - b[0];
  if (a[1] !== b[1]) return a[1] - b[1];
  return a[2] < b[2] ? -1 : Number(a[2] > b[2]);
}
