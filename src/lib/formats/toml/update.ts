import { splitKey } from '$lib/model/keys';
import { isList, sameValue, type Fields, type Value } from '$lib/model/value';
import { entryAt, tableAt, trace, type Table, type TomlDocument } from './document';
import { leavesOf, valueOfNode, type RuleOf } from './leaves';
import { insertItem, removeItem } from './pairs';
import { indentOf, sectionOf } from './sections';
import { spell, type NumberRule } from './spelling';
import type { Pair, ValueNode } from './syntax';
import { addPair, addTable, removeEntry, type Anchor } from './tables';

export interface Style {
  readonly ruleOf: RuleOf;
  /** Tables whose manner new text follows, the nearest first. */
  readonly like: readonly Table[];
}

/** A list is changed item by item, so that the other items keep their lines and comments. */
function updateNode(node: ValueNode, value: Value, rule: NumberRule): ValueNode {
  if (sameValue(valueOfNode(node, rule), value)) return node;
  if (node.type !== 'list' || !isList(value) || node.items.length === 0 || value.length === 0)
    return spell(value, rule, node);
  const { items } = node;
  const model = items[0]?.value;
  const same = (item: number, index: number): boolean =>
    sameValue(items[item] && valueOfNode(items[item].value, rule), value[index]);
  let [start, end] = [0, 0];
  const shorter = Math.min(items.length, value.length);
  while (start < shorter && same(start, start)) start++;
  while (start + end < shorter && same(items.length - 1 - end, value.length - 1 - end)) end++;

  while (items.length > value.length) removeItem(node, items.length - end - 1);
  for (const [offset, wanted] of value.slice(start, value.length - end).entries()) {
    const index = start + offset;
    const item = index < items.length - end ? items[index] : undefined;
    if (item) item.value = updateNode(item.value, wanted, rule);
    else insertItem(node, index, spell(wanted, rule, model));
  }
  return node;
}

function pairAt(table: Table, path: readonly string[]): Pair | undefined {
  const entry = entryAt(table, path);
  return entry?.type === 'leaf' ? entry.written.pair : undefined;
}

function firstOf<T>(tables: readonly Table[], pick: (table: Table) => T | undefined): T | undefined {
  for (const table of tables) {
    const picked = pick(table);
    if (picked) return picked;
  }
  return undefined;
}

function setLeaf(
  document: TomlDocument,
  table: Table,
  key: string,
  value: Value,
  earlier: readonly string[] | undefined,
  { ruleOf, like }: Style,
): void {
  const path = splitKey(key);
  const present = pairAt(table, path);
  if (present) {
    present.value = updateNode(present.value, value, ruleOf(key));
    return;
  }

  const anchors: Anchor[] = earlier
    ? [...earlier.toReversed().flatMap((other) => trace(table, splitKey(other)).filter((entry) => entry.written)), null]
    : [];
  let parent = table;
  for (const [depth, name] of path.slice(0, -1).entries()) {
    const next = parent.entries.get(name);
    if (next?.type === 'table') {
      parent = next;
      continue;
    }
    removeEntry(document, parent, name);
    const model = firstOf(like, (other) => tableAt(other, path.slice(0, depth + 1)));
    parent = addTable(document, parent, name, 'dotted', model, anchors);
  }
  const name = path.at(-1) ?? '';
  removeEntry(document, parent, name);
  const sibling = typeof value === 'string' ? firstOf([table, ...like], (other) => pairAt(other, ['name'])) : undefined;
  const model = firstOf(like, (other) => pairAt(other, path)) ?? sibling;
  const modelTable = firstOf(like, (other) => tableAt(other, path.slice(0, -1)));
  const written = addPair(document, parent, name, spell(value, ruleOf(key), model?.value), anchors, modelTable);
  parent.entries.set(name, { type: 'leaf', written });
}

/** Removes a key, and any sub-table that it leaves empty. */
function removeLeaf(document: TomlDocument, table: Table, path: readonly string[]): void {
  const parent = tableAt(table, path.slice(0, -1));
  const name = path.at(-1) ?? '';
  const entry = parent?.entries.get(name);
  if (!parent || !entry || (entry.type === 'table' && entry.entries.size > 0)) return;
  removeEntry(document, parent, name);
  if (parent !== table) removeLeaf(document, table, path.slice(0, -1));
}

/** Makes the changes that lead from `before` to `after`. A new key goes below the one that precedes it in `after`. */
export function updateTable(document: TomlDocument, table: Table, before: Fields, after: Fields, style: Style): void {
  const keys = [...after.keys()];
  if (table.entries.size === 0 && style.like[0]) {
    // A new table takes its neighbour's order of keys.
    for (const key of leavesOf(style.like[0], style.ruleOf, ['objects', 'areas']).keys()) {
      const value = after.get(key);
      if (value !== undefined) setLeaf(document, table, key, value, undefined, style);
    }
  }
  for (const [index, [key, value]] of [...after].entries()) {
    if (!sameValue(before.get(key), value)) setLeaf(document, table, key, value, keys.slice(0, index), style);
  }
  for (const key of before.keys()) if (!after.has(key)) removeLeaf(document, table, splitKey(key));
}

/** Brings the comments of a table that has moved to its new text. */
export function carryComments(from: Table, to: Table): void {
  const [source, target] = [sectionOf(from), sectionOf(to)];
  if (source && target) {
    Object.assign(target, { comment: source.comment, tail: source.tail });
    target.close = target.close.replace(/\r?\n$/, () => source.close.replace(/^[ \t]*\]+/, ''));
  }
  for (const [name, entry] of from.entries) {
    const twin = to.entries.get(name);
    if (entry.type === 'table' && twin?.type === 'table') carryComments(entry, twin);
    if (entry.written?.holder.type !== 'section' || twin?.written?.holder.type !== 'section') continue;
    const { lead, trail } = entry.written.pair;
    twin.written.pair.lead = lead.slice(0, lead.lastIndexOf('\n') + 1) + indentOf(twin.written.pair.lead);
    twin.written.pair.trail = trail;
  }
}
