import type { ProblemCode } from '$lib/model/problems';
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
    const lines = (new TextDecoder().decode(bytes).split('\uFFFD', 1)[0] ?? '').split('\n');
    const at = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    throw new TomlError(
      'The file is not UTF-8. It is probably Windows-1252, which Notepad calls "ANSI".',
      SAVE_AS_UTF8,
      at,
    );
  }
}

/** Slips that people make by hand, each told by the line on which the parser gave up. */
const SLIPS: readonly (readonly [RegExp, string, string])[] = [
  [
    /^(<{7}|={7}|>{7}|\|{7})/,
    'The file has git conflict markers.',
    'Finish the merge: keep one side, and delete the marker lines.',
  ],
  [/^[^#]*[=[,]\s*[“”„‘’]|^[^#"]*"[^"]*[“”]\s*$/, 'A text is in curly quotes.', 'Use straight quotes: ".'],
  [
    /^[^#"']*[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/,
    'The line has a no-break space or another invisible character.',
    'Retype it as an ordinary space.',
  ],
  [/^[^#"']*=\s*[-+]?\d+,\d+\s*(#.*)?$/, 'A number has a decimal comma.', 'Use a point, as in 1.5.'],
  [/^[^#"']*=\s*(True|False|TRUE|FALSE)\b/, 'true and false have a capital letter.', 'Write them in lower case.'],
  [
    /"(?:[^"\\]|\\[btnfr"\\])*\\(?![btnfr"\\]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/,
    'A backslash in double quotes starts an escape that TOML 1.0 does not have.',
    'In a path, use / or write each backslash twice.',
  ],
  [
    /,\s*}|=\s*{[^}]*$/,
    'An inline table has a line break or a final comma, which TOML 1.0 does not allow.',
    'Put it on one line, without a comma before the }.',
  ],
];

export function explainSyntaxError(text: string, reason: string, at: Position): TomlError {
  const line = text.split('\n')[at.line - 1]?.trimEnd() ?? '';
  if (/multiple times|redefine/i.test(reason)) {
    return new TomlError('This key or table is already defined.', 'Remove or rename one of the two.', at);
  }
  const slip = SLIPS.find(([pattern]) => pattern.test(line));
  if (slip) return new TomlError(slip[1], slip[2], at);
  return new TomlError(
    `The file is not valid TOML 1.0: ${reason.replace(/\.$/, '')}.`,
    'Correct the line. Texts need quotes, and each key a value.',
    at,
  );
}
