import type { Fault } from '$lib/model/checks/values';
import { MAX_NESTING } from '$lib/model/limits';
import type { ProblemCode } from '$lib/model/problems';
import { showValue, type Value } from '$lib/model/value';
import type { Position } from './syntax';

/** Why a file cannot be read or edited, and what to do about it. */
export class TomlError extends Error {
  constructor(
    message: string,
    readonly remedy: string,
    readonly at: Position,
    readonly code: ProblemCode = 'toml-syntax',
  ) {
    super(message);
  }
}

export function positionAt(text: string, offset: number): Position {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return { line, column: offset - start + 1 };
}

export function definedTwice(at: Position): TomlError {
  return new TomlError('This key or table is already defined.', 'Remove or rename one of the two.', at);
}

export function tooDeep(at: Position): TomlError {
  const message = `Values are nested more than ${MAX_NESTING} deep, which is the limit.`;
  return new TomlError(message, 'Flatten them.', at, 'too-large');
}

const MAX_SLIP_LENGTH = 400;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** The text of a file, with its byte order mark if it has one. */
export function decodeToml(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const marked = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  if (marked || (bytes.length > 3 && ((first === 0 && bytes[2] === 0) || (second === 0 && bytes[3] === 0)))) {
    throw new TomlError('The file is UTF-16, which Notepad calls "Unicode".', SAVE_AS_UTF8, { line: 1, column: 1 });
  }
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const text = new TextDecoder().decode(bytes);
    const at = positionAt(text, text.indexOf('\uFFFD'));
    throw new TomlError(
      'The file is not UTF-8. It is probably Windows-1252, which Notepad calls "ANSI".',
      SAVE_AS_UTF8,
      at,
    );
  }
}

/** The pattern, where it is neither in a text nor in a comment. */
function unquoted({ source }: RegExp): RegExp {
  return new RegExp(String.raw`^(?:[^#"']|"(?:[^"\\]|\\.)*"|'[^']*')*(?:${source})`);
}

/** Slips that people make by hand, each told by the line on which the parser gave up. */
const SLIPS: readonly (readonly [RegExp, string, string])[] = [
  [
    /^(<{7}|={7}|>{7}|\|{7})/,
    'The file has git conflict markers.',
    'Finish the merge: keep one side, and delete the marker lines.',
  ],
  [unquoted(/[“”„‘’]|"[^"]*[“”][^"]*$|'[^']*[‘’][^']*$/), 'A text is in curly quotes.', 'Use straight quotes: ".'],
  [
    unquoted(/[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/),
    'The line has a no-break space or another invisible character.',
    'Retype it as an ordinary space.',
  ],
  [unquoted(/=\s*[-+]?\d+,\d+\s*([#,}]|$)/), 'A number has a decimal comma.', 'Use a point, as in 1.5.'],
  [
    unquoted(/[=[,]\s*(True|False|TRUE|FALSE)\s*([#,}\]]|$)/),
    'true and false have a capital letter.',
    'Write them in lower case.',
  ],
  [
    /"(?:[^"\\]|\\[btnfr"\\])*\\(?![btnfr"\\]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/,
    'A backslash in double quotes starts an escape that TOML 1.0 does not have.',
    'In a path, use / or write each backslash twice.',
  ],
  [/^```/, 'The line is a Markdown code fence.', 'Delete the lines of backticks.'],
  [/,\s*}/, 'An inline table has a final comma, which TOML 1.0 does not allow.', 'Remove the comma before the }.'],
  [/^\s*(\/\/|\/\*|;|--)/, 'The line is not a TOML comment.', 'A comment begins with #.'],
  [/^[^#"']*=\s*("[^"]*|'[^']*)$/, 'A text has no closing quote.', 'End it with the quote that it begins with.'],
  [/^[^#"']*=\s*[-+]?0\d+\s*(#.*)?$/, 'A number has a leading zero.', 'Remove the zero.'],
  [/^[^#"']*=\s*\d\d:\d\d\s*(#.*)?$/, 'A time has no seconds, which TOML 1.0 needs.', 'Add :00.'],
  [/^[^#"']*=\s*[\u2212\u2013]\d/, 'A number begins with a dash that is not a hyphen.', 'Retype it as -.'],
  [
    /^[^#"'=]*=\s*((?!(true|false|inf|nan)\b)\p{L}|#[\da-fA-F]{6}$)/u,
    'A text has no quotes.',
    'Put it in double quotes.',
  ],
  [/^[^#"'=]*=\s*(#.*)?$/, 'A key has no value.', 'Give it one on the same line, or remove the line.'],
  [/^[^#"'=]*\P{ASCII}[^#"'=]*(=|\]$)/u, 'A key has a letter that is not ASCII.', 'Put the key in quotes.'],
  [
    /^\s*\[+\s*[\w.-]+ +[\w. -]+]+$/,
    'A name in a header has a space.',
    'Put it in quotes, as in [controls."Main power"].',
  ],
  [/^\s*(\[\[[\w.-]+]?|\[[\w.-]+(]])?)$/, 'The brackets of a header do not match.', 'Write [name] or [[name]].'],
  [/^\s*[\w.-]+\s*(:|\s["'\d]|$)/, 'A key has no equals sign.', 'Write key = value.'],
];

/** An inline table that its line leaves open, which parsers notice only on a later one. */
function openInlineTable(lines: readonly string[], at: Position): Position | undefined {
  const bare = lines.slice(0, at.line).map((line) => line.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|#.*/g, ''));
  const index = bare.findLastIndex((line, i) => line.trim() !== '' && (i < at.line - 1 || line.includes('{')));
  return /{[^}[]*$/.test(bare[index] ?? '') ? { line: index + 1, column: (lines[index]?.length ?? 0) + 1 } : undefined;
}

export function explainSyntaxError(text: string, reason: string, at: Position): TomlError {
  if (/multiple times|redefine/i.test(reason)) {
    return definedTwice(at);
  }
  // No slip needs a longer line to be told, and the patterns would be slow on one.
  const lines = text.split('\n', at.line).map((line) => line.slice(0, MAX_SLIP_LENGTH).trimEnd());
  const line = lines[at.line - 1] ?? '';
  if (line.includes('\r')) {
    return new TomlError('A line ends in a carriage return alone.', 'Save the file with CRLF or LF line ends.', at);
  }
  const slip = SLIPS.find(([pattern]) => pattern.test(line));
  if (slip) return new TomlError(slip[1], slip[2], at);
  const open = openInlineTable(lines, at);
  if (open) {
    const message = 'An inline table goes on past the end of its line, which TOML 1.0 does not allow.';
    return new TomlError(message, 'Put it on one line, and close it with }.', open);
  }
  const remedy = /comma/.test(reason)
    ? 'Look here and just above for a missing comma or closing bracket.'
    : /value/.test(reason)
      ? 'Correct the value. A text needs a quote at each end.'
      : 'Correct the line. Each is key = value, a [header] or a # comment.';
  return new TomlError(`The file is not valid TOML 1.0: ${reason.replace(/\.$/, '')}.`, remedy, at);
}

export function unsuitable(key: string, value: Value, { expected, remedy, code }: Fault, at: Position): TomlError {
  return new TomlError(`${key} is ${showValue(value)}, but must be ${expected}.`, remedy, at, code);
}
