import { itemOf, type Table } from './document';
import { valueOfNode } from './leaves';
import { indentOf, sectionOf } from './sections';
import type { Pair, ValueNode } from './syntax';
import { updateNode } from './update';

/** The comments in text that stands between values, and so holds no strings. */
function commentsIn(trivia: string): string[] {
  return trivia.match(/#[^\r\n]*/g) ?? [];
}

function withEol(trivia: string, eol: string): string {
  return trivia.replace(/\r?\n/g, eol);
}

function copyOf(node: ValueNode, eol: string): ValueNode {
  if (node.type !== 'list') return structuredClone(node);
  const items = node.items.map(({ lead, value, trail, remark }) => ({
    lead: withEol(lead, eol),
    value: copyOf(value, eol),
    trail: withEol(trail, eol),
    remark,
  }));
  return { ...node, items, tail: withEol(node.tail, eol) };
}

/** The comments of the table as a whole: those directly above its header or item, and the one beside it. */
function headingOf(table: Table): { above: string[]; beside: string } {
  const [section, item] = [sectionOf(table), itemOf(table)];
  if (section) return { above: commentsIn(section.comment), beside: /[ \t]*#[^\r\n]*/.exec(section.close)?.[0] ?? '' };
  const touching = /\n((?:[ \t]*#[^\n]*\n)*)[ \t]*$/.exec(item?.lead ?? '')?.[1] ?? '';
  return { above: commentsIn(touching), beside: item?.remark ?? '' };
}

/** Gives each key the comments of its twin. Returns those that find no line of their own, as in an inline table. */
export function carryKeys(from: Table, to: Table, eol: string): string[] {
  const [source, target] = [sectionOf(from), sectionOf(to)];
  const homeless = [...from.entries].flatMap(([name, entry]): string[] => {
    const twin = to.entries.get(name);
    // Nested tables are moved one by one, and a removed key takes its comments along.
    if (!twin || entry.type === 'tables') return [];
    const inner = entry.type === 'table' && twin.type === 'table' ? carryComments(entry, twin, eol) : [];
    const [was, is]: (Pair | undefined)[] = [entry.written?.pair, twin.written?.pair];
    if (was?.value.type === 'list' && is && twin.type === 'leaf')
      is.value = updateNode(copyOf(was.value, eol), valueOfNode(is.value, 'exact'), 'exact');
    if (!was || entry.written?.holder.type !== 'section') return inner;
    if (!is || twin.written?.holder.type !== 'section') return [...inner, ...commentsIn(was.lead + was.trail)];
    is.lead = withEol(was.lead.slice(0, was.lead.lastIndexOf('\n') + 1), eol) + indentOf(is.lead);
    is.trail = withEol(was.trail, eol);
    return inner;
  });
  if (source && target) target.tail = withEol(source.tail, eol);
  return [...homeless, ...(target ? [] : commentsIn(source?.tail ?? ''))];
}

/** Brings the comments of a table that has moved to its new text, and returns any that have no place there. */
export function carryComments(from: Table, to: Table, eol: string): string[] {
  const { above, beside } = headingOf(from);
  const comments = [...above, ...carryKeys(from, to, eol)];
  const [section, item] = [sectionOf(to), itemOf(to)];
  if (section) {
    const indent = /^[ \t]*/.exec(section.open)?.[0] ?? '';
    section.comment = comments.map((comment) => indent + comment + eol).join('');
    section.close = section.close.replace(/\r?\n$/, (end) => beside + end);
  } else if (item) {
    item.lead += comments.map((comment) => comment + eol + indentOf(item.lead)).join('');
    item.remark = beside;
  }
  return section || item ? [] : [...comments, ...commentsIn(beside)];
}
