import { join } from 'node:path';
import { isError, type Problem } from '$lib/model/problems';
import { describeCommit, type Committed } from '$lib/model/committed';
import { printable } from '$lib/model/words';
import { commitExport, type ExportPlan } from '$lib/project/export';
import { EXIT, printJson, type Format } from './common';
import { asText } from './report';

export interface Outcome {
  readonly written?: readonly string[];
  readonly removed?: readonly string[];
  readonly stale?: readonly string[];
  /** Errors that kept anything from being written. */
  readonly refusals?: readonly Problem[];
  readonly commit?: Committed;
  /** Why the files that were written are not committed. */
  readonly commitFailure?: string;
}

export function writeInPlace({ result, changes, refusals }: ExportPlan): Outcome {
  const stopped = refusals.length > 0 ? refusals : commitExport(result.folder, changes);
  if (stopped.length > 0) return { refusals: stopped };
  const paths = (kept: boolean): string[] =>
    changes.filter(({ after }) => Boolean(after) === kept).map(({ path }) => path);
  return { written: paths(true), removed: paths(false) };
}

/** Prints what `export` or `set` did to the files below `target`, and sets the exit status. */
export function reportExport(dir: string, target: string, plan: ExportPlan, outcome: Outcome, format: Format): void {
  const { written = [], removed = [], stale = [], refusals = [], commit, commitFailure } = outcome;
  const refused = refusals.length > 0;
  const problems = refused ? refusals : plan.problems;
  const unbuilt = plan.unbuilt.filter(({ abstract }) => !abstract).map(({ name }) => name);
  process.exitCode = problems.some(isError) || stale.length > 0 ? EXIT.problems : EXIT.fine;
  if (commitFailure) process.exitCode = EXIT.usage;
  if (format === 'json')
    return printJson({ written, removed, stale, refused, unbuilt, problems, commit, error: commitFailure });

  for (const [verb, paths] of Object.entries({ Wrote: written, Removed: removed, 'Stale:': stale })) {
    for (const path of paths) console.log(`${verb} ${join(target, path)}`);
  }
  for (const problem of problems.filter(isError)) console.error(asText(dir, problem));
  if (refused) console.error('Nothing was written, because of the errors above.');
  else if (unbuilt.length > 0) console.error(`Not built, because of errors: ${unbuilt.join(', ')}.`);
  else if (written.length + removed.length + stale.length === 0) console.log('Everything is up to date.');
  if (commit) console.log(printable(describeCommit(commit)));
  if (commitFailure) console.error(printable(commitFailure));
}
