import type { Value } from '$lib/model/value';

/** From 1, as editors count. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Scalar {
  readonly type: 'scalar';
  readonly raw: string;
  readonly value: Value;
  readonly isFloat: boolean;
}

export interface Item {
  lead: string;
  value: ValueNode;
  /** Between the value and its comma. */
  trail: string;
  /** A comment on the same line, after the comma. */
  remark: string;
  readonly at?: Position;
}

export interface List {
  readonly type: 'list';
  readonly items: Item[];
  endsInComma: boolean;
  tail: string;
}

export interface Inline {
  readonly type: 'inline';
  readonly pairs: Pair[];
  tail: string;
}

export type ValueNode = Scalar | List | Inline;

/** `key = value`. On a line of its own, `lead` holds the lines above it and its indent, and `trail` its line end. */
export interface Pair {
  lead: string;
  keyText: string;
  keys: readonly string[];
  equals: string;
  value: ValueNode;
  trail: string;
  readonly at?: Position;
}

/** A header and the pairs below it. The top of the file is a section without a header. */
export interface Section {
  readonly type: 'section';
  /** Blank lines above, and comments that stand apart. They outlive the section. */
  gap: string;
  /** Comment lines that touch the header. They belong to the section. */
  comment: string;
  /** The header's line up to its key, such as `[[`. */
  open: string;
  keyText: string;
  keys: readonly string[];
  /** The rest of the header's line. */
  close: string;
  readonly isArray: boolean;
  readonly pairs: Pair[];
  /** Comment lines that touch the last pair. */
  tail: string;
  readonly at?: Position;
}

/** A TOML file with every character accounted for, so that printing gives it back unchanged. */
export interface Syntax {
  readonly hasBom: boolean;
  /** Otherwise one was added for parsing, and whichever line ends up last loses it, so that undo restores the bytes. */
  readonly endsInNewline: boolean;
  readonly eol: string;
  readonly sections: [Section, ...Section[]];
  end: string;
}

function copyValue(value: ValueNode): ValueNode {
  if (value.type === 'inline') return { ...value, pairs: value.pairs.map(copyPair) };
  if (value.type === 'scalar') return value;
  return { ...value, items: value.items.map((item) => ({ ...item, value: copyValue(item.value) })) };
}

function copyPair(pair: Pair): Pair {
  return { ...pair, value: copyValue(pair.value) };
}

function copySection(section: Section): Section {
  return { ...section, pairs: section.pairs.map(copyPair) };
}

/** It shares nothing that an edit can change. */
export function copySyntax(syntax: Syntax): Syntax {
  const [top, ...others] = syntax.sections;
  return { ...syntax, sections: [copySection(top), ...others.map(copySection)] };
}

function printPair({ lead, keyText, equals, value, trail }: Pair, eol: string): string {
  return lead + keyText + equals + printValue(value, eol) + trail;
}

export function printValue(node: ValueNode, eol: string): string {
  if (node.type === 'scalar') return node.raw;
  if (node.type === 'inline') return `{${node.pairs.map((pair) => printPair(pair, eol)).join(',')}${node.tail}}`;
  const items = node.items.map(({ lead, value, trail, remark }, index) => {
    const next = node.items[index + 1];
    // Whatever follows a comment has to start a new line, also after the items have changed.
    const breaks = remark !== '' && !/^\r?\n/.test(next?.lead ?? node.tail);
    return lead + printValue(value, eol) + trail + (next || node.endsInComma ? ',' : '') + remark + (breaks ? eol : '');
  });
  return `[${items.join('')}${node.tail}]`;
}

export function print({ hasBom, endsInNewline, eol, sections, end }: Syntax): string {
  const parts = sections.map(({ gap, comment, open, keyText, close, pairs, tail }, index) => {
    // A comment below the last key of a table must not come to touch the next header, or it would be read as that one's.
    const apart = gap || (sections[index - 1]?.tail ? eol : '');
    return apart + comment + open + keyText + close + pairs.map((pair) => printPair(pair, eol)).join('') + tail;
  });
  const text = parts.join('') + end;
  return (hasBom ? '\uFEFF' : '') + (endsInNewline ? text : text.replace(/\r?\n$/, ''));
}
