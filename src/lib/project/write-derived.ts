import { entryAt, tableAt, tablesAt, type Table, type TomlDocument } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import { print } from '$lib/formats/toml/syntax';
import { removeTable } from '$lib/formats/toml/tables';
import { updateTable } from '$lib/formats/toml/update';
import { entryAddress, entryTypeOf, type EntryType } from '$lib/model/address';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { danglingName, typeOf, type Id } from '$lib/model/ids';
import { isInternal, ORDER, PANEL, splitKey } from '$lib/model/keys';
import type { Model } from '$lib/model/model';
import { compareRanks, type Rank } from '$lib/model/resolution';
import { FILE_LISTS } from '$lib/model/revisions';
import type { Revision } from '$lib/model/revisions';
import { asNumber, asText, asTexts, asValue, isUnset, sameFields, type Fields, type Value } from '$lib/model/value';
import { ADDRESS_KEYS, ENTRY_TYPES, tidyKey } from './entries';
import { carryLiftedComments } from './lifted';
import { inFieldOrder, numberRules, SET } from './rules';
import type { Snapshot } from './snapshot';
import { arrange, examplesAmong, openForEditing, type Element } from './splice';

interface Entry {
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

function entriesOf(model: Model, revision: Id): Map<Id, Entry> {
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
      type === 'add' ? [0, asNumber(record.get(ORDER)) ?? 0, id] : [0, 0, `${address.panel ?? '~'} ${address.name}`];
    return [{ id, type, keys, rank }];
  });
  return new Map(entries.sort((a, b) => compareRanks(a.rank, b.rank)).map((entry) => [entry.id, entry]));
}

function unsetIn(table: Table): string[] {
  const entry = table.entries.get('unset');
  return asTexts(entry && valueOf(entry)).map(tidyKey);
}

function hasBody(table: Table): boolean {
  return [...table.entries.keys()].some((key) => !ADDRESS_KEYS.includes(key));
}

/** Several tables can speak of one entity. Each has the address, and a field belongs to the last that has it. */
function updateEntry(
  document: TomlDocument,
  model: Model,
  tables: readonly Table[],
  before: Fields,
  entry: Entry,
  like: readonly Table[],
): void {
  if (sameFields(before, entry.keys)) return;
  const ruleOf = numberRules(model.catalog.possibleFields(typeOf(entry.id)), SET);
  const has = (table: Table, key: string): boolean => entryAt(table, splitKey(key)) !== undefined;
  const wanted = asTexts(entry.keys.get('unset'));
  const added = wanted.filter((key) => !tables.some((table) => unsetIn(table).includes(key)));
  for (const table of tables) {
    const owns = (key: string): boolean =>
      ADDRESS_KEYS.includes(key) ||
      has(table, key) ||
      (table === tables[0] && !tables.some((other) => has(other, key)));
    const share = (fields: Fields): Map<string, Value> =>
      new Map([...fields].filter(([key]) => key !== 'unset' && owns(key)));
    const [was, is] = [share(before), share(entry.keys)];
    // The list keeps its author's order, and new keys go last in the first table.
    const listed = unsetIn(table);
    const unset = [...listed.filter((key) => wanted.includes(key)), ...(table === tables[0] ? added : [])];
    if (listed.length > 0) was.set('unset', listed);
    if (unset.length > 0) is.set('unset', unset);
    updateTable(document, table, was, is, { ruleOf, like });
  }
}

/** An entry that has only been pointed at another entity stays in its table, with its comments. */
function adoptRebound(before: Map<Id, Entry>, after: ReadonlyMap<Id, Entry>, tablesOf: Map<Id, Table[]>): void {
  const part = ({ keys }: Entry, isAddress: boolean): Fields =>
    new Map([...keys].filter(([key]) => ADDRESS_KEYS.includes(key) === isAddress));
  const left = new Set([...before.values()].filter(({ id }) => !after.has(id)));
  for (const isAddress of [true, false]) {
    for (const entry of [...after.values()].filter(({ id }) => !before.has(id))) {
      const shared = part(entry, isAddress);
      // Any two removals have the same empty body, and two additions with one body are still two things.
      if (!isAddress && entry.type !== 'change') continue;
      const former = [...left].find(
        (other) =>
          other.type === entry.type &&
          typeOf(other.id) === typeOf(entry.id) &&
          sameFields(part(other, isAddress), shared),
      );
      if (!former || shared.size === 0) continue;
      left.delete(former);
      before.set(entry.id, former);
      tablesOf.set(entry.id, tablesOf.get(former.id) ?? []);
    }
  }
}

/** The new text of a derived revision's file, or nothing if it says the right thing as it is. */
export function writeDerived(
  snapshot: Snapshot,
  model: Model,
  { id: revision, file, lineage }: Revision,
): string | undefined {
  const source = snapshot.model.revisions.has(revision) ? snapshot.sources.get(file) : undefined;
  const [before, after] = [entriesOf(snapshot.model, revision), entriesOf(model, revision)];
  const [topBefore, topAfter] = [topKeysOf(snapshot.model, revision), topKeysOf(model, revision)];
  const [was, is] = [[...before.values()], [...after.values()]];
  const unchanged =
    was.length === is.length &&
    was.every(
      ({ id, type, keys }, index) =>
        id === is[index]?.id && type === is[index].type && sameFields(keys, is[index].keys),
    );
  if (source && unchanged && sameFields(topBefore, topAfter)) return undefined;
  if (source?.fault) throw source.fault;

  const document = openForEditing(source, snapshot.sources.get(model.revisions.get(lineage[0] ?? '')?.file ?? ''));
  updateTable(document, document.root, topBefore, topAfter, { ruleOf: () => 'exact', like: [] });
  const tablesOf = new Map(
    [...before.keys()].map((id) => [
      id,
      snapshot.placesOf(revision, id).flatMap(({ path }) => tableAt(document.root, path) ?? []),
    ]),
  );
  adoptRebound(before, after, tablesOf);
  const examples = examplesAmong(ENTRY_TYPES.flatMap((type) => tablesAt(document.root, type)));
  const stale = new Set([...tablesOf.values()].flat());

  for (const [index, type] of ENTRY_TYPES.entries()) {
    const elements = is
      .filter((entry) => entry.type === type)
      .flatMap((entry): Element[] => {
        const old = before.get(entry.id)?.type === type ? before.get(entry.id) : undefined;
        const tables = old ? (tablesOf.get(entry.id) ?? []) : [];
        const write = (table: Table, like: readonly Table[]): void => {
          const stays = old && tables.includes(table);
          const filled = tables.filter(hasBody);
          updateEntry(document, model, stays ? tables : [table], stays ? old.keys : new Map(), entry, like);
          if (!old) carryLiftedComments(document, snapshot, model, revision, entry.id, table);
          if (!stays) return;
          // Of several tables about one entity, one that is left with only its address goes.
          const needed = tables.filter((other) => hasBody(other) || !filled.includes(other));
          for (const kept of needed.length > 0 ? needed : [table]) stale.delete(kept);
        };
        // Only the order of adds has a meaning, so other entries stay wherever their author put them.
        if (type === 'add' || !tables[0]) return [{ present: tables[0], write }];
        write(tables[0], examples);
        return [];
      });
    arrange(document, { parent: document.root, key: type, above: ENTRY_TYPES.slice(index + 1), examples }, elements);
  }
  for (const table of stale) removeTable(document, table);
  return print(document.syntax);
}
