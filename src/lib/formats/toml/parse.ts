import { parse as parseValues, TomlError as ValuesError } from 'smol-toml';
import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { explainSyntaxError, TomlError } from './errors';
import type { Inline, Item, List, Pair, Position, Scalar, Section, Syntax, ValueNode } from './syntax';

/** Half of what the simulator's parser allows. */
export const MAX_NESTING = 128;
const INT64 = 2n ** 63n;

function positionOf(node: AST.TOMLNode): Position {
  return { line: node.loc.start.line, column: node.loc.start.column + 1 };
}

function keysOf(key: AST.TOMLKey): string[] {
  if (key.keys.length > MAX_NESTING) throw tooDeep(positionOf(key));
  return key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
}

function tooDeep(at: Position): TomlError {
  return new TomlError(`Values are nested more than ${MAX_NESTING} deep.`, 'Flatten them.', at, 'too-large');
}

/** The parser has run out of stack, and does not say where. Either cause is most likely on the longest line. */
function tooBig(text: string): TomlError {
  const lengths = text.split('\n').map(({ length }) => length);
  const line = lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b))) + 1;
  const message = `A text is too long to read, or values are nested more than ${MAX_NESTING} deep.`;
  return new TomlError(message, 'Shorten or flatten it.', { line, column: 1 }, 'too-large');
}

function explain(text: string, error: unknown): TomlError {
  if (error instanceof ParseError) {
    return explainSyntaxError(text, error.message, { line: error.lineNumber, column: error.column + 1 });
  }
  if (error instanceof RangeError) return tooBig(text);
  if (!(error instanceof ValuesError)) throw error;
  const reason = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '') ?? '';
  const at = { line: error.line, column: error.column };
  return /nested/.test(reason) ? tooDeep(at) : explainSyntaxError(text, reason, at);
}

/** Each parser alone lets through some files that the simulator's refuses. Together they agree with it. */
function parseStrictly(text: string): AST.TOMLProgram {
  const faults: TomlError[] = [];
  const attempt = <T>(parse: () => T): T | undefined => {
    try {
      return parse();
    } catch (error) {
      faults.push(explain(text, error));
      return undefined;
    }
  };
  attempt(() => parseValues(text, { integersAsBigInt: true, maxDepth: 2 * MAX_NESTING }));
  // Without the space, this parser gives an empty range to a `0` that ends the file.
  const program = attempt(() => parseTOML(`${text} `, { tomlVersion: '1.0' }));
  if (program && faults.length === 0) return program;
  // After a line that ends too soon, one of them blames the next line that has any text.
  throw faults.reduce((first, other) => (other.at.line < first.at.line ? other : first));
}

/** Cuts the text into the pieces of a `Syntax`, moving through it once. */
class Cutter {
  #offset = 0;

  constructor(private readonly text: string) {}

  upTo(offset: number): string {
    return this.text.slice(this.#offset, (this.#offset = offset));
  }

  restOfLine(): string {
    return this.upTo(this.text.indexOf('\n', this.#offset) + 1);
  }

  pair(node: AST.TOMLKeyValue, depth: number): Pair {
    const lead = this.upTo(node.range[0]);
    const keyText = this.upTo(node.key.range[1]);
    const equals = this.upTo(node.value.range[0]);
    return {
      lead,
      keyText,
      keys: keysOf(node.key),
      equals,
      value: this.#value(node.value, depth),
      trail: '',
      at: positionOf(node),
    };
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    return pattern.test(this.text) ? this.upTo(pattern.lastIndex) : undefined;
  }

  #value(node: AST.TOMLContentNode, depth: number): ValueNode {
    if (depth > MAX_NESTING) throw tooDeep(positionOf(node));
    if (node.type === 'TOMLValue') return this.#scalar(node);
    this.#offset++;
    const value = node.type === 'TOMLArray' ? this.#list(node, depth) : this.#inline(node, depth);
    value.tail = this.upTo(node.range[1]).slice(0, -1);
    return value;
  }

  #scalar(node: AST.TOMLValue): Scalar {
    const raw = this.upTo(node.range[1]);
    if (node.kind === 'integer' && (node.bigint >= INT64 || node.bigint < -INT64)) {
      throw new TomlError('An integer does not fit 64 bits.', 'Write a smaller number.', positionOf(node));
    }
    const needsText = node.value instanceof Date || (node.kind === 'integer' && !Number.isSafeInteger(node.value));
    return {
      type: 'scalar',
      raw,
      value: needsText ? { toml: raw } : (node.value as Scalar['value']),
      isFloat: node.kind === 'float',
    };
  }

  #list(node: AST.TOMLArray, depth: number): List {
    let comma: string | undefined;
    const items = node.elements.map((element): Item => {
      const lead = this.upTo(element.range[0]);
      const value = this.#value(element, depth + 1);
      comma = this.#take(/(?:\s|#[^\n]*\n)*,/y);
      const remark = this.#take(/[ \t]*#[^\r\n]*/y) ?? '';
      return { lead, value, trail: comma?.slice(0, -1) ?? '', remark, at: positionOf(element) };
    });
    return { type: 'list', items, endsInComma: comma !== undefined, tail: '' };
  }

