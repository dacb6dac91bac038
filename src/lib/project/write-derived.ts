import { entryAt, tableAt, tablesAt, type Table, type TomlDocument } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import { print } from '$lib/formats/toml/syntax';
import { removeTable } from '$lib/formats/toml/tables';
import { updateTable } from '$lib/formats/toml/update';
import { typeOf, type Id } from '$lib/model/ids';
import { COPY_OF, splitKey } from '$lib/model/keys';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { asText, asTexts, sameFields, type Fields, type Value } from '$lib/model/value';
import { ADDRESS_KEYS, ENTRY_TYPES, tidyKey } from './entries';
import { carryLiftedComments } from './lifted';
import { numberRules, SET } from '$lib/formats/toml/rules';
import { entriesOf, topKeysOf, type Entry } from './said';
import type { Snapshot } from './snapshot';
import { arrange, examplesAmong, openForEditing, type Element } from './splice';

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
  const isSaved = snapshot.model.revisions.has(revision);
  // A duplicate starts as a copy of its original's text, comments and all.
  const original = isSaved
    ? undefined
    : snapshot.model.revisions.get(asText(model.get(revision, revision, COPY_OF)) ?? '');
  const copied = original && snapshot.sources.get(original.file);
  const source = isSaved ? snapshot.sources.get(file) : copied?.fault ? undefined : copied;
  const written = source && original ? original.id : revision;
  const [before, after] = [entriesOf(snapshot.model, written), entriesOf(model, revision)];
  const [topBefore, topAfter] = [topKeysOf(snapshot.model, written), topKeysOf(model, revision)];
  const [was, is] = [[...before.values()], [...after.values()]];
  const unchanged =
    was.length === is.length &&
    was.every(
      ({ id, type, keys }, index) =>
        id === is[index]?.id && type === is[index].type && sameFields(keys, is[index].keys),
    );
  if (isSaved && source && unchanged && sameFields(topBefore, topAfter)) return undefined;
  if (source?.fault) throw source.fault;

  const document = openForEditing(source, snapshot.sources.get(model.revisions.get(lineage[0] ?? '')?.file ?? ''));
  updateTable(document, document.root, topBefore, topAfter, { ruleOf: () => 'exact', like: [] });
  const tablesOf = new Map(
    [...before.keys()].map((id) => [
      id,
      snapshot.placesOf(written, id).flatMap(({ path }) => tableAt(document.root, path) ?? []),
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
