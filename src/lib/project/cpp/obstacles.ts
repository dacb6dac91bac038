import { isError, type Problem } from '$lib/model/problems';
import type { Revision } from '$lib/model/revisions';

/** The errors that keep a revision from becoming C++. A file in the way of its TOML build is none of them. */
export function obstaclesToCpp(revision: Revision, problems: readonly Problem[]): Problem[] {
  return problems.filter(
    (problem) => isError(problem) && problem.code !== 'output-clash' && problem.revisions.includes(revision.name),
  );
}
