import { quoteKey } from '$lib/model/keys';
import type { Value } from '$lib/model/value';
import type { Entry, Table } from './document';
import { spellKey, type NumberRule } from './spelling';
import { printValue, type ValueNode } from './syntax';

export type RuleOf = (key: string) => NumberRule;

export function valueOfNode(node: ValueNode, rule: NumberRule): Value {
  if (node.type === 'list') return node.items.map((item) => valueOfNode(item.value, rule));
  if (node.type === 'inline') return { toml: printValue(node, '\n') };
  return rule === 'exact' && node.isFloat && Number.isInteger(node.value) ? { toml: node.raw } : node.value;
}

/** Any entry as the text of one value. */
function inlineText(entry: Entry): string {
  if (entry.written) return printValue(entry.written.pair.value, '\n');
  if (entry.type === 'tables') return `[${entry.tables.map(inlineText).join(', ')}]`;
  const pairs = entry.type === 'table' ? [...entry.entries] : [];
  return pairs.length === 0
    ? '{}'
    : `{ ${pairs.map(([key, child]) => `${spellKey([key])} = ${inlineText(child)}`).join(', ')} }`;
}

export function valueOf(entry: Entry, rule: NumberRule = 'exact'): Value {
  return entry.type === 'leaf' ? valueOfNode(entry.written.pair.value, rule) : { toml: inlineText(entry) };
}

/** A table's values by dotted key, whichever way its sub-tables are written. Empty sub-tables have none. */
export function leavesOf(table: Table, ruleOf: RuleOf, except: readonly string[] = []): Map<string, Value> {
  const leaves = new Map<string, Value>();
  const visit = (current: Table, prefix: string): void => {
    current.entries.forEach((entry, name) => {
      if (current === table && except.includes(name)) return;
      const key = prefix + quoteKey(name);
      if (entry.type === 'table') visit(entry, `${key}.`);
      else leaves.set(key, valueOf(entry, ruleOf(key)));
    });
  };
  visit(table, '');
  return leaves;
}
