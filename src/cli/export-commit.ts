import { localAuthor } from '$lib/disk/commit/author';
import { findBranch } from '$lib/disk/commit/branch';
import { commitToBranch } from '$lib/disk/commit/commit';
import { Repository } from '$lib/disk/repository';
import { describeFailedCommit } from '$lib/model/committed';
import type { ExportPlan } from '$lib/project/export';
import { ProjectError } from '$lib/project/folder';
import type { Outcome } from './write-out';

/** Refuses what it can before anything is written, and returns the function that commits a written plan. */
export async function readyCommit(
  dir: string,
  branch: string,
  message: string | undefined,
): Promise<(plan: ExportPlan) => Promise<Outcome>> {
  const repository = await Repository.open(dir);
  await findBranch(repository, branch);
  const author = await localAuthor(repository);
  return async (plan) => {
    try {
      return { commit: await commitToBranch(repository, plan, { branch, message, author }) };
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      return { commitFailure: describeFailedCommit(error.message) };
    }
  };
}
