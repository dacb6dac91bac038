import type { Catalog } from './catalog';
import { typeOf, type EntityType, type Id } from './ids';
import { ADDRESS, isInternal, ORDER, PANEL } from './keys';
import { obtain } from './maps';
import { mapReferences } from './references';
import { asTexts, type Stored } from './value';

const NONE: ReadonlySet<Id> = new Set();

/** Nearly all of these lists hold one item, for which a set, or a list grown by `push`, takes several times the room. */
function append(lists: Map<string, string[]>, key: string, item: string): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/**
 * Who has ever had a name, referred to it or stood on a panel, in any revision. It only grows, and a resolution
 * filters what it says. One index therefore serves all revisions, and tells what an edit can affect.
 */
export class Mentions {
  readonly #named = new Map<string, Id[]>();
  readonly #referrers = new Map<string, Set<Id>>();
  readonly #members = new Map<Id, Set<Id>>();
  readonly #types = new Map<EntityType, Set<Id>>();
  readonly #names = new Map<Id, string[]>();
  readonly #referred = new Map<Id, string[]>();
  #lastOrder = 0;

  constructor(private readonly catalog: Catalog) {}

  noteEntity(entity: Id): void {
    obtain(this.#types, typeOf(entity), () => new Set()).add(entity);
  }

  noteField(entity: Id, field: string, value: Stored): void {
    if (field === ORDER && typeof value === 'number') this.#lastOrder = Math.max(this.#lastOrder, value);
    if (field === ADDRESS)
      for (const name of asTexts(value)) obtain(this.#referrers, name, () => new Set()).add(entity);
    if (typeof value !== 'string') return;
    if (field === PANEL) obtain(this.#members, value, () => new Set()).add(entity);
    if (field === 'name' && !this.#names.get(entity)?.includes(value)) {
      append(this.#named, value, entity);
      append(this.#names, entity, value);
    }
    if (isInternal(field)) return;
    mapReferences(this.catalog.possibleFields(typeOf(entity)).get(field), value, (name) => {
      obtain(this.#referrers, name, () => new Set()).add(entity);
      if (!this.#referred.get(entity)?.includes(name)) append(this.#referred, entity, name);
      return name;
    });
  }

  /** An order that comes after every existing one. */
  get nextOrder(): number {
    return Math.floor(this.#lastOrder) + 1;
  }

  named(name: string): readonly Id[] {
    return this.#named.get(name) ?? [];
  }

  referrers(name: string): ReadonlySet<Id> {
    return this.#referrers.get(name) ?? NONE;
  }

  /** The controls that these have ever referred to, or shared a name with. */
  controlsNamedBy(ids: Iterable<Id>): Id[] {
    const names = new Set<string>();
    for (const id of ids) {
      for (const name of this.#referred.get(id) ?? []) names.add(name);
      for (const name of this.#names.get(id) ?? []) names.add(name);
    }
    return [...names].flatMap((name) => this.named(name).filter((id) => typeOf(id) === 'control'));
  }

  members(panel: Id): ReadonlySet<Id> {
    return this.#members.get(panel) ?? NONE;
  }

  ofType(type: EntityType): ReadonlySet<Id> {
    return this.#types.get(type) ?? NONE;
  }

  /** The changed entities, and all whose resolved fields or problems can depend on them. */
  affectedBy(changed: Iterable<Id>): Set<Id> {
    const affected = new Set<Id>();
    const sources = new Set(changed);
    for (const id of sources) {
      affected.add(id);
      for (const member of this.members(id)) affected.add(member);
      for (const name of this.#names.get(id) ?? []) {
        for (const other of [...this.named(name), ...this.referrers(name)]) {
          affected.add(other);
          // Fields flow through templates, so what lies on their far side has changed as well.
          if (typeOf(id) === 'template' || typeOf(other) === 'template') sources.add(other);
          // What was written about a namesake under another of its names can come to mean this one.
          else if (typeOf(other) !== 'object' && this.#isOneOfItsNames(other, name)) sources.add(other);
        }
      }
    }
    return affected;
  }

  #isOneOfItsNames(id: Id, name: string): boolean {
    const names = this.#names.get(id) ?? [];
    return names.length > 1 && names.includes(name);
  }
}
