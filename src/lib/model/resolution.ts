import { resolveEntity, sharingFields, type Entity } from './entity';
import { danglingName, typeOf, type EntityType, type Id } from './ids';
import { ARRAY, EXISTS, FILE, isBelow, isInternal, ORDER, PANEL } from './keys';
import { obtain } from './maps';
import { mergeSorted } from './merge-sorted';
import type { EntityRecord, Impact, Layer, Model } from './model';
import { arrayOf } from './placement';
import type { Rename } from './references';
import { listedFiles } from './revisions';
import { asNumber, asText, asValue, isUnset, type Stored, type Value } from './value';

/** What a list of revisions comes to when each is laid over the ones before. Works on demand, and remembers. */
export class Resolution {
  readonly #entities = new Map<Id, Entity>();
  readonly #lists = new Map<string, readonly Id[]>();
  readonly #layers: readonly Layer[];
  /** The entities that may be otherwise here than in the first revision of the lineage. */
  #departed: Set<Id> | undefined;

  constructor(
    readonly model: Model,
    readonly lineage: readonly Id[],
  ) {
    this.#layers = lineage.map((revision) => model.layer(revision));
  }

  forget({ affected, listsChanged }: Impact): void {
    for (const id of affected) this.#entities.delete(id);
    if (listsChanged) this.#lists.clear();
    // Too many are harmless, but go unshared. So they are found again when that costs no more than the edit did.
    if (affected.size > (this.#departed?.size ?? 0)) this.#departed = undefined;
    else for (const id of affected) this.#departed?.add(id);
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
    let depth = this.#layers.length - 1;
    for (; depth >= 0; depth--) {
      const record = this.#layers[depth]?.get(id);
      if (record?.has(field) && record.get(EXISTS) !== 'deleted') break;
    }
    return depth;
  }

  originOf(id: Id, field: string): Id | undefined {
    return this.lineage[this.depthOf(id, field)];
  }

  /** A field as its last writer stored it. */
  peek(id: Id, field: string): Stored | undefined {
    for (let depth = this.#layers.length - 1; depth >= 0; depth--) {
      const record = this.#layers[depth]?.get(id);
      const value = record?.get(field);
      if (value !== undefined && record?.get(EXISTS) !== 'deleted') return value;
    }
    return undefined;
  }

  /** Like `peek`, but it also knows deleted entities, which entries that are left behind still have to name. */
  lastKnown(id: Id, field: string): Stored | undefined {
    const record = (): EntityRecord | undefined => this.#layers.find((layer) => layer.has(id))?.get(id);
    return this.peek(id, field) ?? record()?.get(field);
  }

  creatorOf(id: Id): Id | undefined {
    return this.lineage.find((_, depth) => this.#layers[depth]?.get(id)?.get(EXISTS) === 'added');
  }

  nameOf(id: Id): string {
    return danglingName(id) ?? asText(this.lastKnown(id, 'name')) ?? '';
  }

  exists(id: Id): boolean {
    if (this.#entities.has(id)) return true;
    if (this.peek(id, EXISTS) === 'removed' || this.creatorOf(id) === undefined) return false;
    if (typeOf(id) !== 'object') return true;
    const panel = asText(this.peek(id, PANEL)) ?? '';
    return typeOf(panel) === 'panel' && this.exists(panel);
  }

  entity(id: Id): Entity | undefined {
    const known = this.#entities.get(id);
    if (known) return known;
    const root = this.#root;
    if (root && !this.#hasDeparted(id)) return root.entity(id);
    if (!this.exists(id)) return undefined;
    const entity = sharingFields(resolveEntity(this, id), root?.entity(id));
    this.#entities.set(id, entity);
    return entity;
  }

  /** The fields of all the revisions laid over one another, each passed through `convert`. */
  overlay(id: Id, convert: (key: string, value: Value, writer: Id) => Value): Map<string, Value> {
    const fields = new Map<string, Value>();
    for (const { revision, record } of this.records(id)) {
      const inherited = [...fields.keys()];
      record.forEach((stored, key) => {
        if (isInternal(key)) return;
        // A value takes the place of a table with its key, and the other way round.
        for (const old of inherited) {
          const displaced = isBelow(old, key) || (isBelow(key, old) && !isUnset(stored));
          if (displaced && !record.has(old)) fields.delete(old);
        }
        const value = asValue(stored);
        if (value === undefined) fields.delete(key);
        else fields.set(key, convert(key, value, revision));
      });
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
    return this.#inFileOrder(this.model.mentions.named(name).filter(fits));
  }

  find(type: EntityType, name: string, panel?: Id): Id | undefined {
    return this.findAll(type, name, panel)[0];
  }

  findAmong(types: readonly EntityType[], name: string): Id | undefined {
    return types.map((type) => this.find(type, name)).find((id) => id !== undefined);
  }

  /** In file order, which for panels is the simulator's numbering. */
  all(type: EntityType): Entity[] {
    return this.#entitiesOf(this.#list(type, this.model.mentions.ofType(type)));
  }

  /** A panel's objects and areas, in file order. */
  objectsOf(panel: Id): Entity[] {
    return this.#entitiesOf(this.#list(panel, this.model.mentions.members(panel), panel));
  }

  /** Every object that shows a control, in file order. */
  placementsOf(control: Id): Entity[] {
    const ids = [...this.model.mentions.affectedBy([control])].filter(
      (id) => typeOf(id) === 'object' && this.entity(id)?.control === control,
    );
    return this.#entitiesOf(this.#inFileOrder(ids));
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

  /** Most of a mission is its root's, so it takes the root's entities and their order wherever it can. */
  get #root(): Resolution | undefined {
    const root = this.model.resolve(this.lineage[0] ?? '');
    return root !== this && root.lineage.length === 1 ? root : undefined;
  }

  #hasDeparted(id: Id): boolean {
    this.#departed ??= this.model.mentions.affectedBy(this.#layers.slice(1).flatMap((layer) => [...layer.keys()]));
    return this.#departed.has(id);
  }

  #entitiesOf(ids: readonly Id[]): Entity[] {
    return ids.map((id) => this.entity(id)).filter((entity) => entity !== undefined);
  }

  /** The candidates that exist, and stand on `panel` if there is one, in file order. */
  #list(key: string, candidates: ReadonlySet<Id>, panel?: Id): readonly Id[] {
    return obtain(this.#lists, key, () => {
      const root = this.#root;
      const belongs = (id: Id): boolean => (panel === undefined || this.peek(id, PANEL) === panel) && this.exists(id);
      const own = this.#inFileOrder([...candidates].filter((id) => (!root || this.#hasDeparted(id)) && belongs(id)));
      if (!root) return own;
      const inherited = root.#list(key, candidates, panel).filter((id) => !this.#hasDeparted(id));
      return mergeSorted(inherited, own, (a, b) => compareRanks(this.rankOf(a), this.rankOf(b)));
    });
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