  #inline(node: AST.TOMLInlineTable, depth: number): Inline {
    const pairs = node.body.map((child) => ({
      ...this.pair(child, depth + 1),
      trail: this.#take(/[ \t]*,/y)?.slice(0, -1) ?? '',
    }));
    return { type: 'inline', pairs, tail: '' };
  }
}

function isComment(line: string): boolean {
  return line.trimStart().startsWith('#');
}

/** Shares out the lines between two sections: comments that touch the header, that touch the pair above, and the rest. */
function shareLines(
  between: string,
  above: Section,
  headerFollows: boolean,
): { gap: string; comment: string; indent: string } {
  const lines = between.split(/(?<=\n)/);
  const indent = lines.at(-1)?.endsWith('\n') ? '' : (lines.pop() ?? '');
  const isTop = above.open === '' && above.pairs.length === 0;
  const attached = lines.findLastIndex((line) => !isComment(line)) + 1;
  // A comment on the first line speaks of the whole file, even where it touches the first header.
  const comment = headerFollows && !(isTop && attached === 0) ? lines.splice(attached).join('') : '';
  const apart = lines.findIndex((line) => !isComment(line));
  if (!isTop) above.tail = lines.splice(0, apart < 0 ? lines.length : apart).join('');
  return { gap: lines.join(''), comment, indent };
}

/** Parses TOML 1.0. Throws a `TomlError`. */
export function parseSyntax(source: string): Syntax {
  const hasBom = source.startsWith('\uFEFF');
  const body = hasBom ? source.slice(1) : source;
  const eol = /\r?\n/.exec(body)?.[0] ?? '\n';
  const endsInNewline = body === '' || body.endsWith('\n');
  const program = parseStrictly(body);
  const text = endsInNewline ? body : body + eol;

  const cutter = new Cutter(text);
  const line = (node: AST.TOMLKeyValue): Pair => ({ ...cutter.pair(node, 0), trail: cutter.restOfLine() });
  const blank = {
    type: 'section',
    gap: '',
    comment: '',
    open: '',
    keyText: '',
    keys: [],
    close: '',
    tail: '',
  } as const;
  let section: Section = { ...blank, isArray: false, pairs: [], at: { line: 1, column: 1 } };
  const sections: Syntax['sections'] = [section];
  for (const node of program.body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      section.pairs.push(line(node));
      continue;
    }
    const { gap, comment, indent } = shareLines(cutter.upTo(node.range[0]), section, true);
    const header = {
      open: indent + cutter.upTo(node.key.range[0]),
      keyText: cutter.upTo(node.key.range[1]),
      close: cutter.restOfLine(),
    };
    section = {
      ...blank,
      gap,
      comment,
      ...header,
      keys: keysOf(node.key),
      isArray: node.kind === 'array',
      pairs: node.body.map(line),
      at: positionOf(node),
    };
    sections.push(section);
  }
  return { hasBom, endsInNewline, eol, sections, end: shareLines(cutter.upTo(text.length), section, false).gap };
}
