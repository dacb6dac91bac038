import { splitKey } from '$lib/model/keys';
import { isList, sameValue, type Fields, type Value } from '$lib/model/value';
import { diffArrays } from 'diff';
import { entryAt, tableAt, trace, type Table, type TomlDocument } from './document';
import { leavesOf, valueOfNode, type RuleOf } from './leaves';
import { insertItem, removeItem } from './pairs';
import { spell, type NumberRule } from './spelling';
import type { Pair, ValueNode } from './syntax';
import { addPair, addTable, removeEntry, type Anchor } from './tables';

export interface Style {
  readonly ruleOf: RuleOf;
  /** Tables whose manner new text follows, the nearest first. */
  readonly like: readonly Table[];
}

/** A list is changed item by item, so that the other items keep their lines and comments. */
export function updateNode(node: ValueNode, value: Value, rule: NumberRule): ValueNode {
  const present = valueOfNode(node, rule);
  if (sameValue(present, value)) return node;
  if (node.type !== 'list' || !isList(present) || !isList(value) || value.length === 0) return spell(value, rule, node);
  const model = node.items[0]?.value;
  const runs = diffArrays([...present], [...value], { comparator: sameValue });
  let index = 0;
  // Items that are taken out wait for what is put in at their place, which takes over their lines.
  let going = 0;
  for (const [position, { added, removed, value: values }] of runs.entries()) {
    if (removed) going = values.length;
    else if (!added) index += values.length;
    for (const wanted of added ? values : []) {
      const item = going-- > 0 ? node.items[index] : undefined;
      if (item) item.value = updateNode(item.value, wanted, rule);
      else insertItem(node, index, spell(wanted, rule, model));
      index++;
    }
    if (!runs[position + 1]?.added) for (; going > 0; going--) removeItem(node, index);
  }
  return node;
}

function pairAt(table: Table, path: readonly string[]): Pair | undefined {
  const entry = entryAt(table, path);
  return entry?.type === 'leaf' ? entry.written.pair : undefined;
}

/** It shows which quotes the author uses. */
function firstText(table: Table): Pair | undefined {
  return [...table.entries.values()]
    .map(({ written }) => written?.pair)
    .find((pair) => pair?.value.type === 'scalar' && typeof pair.value.value === 'string');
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

  // In an empty table of dotted keys, "first" would mean above its neighbours' lines.
  const anchors: Anchor[] =
    earlier && table.entries.size > 0
      ? [
          ...earlier.toReversed().flatMap((other) => trace(table, splitKey(other)).filter((entry) => entry.written)),
          null,
        ]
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
  const model = firstOf(like, (other) => pairAt(other, path)) ?? firstOf([table, ...like], firstText);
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
    // A new table takes its neighbour's order of keys, if that has one of its own.
    const shared = [...leavesOf(style.like[0], style.ruleOf, ['objects', 'areas']).keys()].filter((key) =>
      after.has(key),
    );
    const isUsual = keys.filter((key) => shared.includes(key)).every((key, index) => key === shared[index]);
    for (const key of isUsual ? [] : shared) {
      const value = after.get(key);
      if (value !== undefined) setLeaf(document, table, key, value, undefined, style);
    }
  }
  for (const [index, [key, value]] of [...after].entries()) {
    if (!sameValue(before.get(key), value)) setLeaf(document, table, key, value, keys.slice(0, index), style);
  }
  for (const key of before.keys()) if (!after.has(key)) removeLeaf(document, table, splitKey(key));
}
