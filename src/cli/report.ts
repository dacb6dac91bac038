import { join, relative, sep } from 'node:path';
import { isError, type Problem } from '$lib/model/problems';
import { counted } from '$lib/model/words';

/** Names come from files that anyone may have written, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Paths are given from the working directory, so that terminals and editors can follow them. */
export function asText(
  dir: string,
  { file, line, column, severity, code, message, remedy, revisions }: Problem,
): string {
  const reach = revisions.length > 0 ? ` (in ${revisions.join(', ')})` : '';
  return `${printable(join(dir, file))}:${line}:${column}: ${severity} [${code}] ${printable(message + reach)}\n  ${printable(remedy)}`;
}

/** A workflow command, which GitHub shows as an annotation on the line. */
export function asAnnotation(dir: string, { file, line, column, severity, code, message, remedy }: Problem): string {
  const data = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const path = data(relative('.', join(dir, file)).replaceAll(sep, '/')).replace(/[:,]/g, encodeURIComponent);
  return `::${severity} file=${path},line=${line},col=${column},title=${code}::${data(`${message} ${remedy}`)}`;
}

export function tally(problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  return `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
}
