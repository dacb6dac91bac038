import { itemOf, newTable, type Entry, type Holder, type Table, type TableList, type TomlDocument } from './document';
import { TomlError } from './errors';
import { insertItem, insertPair, removeItem, removePair } from './pairs';
import {
  afterSectionsIndex,
  eolOf,
  firstSectionIndex,
  indentOf,
  insertSection,
  removeSection,
  respellHeaders,
  sectionOf,
} from './sections';
import { respellKey } from './spelling';
import type { Inline, Pair, ValueNode } from './syntax';

/** The table whose text holds this one's pairs, and the dotted keys that lead from there. */
export function ownerOf(table: Table): { owner: Table; prefix: string[] } {
  if (table.form !== 'dotted' || !table.parent) return { owner: table, prefix: [] };
  const { owner, prefix } = ownerOf(table.parent);
  return { owner, prefix: [...prefix, table.key] };
}

/** Where a section for this table can go when it has none yet: after those of the nearest table around it. */
function afterEnclosing(document: TomlDocument, table: Table): number {
  return afterSectionsIndex(document, table) || afterEnclosing(document, table.parent ?? document.root);
}

/** A table that is only implied gets its header when it first needs to hold a pair. */
function holderOf(document: TomlDocument, owner: Table): Holder {
  if (owner.holder) return owner.holder;
  const first = firstSectionIndex(document, owner);
  const index = first >= 0 ? first : afterEnclosing(document, owner);
  return insertSection(document, owner, false, index, document.syntax.sections[first]);
}

function pairsWithin(entry: Entry, holder: Holder): Pair[] {
  if (entry.written) return entry.written.holder === holder ? [entry.written.pair] : [];
  return entry.type === 'table' ? [...entry.entries.values()].flatMap((child) => pairsWithin(child, holder)) : [];
}

/** Where a new pair goes: after this entry's last pair, at the start for `null`, and otherwise at the end. */
export type Anchor = Entry | null | undefined;

export function addPair(
  document: TomlDocument,
  table: Table,
  key: string,
  value: ValueNode,
  anchors: readonly Anchor[],
  like?: Table,
): NonNullable<Entry['written']> {
  const { owner, prefix } = ownerOf(table);
  const holder = holderOf(document, owner);
  // Dotted keys with the same start stay together.
  const groups: Anchor[] = [];
  for (let group: Table | undefined = table; group && group !== owner; group = group.parent) groups.push(group);
  const within = (anchor: Anchor): Pair[] => (anchor ? pairsWithin(anchor, holder) : []);
  const inGroup = groups.map(within).find((pairs) => pairs.length > 0);
  const anchored = anchors
    .map(within)
    .find((pairs) => pairs.length > 0 && (!inGroup || pairs.some((pair) => inGroup.includes(pair))));
  const beside = anchored ?? inGroup ?? holder.pairs;
  const isBeside = (pair: Pair): boolean => beside.includes(pair);
  const goesFirst = !anchored && anchors.includes(null);
  const index = goesFirst ? Math.max(0, holder.pairs.findIndex(isBeside)) : holder.pairs.findLastIndex(isBeside) + 1;
  return {
    holder,
    pair: insertPair(document, holder, index, [...prefix, key], value, like && ownerOf(like).owner.holder),
  };
}

function isInline(table: Table): boolean {
  return ownerOf(table).owner.form === 'inline';
}

/** Adds a sub-table, written the way `like` is. Without one, it takes `form`. */
export function addTable(
  document: TomlDocument,
  parent: Table,
  key: string,
  form: Table['form'],
  like?: Table,
  anchors: readonly Anchor[] = [],
): Table {
  const wanted = like?.form ?? form;
  const hasHeader = wanted === 'header' || wanted === 'implied';
  const table = newTable(parent, key, hasHeader && isInline(parent) ? 'inline' : wanted);
  if (table.form === 'inline') {
    table.holder = { type: 'inline', pairs: [], tail: '' };
    table.written = addPair(document, parent, key, table.holder, anchors, like?.parent);
  } else if (table.form === 'header') {
    // In an array's table it goes directly below the keys, ahead of any nested arrays. Otherwise it joins its group.
    const own = sectionOf(ownerOf(parent).owner);
    const { sections } = document.syntax;
    const index = own?.isArray ? sections.indexOf(own) + 1 : afterEnclosing(document, parent);
    insertSection(document, table, false, index, sectionOf(like));
  }
  parent.entries.set(key, table);
  return table;
}

/** Makes sure that a table without keys still shows in the text. */
export function keepEmptyTable(document: TomlDocument, table: Table): void {
  if (table.entries.size > 0 || table.holder || !table.parent) return;
  table.parent.entries.delete(table.key);
  addTable(document, table.parent, table.key, table.form === 'dotted' ? 'inline' : 'header');
}

function inTheWay({ at = { line: 1, column: 1 } }: Entry, key: string): TomlError {
  return new TomlError(
    `Nothing can be added to ${key}, because it has the wrong shape.`,
    'Mend it in a text editor first.',
    at,
    'wrong-type',
  );
}

