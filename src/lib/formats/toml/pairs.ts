import type { Holder, TomlDocument } from './document';
import { eolOf, indentOf } from './sections';
import { spellKey } from './spelling';
import type { Item, List, Pair, ValueNode } from './syntax';

/** The spacing around `=`, lined up with the others where they are lined up. */
function equalsFor(keyText: string, models: readonly Pair[], nearest: Pair | undefined): string {
  const columns = new Set(models.map((pair) => pair.keyText.length + pair.equals.indexOf('=')));
  const [column = 0] = columns;
  const equals = nearest?.equals ?? ' = ';
  if (columns.size !== 1 || !models.some((pair) => pair.equals.indexOf('=') > 1)) return equals.replace(/^[ \t]+/, ' ');
  return ' '.repeat(Math.max(1, column - keyText.length)) + equals.trimStart();
}

/** Puts a pair at `index`, spaced like its neighbours or, while it has none, like the pairs of `like`. */
export function insertPair(
  { syntax }: TomlDocument,
  holder: Holder,
  index: number,
  keys: readonly string[],
  value: ValueNode,
  like?: Holder,
): Pair {
  const { pairs } = holder;
  const model = like?.type === holder.type ? like : undefined;
  const nearest = pairs[index - 1] ?? pairs[index] ?? like?.pairs[0];
  const keyText = spellKey(keys);
  const isFresh = pairs.every((pair) => !pair.at);
  const equals = equalsFor(keyText, holder.type === 'inline' ? [] : isFresh && model ? model.pairs : pairs, nearest);
  const pair: Pair = { lead: '', keyText, keys, equals, value, trail: '' };

  if (holder.type === 'inline') {
    if (pairs.length === 0) holder.tail = model?.pairs.length ? model.tail : ' ';
    const between = (pairs[1] ?? model?.pairs[1])?.lead ?? ' ';
    pair.lead = index > 0 ? between : ((pairs[0] ?? model?.pairs[0])?.lead ?? ' ');
    if (index === 0 && pairs[0]) pairs[0].lead = between;
  } else {
    const neighbour = pairs[index - 1] ?? pairs[index];
    pair.lead = indentOf((neighbour ?? model?.pairs[0])?.lead ?? '');
    pair.trail = eolOf(neighbour?.trail ?? holder.close) ?? syntax.eol;
    const below = syntax.sections[1];
    if (holder.open === '' && index === 0) {
      // The comments that open the file stay at its top.
      if (neighbour) [pair.lead, neighbour.lead] = [neighbour.lead, pair.lead];
      else if (below) [pair.lead, below.gap] = [below.gap, pair.trail];
      else [pair.lead, syntax.end] = [syntax.end, ''];
    }
  }
  pairs.splice(index, 0, pair);
  return pair;
}

/** Takes a pair out, with the comment on its line. The lines above it stay. */
export function removePair(holder: Holder, pair: Pair): void {
  const index = holder.pairs.indexOf(pair);
  if (index < 0) return;
  holder.pairs.splice(index, 1);
  const next = holder.pairs[index];
  if (holder.type === 'inline') {
    if (index === 0 && next) next.lead = pair.lead;
    if (holder.pairs.length === 0) holder.tail = '';
    return;
  }
  const above = pair.lead.slice(0, pair.lead.lastIndexOf('\n') + 1);
  if (next) next.lead = above + next.lead;
  else if (above.includes('#')) holder.tail = above + holder.tail;
}

/** The text between an item and what follows it begins with the end of the item's line, which is the item's to keep. */
function withEolOf(text: string, model: string): string {
  const end = /^[ \t]*\r?\n/.exec(model)?.[0];
  return end ? text.replace(/^[ \t]*\r?\n/, end) : text;
}

export function insertItem(list: List, index: number, value: ValueNode): void {
  const { items } = list;
  const [first, second] = items;
  const lineStart = /\r?\n[ \t]*$/.exec((items[Math.max(1, index - 1)] ?? items.at(-1))?.lead ?? '')?.[0];
  const between = lineStart ?? second?.lead ?? ' ';
  const item: Item = { lead: withEolOf(between, items[index]?.lead ?? list.tail), value, trail: '', remark: '' };
  // A comment on the line of the opening bracket stays there.
  const opening = /^[ \t]*#[^\r\n]*/.exec(first?.lead ?? '')?.[0];
  if (!first) {
    const lastLine = /\r?\n[ \t]*$/.exec(list.tail)?.[0];
    [item.lead, list.tail] = lastLine ? [`${list.tail}  `, lastLine] : ['', ''];
  } else if (index === 0 && opening) {
    first.lead = first.lead.slice(opening.length);
    item.lead = opening + withEolOf(item.lead, first.lead);
  } else if (index === 0 && !first.lead.includes('\n')) [item.lead, first.lead] = [first.lead, between];
  items.splice(index, 0, item);
}

/** Takes an item out, with the comments beside it and directly above it. */
export function removeItem(list: List, index: number): void {
  const [item] = list.items.splice(index, 1);
  if (!item) return;
  const next = list.items[index];
  const following = next?.lead ?? list.tail;
  // The rest of the line before, and any comments that a blank line sets apart.
  const kept = /^[^]*#[^\n]*\n[ \t]*\r?\n|^[^\n]*\n/.exec(item.lead)?.[0];
  if (following.includes('\n') && kept) {
    const joined = kept + following.slice(following.indexOf('\n') + 1);
    if (next) next.lead = joined;
    else list.tail = joined;
  } else if (next && !following.includes('\n') && (index === 0 || kept)) next.lead = item.lead;
}
