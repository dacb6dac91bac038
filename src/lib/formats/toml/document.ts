import { definedTwice } from './errors';
import { parseSyntax } from './parse';
import type { Inline, Item, List, Pair, Position, Section, Syntax } from './syntax';

/** What pairs stand in. */
export type Holder = Section | Inline;

interface Placed {
  /** The pair whose value this is, and what that pair stands in. */
  written?: { readonly pair: Pair; readonly holder: Holder };
  readonly at?: Position;
}

/**
 * A table, however it is written: under its own `[header]`, only implied by the headers of its sub-tables, as the
 * shared start of dotted keys, or inline.
 */
export interface Table extends Placed {
  readonly type: 'table';
  form: 'header' | 'implied' | 'dotted' | 'inline';
  holder?: Holder;
  readonly entries: Map<string, Entry>;
  readonly parent?: Table;
  key: string;
}

/** An array of tables: `[[headers]]`, or with `list` a list of inline tables. */
export interface TableList extends Placed {
  readonly type: 'tables';
  readonly tables: Table[];
  readonly list?: List;
}

export interface Leaf extends Placed {
  readonly type: 'leaf';
  readonly written: { readonly pair: Pair; readonly holder: Holder };
}

export type Entry = Table | TableList | Leaf;

/** Leads from the top of a document to an entry; numbers count within arrays of tables. */
export type Path = readonly (string | number)[];

/** A file's text and its meaning, tied together. */
export interface TomlDocument {
  readonly syntax: Syntax;
  readonly root: Table;
  readonly tableOf: Map<Section, Table>;
}

export function newTable(parent: Table | undefined, key: string, form: Table['form'], at?: Position): Table {
  return { type: 'table', form, holder: undefined, entries: new Map(), parent, key, at };
}

function inlineTable(parent: Table, key: string, inline: Inline, at: Position | undefined): Table {
  const table = Object.assign(newTable(parent, key, 'inline', at), { holder: inline });
  addPairs(table, inline);
  return table;
}

function entryFor(parent: Table, key: string, pair: Pair, holder: Holder): Entry {
  const { value, at } = pair;
  const written = { pair, holder };
  if (value.type === 'inline') return Object.assign(inlineTable(parent, key, value, at), { written });
  if (value.type === 'list' && value.items.length > 0 && value.items.every((item) => item.value.type === 'inline')) {
    const tables = value.items.map((item) => inlineTable(parent, key, item.value as Inline, item.at));
    return { type: 'tables', tables, list: value, written, at };
  }
  return { type: 'leaf', written, at };
}

function descend(table: Table, key: string, form: Table['form'], at: Position | undefined): Table {
  const entry = table.entries.get(key);
  const next = entry?.type === 'tables' ? entry.tables.at(-1) : entry;
  if (next?.type === 'table') {
    // The parser of values lets some of these through, and the other sees only a piece of the file.
    if (at && ((form === 'dotted' && next.form === 'header') || (form === 'header' && next.form === 'dotted')))
      throw definedTwice(at);
    if (form === 'dotted') next.form = form;
    return next;
  }
  const made = newTable(table, key, form, at);
  table.entries.set(key, made);
  return made;
}

function parentOf(table: Table, keys: readonly string[], form: Table['form'], at: Position | undefined): Table {
  let parent = table;
  for (let index = 0; index < keys.length - 1; index++) parent = descend(parent, keys[index] ?? '', form, at);
  return parent;
}

function addPairs(table: Table, holder: Holder): void {
  for (const pair of holder.pairs) {
    const parent = parentOf(table, pair.keys, 'dotted', pair.at);
    const key = pair.keys.at(-1) ?? '';
    parent.entries.set(key, entryFor(parent, key, pair, holder));
  }
}

function tableFor(root: Table, { keys, isArray, at }: Section): Table {
  const key = keys.at(-1);
  if (key === undefined) return root;
  const parent = parentOf(root, keys, 'implied', at);
  if (!isArray) return descend(parent, key, 'header', at);
  const table = newTable(parent, key, 'header', at);
  const list = parent.entries.get(key);
  if (list?.type === 'tables') list.tables.push(table);
  else parent.entries.set(key, { type: 'tables', tables: [table], at });
  return table;
}

/** Throws a `TomlError`. */
export function parseDocument(text: string): TomlDocument {
  return documentOf(parseSyntax(text));
}

/** The tables that a syntax tree stands for. Edits to them change the tree. */
export function documentOf(syntax: Syntax): TomlDocument {
  const root = newTable(undefined, '', 'header', { line: 1, column: 1 });
  const tableOf = new Map<Section, Table>();
  for (const section of syntax.sections) {
    const table = tableFor(root, section);
    table.form = 'header';
    table.holder = section;
    tableOf.set(section, table);
    addPairs(table, section);
  }
  return { syntax, root, tableOf };
}

/** The entries along a path, as far as it leads. */
export function trace(table: Table, path: Path): Entry[] {
  const entries: Entry[] = [];
  let current: Entry | undefined = table;
  for (const step of path) {
    if (typeof step === 'number') current = current.type === 'tables' ? current.tables[step] : undefined;
    else current = current.type === 'table' ? current.entries.get(step) : undefined;
    if (!current) break;
    entries.push(current);
  }
  return entries;
}

export function entryAt(table: Table, path: Path): Entry | undefined {
  return [table, ...trace(table, path)][path.length];
}

export function tableAt(table: Table, path: Path): Table | undefined {
  const entry = entryAt(table, path);
  return entry?.type === 'table' ? entry : undefined;
}

export function tablesAt(table: Table, key: string): readonly Table[] {
  const entry = table.entries.get(key);
  return entry?.type === 'tables' ? entry.tables : [];
}

/** A table's item, if it stands in a list of inline tables. */
export function itemOf(table: Table): Item | undefined {
  const array = table.parent?.entries.get(table.key);
  return array?.type === 'tables' ? array.list?.items.find(({ value }) => value === table.holder) : undefined;
}