/** The table under `key`, made if it is not there. It shows in the text only through its sub-tables. */
export function groupAt(document: TomlDocument, parent: Table, key: string): Table {
  const present = parent.entries.get(key);
  if (present && present.type !== 'table') throw inTheWay(present, key);
  return present ?? addTable(document, parent, key, 'implied');
}

function startList(document: TomlDocument, parent: Table, key: string, like: Table | undefined): TableList {
  const present = parent.entries.get(key);
  const value = present?.written?.pair.value ?? { type: 'list', items: [], endsInComma: false, tail: '' };
  if (value.type !== 'list' || value.items.length > 0 || present?.type === 'table')
    throw inTheWay(present ?? parent, key);
  const hasComment = (value.tail + (present?.written?.pair.trail ?? '')).includes('#');
  if (!isInline(parent) && like?.form !== 'inline' && !hasComment) {
    removeEntry(document, parent, key);
    return { type: 'tables', tables: [] };
  }
  const written = present?.written ?? addPair(document, parent, key, value, []);
  const isOneLine = like && itemOf(like)?.lead.includes('\n') === false;
  if (written.holder.type === 'section' && !isOneLine) {
    value.endsInComma = true;
    if (!value.tail.includes('\n')) value.tail = (eolOf(written.pair.trail) ?? '') + indentOf(written.pair.lead);
  }
  return { type: 'tables', tables: [], list: value, written };
}

/** Inserts a table into an array of tables. A new array goes above the first of `above` that is there. */
export function insertTable(
  document: TomlDocument,
  parent: Table,
  key: string,
  index: number,
  like?: Table,
  above: readonly string[] = [],
): Table {
  const present = parent.entries.get(key);
  const array = present?.type === 'tables' ? present : startList(document, parent, key, like);
  parent.entries.set(key, array);
  const table = newTable(parent, key, array.list ? 'inline' : 'header');
  if (array.list) {
    const inline: Inline = { type: 'inline', pairs: [], tail: '' };
    table.holder = inline;
    insertItem(array.list, index, inline);
    const [item] = array.list.items;
    const lineStart = like && /\n([ \t]*)$/.exec(itemOf(like)?.lead ?? '')?.[1];
    if (item && array.tables.length === 0 && lineStart !== undefined)
      item.lead = item.lead.replace(/(?<=\n)[ \t]*$/, lineStart);
  } else {
    const previous = array.tables[index - 1];
    const later = [key, ...above]
      .map((name) => parent.entries.get(name))
      .flatMap((entry) =>
        entry?.type === 'tables' ? entry.tables.slice(0, 1) : entry?.type === 'table' ? [entry] : [],
      );
    const next = later.map((other) => firstSectionIndex(document, other)).find((at) => at > 0);
    const at = previous ? afterSectionsIndex(document, previous) : (next ?? afterSectionsIndex(document, parent));
    insertSection(document, table, true, at, sectionOf(like));
  }
  array.tables.splice(index, 0, table);
  return table;
}

function removeText(document: TomlDocument, entry: Entry): void {
  if (entry.written) return removePair(entry.written.holder, entry.written.pair);
  if (entry.type === 'tables') return entry.tables.forEach((table) => removeText(document, table));
  if (entry.type !== 'table') return;
  const section = sectionOf(entry);
  for (const child of entry.entries.values())
    if (!section || child.written?.holder !== section) removeText(document, child);
  if (section) removeSection(document, section);
}

export function removeEntry(document: TomlDocument, parent: Table, key: string): void {
  const entry = parent.entries.get(key);
  if (entry) removeText(document, entry);
  parent.entries.delete(key);
}

/** Removes a table, whether it is a named one or stands in an array. */
export function removeTable(document: TomlDocument, table: Table): void {
  const array = table.parent?.entries.get(table.key);
  if (!table.parent || !array) return;
  if (array.type !== 'tables' || array.tables.length === 1) return removeEntry(document, table.parent, table.key);
  const index = array.tables.indexOf(table);
  array.tables.splice(index, 1);
  if (array.list) removeItem(array.list, index);
  else removeText(document, table);
}

/** Gives named tables of one parent new names, all at once so that two can swap. */
export function renameTables(document: TomlDocument, names: ReadonlyMap<Table, string>): void {
  for (const table of names.keys()) table.parent?.entries.delete(table.key);
  for (const [table, name] of names) {
    if (!table.parent) continue;
    const { owner, prefix } = ownerOf(table.parent);
    for (const pair of owner.holder ? pairsWithin(table, owner.holder) : []) {
      pair.keys = pair.keys.with(prefix.length, name);
      const column = pair.keyText.length + pair.equals.indexOf('=');
      pair.keyText = respellKey(pair.keyText, prefix.length, name);
      // Where `=` is lined up with others, it stays in its column.
      pair.equals = pair.equals.replace(/^ {2,}/, () => ' '.repeat(Math.max(1, column - pair.keyText.length)));
    }
    table.key = name;
    table.parent.entries.set(name, table);
    respellHeaders(document, table);
  }
}
