// One pass over a text that builds nothing, so that what is too large is known before a parser takes memory for it.
import {
  inFigures,
  MAX_FILE_LINES,
  MAX_KEYS_AND_VALUES,
  MAX_LIST_ITEMS,
  MAX_NESTING,
  MAX_TEXT_LENGTH,
} from '$lib/model/limits';
import { positionAt, TomlError, tooDeep } from './errors';
import type { Position } from './syntax';

/**
 * The parser that gives positions takes about 500 times a text's size, so it gets a long one in pieces. What it makes
 * of one this short is dropped before the collector has had to move it.
 */
const PIECE_LENGTH = 1024;

const OBJECT_HEADER = /^\[\[\s*(panels\s*\.\s*(objects|areas)|add)\s*]]/;
const BARE = /[^\s"'#=.,[\]{}]+/y;
/** What follows each way of opening a text, up to its end or its next escape. */
const STOPS = { '"': /["\n]|\\./g, "'": /['\n]/g, '"""': /"{3,5}|\\[^]/g, "'''": /'{3,5}/g };

/** Where a part of the text begins that is valid TOML by itself, if the whole is. */
export interface Piece {
  readonly offset: number;
  readonly linesAbove: number;
}

export interface Outline {
  /** Each part of a dotted key counts, and so does each list and each of its items. */
  readonly keysAndValues: number;
  /** Under a header, or as inline tables in a list. */
  readonly objects: number;
  readonly pieces: readonly Piece[];
  /** The first limit that the text passes. The rest is then of the text up to there. */
  readonly excess?: TomlError;
}

/** After the closing quotes. Without them, where the parsers will give up. */
function endOfText(text: string, start: number, quote: '"' | "'"): number {
  const opening = text.startsWith(quote.repeat(3), start) ? (quote.repeat(3) as keyof typeof STOPS) : quote;
  const stops = STOPS[opening];
  stops.lastIndex = start + opening.length;
  for (let stop = stops.exec(text); stop; stop = stops.exec(text))
    if (!stop[0].startsWith('\\')) return stop[0] === '\n' ? stop.index : stops.lastIndex;
  return text.length;
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function endOfBare(text: string, start: number): number {
  BARE.lastIndex = start;
  return BARE.test(text) ? BARE.lastIndex : start;
}

function tooMany(most: number, things: string, at: Position): TomlError {
  const message = `The file has more than ${inFigures(most)} ${things}, which is the limit.`;
  return new TomlError(message, 'Remove what is not needed.', at, 'too-large');
}

function tooLong(text: string, start: number, end: number): TomlError {
  const [opening, at] = [text.slice(start, start + 3), positionAt(text, start)];
  if (/^("""|''')$/.test(opening) && !text.endsWith(opening, end))
    return new TomlError('A text has no closing quotes.', `End it with ${opening}.`, at);
  const message = `A text is longer than ${inFigures(MAX_TEXT_LENGTH)} characters, which is the limit.`;
  return new TomlError(message, 'Shorten it, or add the quote that it lacks.', at, 'too-large');
}

/** Takes any text. Of one that is not TOML, it is right as far as the first fault. */
export function outlineOf(text: string, pieceLength = PIECE_LENGTH): Outline {
  const pieces: Piece[] = [{ offset: 0, linesAbove: 0 }];
  let [keysAndValues, objects, dots, commas] = [0, 0, 0, 0];
  /** The commas so far of the lists and inline tables around the innermost. */
  const outer: number[] = [];
  let [lines, lineStart, lineEnd] = [1, 0, endOfLine(text, 0)];
  let [last, pieceStart, firstHeader] = ['\n', 0, ''];
  const past = (excess: TomlError): Outline => ({ keysAndValues, objects, pieces, excess });

  /** `header` is empty for a line with a key. */
  function takeLine(header: string): void {
    if (OBJECT_HEADER.test(header)) objects++;
    // A later piece lacks the headers above it, so its keys seem to be at the top and `[[a.b]]` makes `a` a plain table.
    // It ends before any header that could clash with those.
    const canClash = header !== firstHeader && (firstHeader === '' || header.startsWith('[['));
    if (lineStart - pieceStart < pieceLength && !(canClash && pieces.length > 1)) return;
    pieces.push({ offset: lineStart, linesAbove: lines - 1 });
    [pieceStart, firstHeader] = [lineStart, header];
  }

  for (let at = 0; at < text.length;) {
    while (at > lineEnd) {
      lineStart = lineEnd + 1;
      lineEnd = endOfLine(text, lineStart);
      if (++lines > MAX_FILE_LINES) return past(tooMany(MAX_FILE_LINES, 'lines', { line: lines, column: 1 }));
    }
    const character = text.charAt(at);
    const start = at++;
    switch (character) {
      case ' ':
      case '\t':
      case '\r':
        continue;
      case '#':
        at = lineEnd;
        continue;
      case '.':
        if (++dots >= MAX_NESTING) return past(tooDeep(positionAt(text, start)));
        break;
      case '[':
      case '{':
        if (character === '[' && last === '\n' && outer.length === 0) takeLine(text.slice(start, lineEnd));
        if (character === '{' && last !== '=') objects++;
        keysAndValues++;
        outer.push(commas);
        commas = 0;
        break;
      case ']':
      case '}':
        commas = outer.pop() ?? 0;
        break;
      case ',':
        if (++commas > MAX_LIST_ITEMS && outer.length > 0)
          return past(tooMany(MAX_LIST_ITEMS, 'items in one list', positionAt(text, start)));
        dots = 0;
        break;
      case '\n':
      case '=':
        dots = 0;
        break;
      default:
        if (last === '\n' && outer.length === 0) takeLine('');
        at = character === '"' || character === "'" ? endOfText(text, start, character) : endOfBare(text, start);
        if (at === start) at++;
        keysAndValues++;
        if (at - start > MAX_TEXT_LENGTH) return past(tooLong(text, start, at));
    }
    if (keysAndValues > MAX_KEYS_AND_VALUES)
      return past(tooMany(MAX_KEYS_AND_VALUES, 'keys and values', positionAt(text, start)));
    last = character;
  }
  return { keysAndValues, objects, pieces };
}
