import { MAX_NESTING } from '$lib/model/limits';
import { obtain } from '$lib/model/maps';
import { parse as parseValues, TomlError as ValuesError } from 'smol-toml';
import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { explainSyntaxError, TomlError, tooDeep } from './errors';
import { outlineOf, type Piece } from './outline';
import type { Inline, Item, List, Pair, Position, Scalar, Section, Syntax, ValueNode } from './syntax';

const INT64 = 2n ** 63n;

function keysOf(key: AST.TOMLKey): string[] {
  return key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
}

function explain(text: string, error: unknown, linesAbove = 0): TomlError {
  if (error instanceof ParseError)
    return explainSyntaxError(text, error.message, { line: linesAbove + error.lineNumber, column: error.column + 1 });
  // The parser has run out of stack, and does not say where.
  if (error instanceof RangeError) return tooDeep({ line: linesAbove + 1, column: 1 });
  if (!(error instanceof ValuesError)) throw error;
  const reason = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '') ?? '';
  const at = { line: error.line, column: error.column };
  return /nested/.test(reason) ? tooDeep(at) : explainSyntaxError(text, reason, at);
}

function faultInValues(text: string): TomlError | undefined {
  try {
    parseValues(text, { integersAsBigInt: true, maxDepth: 2 * MAX_NESTING });
    return undefined;
  } catch (error) {
    return explain(text, error);
  }
}

/**
 * Each parser alone lets through some files that the simulator's refuses. Together they agree with it. The first sees
 * the whole text, and so finds a key or a table that two pieces define.
 */
function* parseStrictly(text: string, pieceLength?: number): Generator<[Piece, AST.TOMLTopLevelTable['body']]> {
  const { pieces, excess } = outlineOf(text, pieceLength);
  if (excess) throw excess;
  const fault = faultInValues(text);
  if (fault?.code === 'too-large') throw fault;
  for (const [index, piece] of pieces.entries()) {
    if (fault && fault.at.line <= piece.linesAbove) break;
    let program: AST.TOMLProgram;
    try {
      // Without the space, this parser gives an empty range to a `0` that ends the file.
      program = parseTOML(`${text.slice(piece.offset, pieces[index + 1]?.offset)} `, { tomlVersion: '1.0' });
    } catch (error) {
      const other = explain(text, error, piece.linesAbove);
      // After a line that ends too soon, one of them blames the next line that has any text.
      throw fault && fault.at.line <= other.at.line ? fault : other;
    }
    if (!fault) yield [piece, program.body[0].body];
  }
  if (fault) throw fault;
}

/** Cuts the text into the parts of a `Syntax`, moving through it once. */
class Cutter {
  /** What the nodes' offsets and lines count from. */
  piece: Piece = { offset: 0, linesAbove: 0 };
  #offset = 0;
  // A large file says the same few things over and over. Neither is ever edited, so one of each serves.
  readonly #keys = new Map<string, Pick<Pair, 'keyText' | 'keys'>>();
  readonly #scalars = new Map<string, Scalar>();

  constructor(private readonly text: string) {}

  positionOf({ loc: { start } }: AST.TOMLNode): Position {
    return { line: this.piece.linesAbove + start.line, column: start.column + 1 };
  }

  upTo(offset: number): string {
    return this.#cut(this.piece.offset + offset);
  }

  rest(): string {
    return this.#cut(this.text.length);
  }

  restOfLine(): string {
    return this.#cut(this.text.indexOf('\n', this.#offset) + 1);
  }

