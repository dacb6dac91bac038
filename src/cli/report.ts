import { join, relative, sep } from 'node:path';
import { isError, type Location, type Problem, type Severity } from '$lib/model/problems';
import { counted, printable } from '$lib/model/words';

export { printable };

/** Paths are given from the working directory, so that terminals and editors can follow them. */
export function asText(
  dir: string,
  { file, line, column, severity, code, message, remedy, revisions }: Problem,
): string {
  const reach = revisions.length > 0 ? ` (in ${revisions.join(', ')})` : '';
  return `${printable(join(dir, file))}:${line}:${column}: ${severity} [${code}] ${printable(message + reach)}\n  ${printable(remedy)}`;
}

/** A workflow command, which GitHub shows as an annotation on the line. */
export function annotation(
  dir: string,
  { file, line, column }: Location,
  severity: Severity,
  title: string,
  text: string,
): string {
  const data = (raw: string): string => printable(raw.replace(/[%\r\n]/g, encodeURIComponent));
  const property = (raw: string): string => data(raw).replace(/[:,]/g, encodeURIComponent);
  const path = property(relative('.', join(dir, file)).replaceAll(sep, '/'));
  return `::${severity} file=${path},line=${line},col=${column},title=${property(title)}::${data(text)}`;
}

export function asAnnotation(dir: string, problem: Problem): string {
  return annotation(dir, problem, problem.severity, problem.code, `${problem.message} ${problem.remedy}`);
}

export function tally(problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  return `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
}