  pair(node: AST.TOMLKeyValue, depth: number): Pair {
    const lead = this.upTo(node.range[0]);
    const spelt = this.upTo(node.key.range[1]);
    const { keyText, keys } = obtain(this.#keys, spelt, () => ({ keyText: spelt, keys: keysOf(node.key) }));
    const equals = this.upTo(node.value.range[0]);
    return {
      lead,
      keyText,
      keys,
      equals,
      value: this.#value(node.value, depth + node.key.keys.length - 1),
      trail: '',
      at: this.positionOf(node),
    };
  }

  #cut(offset: number): string {
    return this.text.slice(this.#offset, (this.#offset = offset));
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    return pattern.test(this.text) ? this.#cut(pattern.lastIndex) : undefined;
  }

  #value(node: AST.TOMLContentNode, depth: number): ValueNode {
    if (depth > MAX_NESTING) throw tooDeep(this.positionOf(node));
    if (node.type === 'TOMLValue') return this.#scalar(node);
    this.#offset++;
    const value = node.type === 'TOMLArray' ? this.#list(node, depth) : this.#inline(node, depth);
    value.tail = this.upTo(node.range[1]).slice(0, -1);
    return value;
  }

  #scalar(node: AST.TOMLValue): Scalar {
    const raw = this.upTo(node.range[1]);
    if (node.kind === 'integer' && (node.bigint >= INT64 || node.bigint < -INT64)) {
      throw new TomlError('An integer does not fit 64 bits.', 'Write a smaller number.', this.positionOf(node));
    }
    const needsText = node.value instanceof Date || (node.kind === 'integer' && !Number.isSafeInteger(node.value));
    return obtain(this.#scalars, raw, () => ({
      type: 'scalar',
      raw,
      value: needsText ? { toml: raw } : (node.value as Scalar['value']),
      isFloat: node.kind === 'float',
    }));
  }

  #list(node: AST.TOMLArray, depth: number): List {
    let comma: string | undefined;
    const items = node.elements.map((element): Item => {
      const lead = this.upTo(element.range[0]);
      const value = this.#value(element, depth + 1);
      comma = this.#take(/(?:\s|#[^\n]*\n)*,/y);
      const remark = this.#take(/[ \t]*#[^\r\n]*/y) ?? '';
      return { lead, value, trail: comma?.slice(0, -1) ?? '', remark, at: this.positionOf(element) };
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
  if (between === '' || between === '\n') return { gap: between, comment: '', indent: '' };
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

/** Parses TOML 1.0. Throws a `TomlError`. The result is the same for any `pieceLength`. */
export function parseSyntax(source: string, pieceLength?: number): Syntax {
  const hasBom = source.startsWith('\uFEFF');
  const body = hasBom ? source.slice(1) : source;
  const eol = /\r?\n/.exec(body)?.[0] ?? '\n';
  const endsInNewline = body === '' || body.endsWith('\n');
  const text = endsInNewline ? body : body + eol;

  const cutter = new Cutter(text);
  // Spreading is kept out of this loop: it is slow, and gives objects that take more room.
  const line = (node: AST.TOMLKeyValue): Pair => {
    const pair = cutter.pair(node, 0);
    pair.trail = cutter.restOfLine();
    return pair;
  };
  let section: Section = {
    type: 'section',
    gap: '',
    comment: '',
    open: '',
    keyText: '',
    keys: [],
    close: '',
    isArray: false,
    pairs: [],
    tail: '',
    at: { line: 1, column: 1 },
  };
  const sections: Syntax['sections'] = [section];
  for (const [piece, nodes] of parseStrictly(body, pieceLength)) {
    cutter.piece = piece;
    for (const node of nodes) {
      if (node.type === 'TOMLKeyValue') {
        section.pairs.push(line(node));
        continue;
      }
      const { gap, comment, indent } = shareLines(cutter.upTo(node.range[0]), section, true);
      // The cutter moves on with each of these, so their order counts.
      section = {
        type: 'section',
        gap,
        comment,
        open: indent + cutter.upTo(node.key.range[0]),
        keyText: cutter.upTo(node.key.range[1]),
        keys: keysOf(node.key),
        close: cutter.restOfLine(),
        isArray: node.kind === 'array',
        pairs: node.body.map(line),
        tail: '',
        at: cutter.positionOf(node),
      };
      sections.push(section);
    }
  }
  return { hasBom, endsInNewline, eol, sections, end: shareLines(cutter.rest(), section, false).gap };
}
