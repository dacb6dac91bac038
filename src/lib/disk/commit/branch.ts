// Whether a branch can take a commit at all, whatever is in it.
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathFault } from '$lib/model/paths';
import { foldPath } from '$lib/model/textures';
import { ProjectError } from '$lib/project/folder';
import type { Repository } from '../repository';

export interface Branch {
  readonly name: string;
  readonly ref: string;
  /** Nothing if the branch is new. */
  readonly tip?: string;
  readonly isCheckedOut: boolean;
}

const MAX_NAME_LENGTH = 200;

const OPERATIONS = {
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase or "git am"',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
};

/** The folder then has part of someone else's changes, which would pass for the author's. */
export function refuseUnfinishedOperation({ gitDir }: Repository): void {
  const [, operation] = Object.entries(OPERATIONS).find(([mark]) => existsSync(join(gitDir, mark))) ?? [];
  if (operation) throw new ProjectError(`A ${operation} is in progress in this checkout. Finish or abort it first.`);
}

/** A branch is also a file, on the Windows machines that fetch it. */
async function isSoundName(repository: Repository, name: string): Promise<boolean> {
  if (name.length > MAX_NAME_LENGTH || pathFault(name) || /^(-|refs\/|(HEAD|@)$)/i.test(name)) return false;
  return (await repository.ask(['check-ref-format', `refs/heads/${name}`])) !== undefined;
}

/** A worktree that is rebasing a branch does not count as having it checked out, and will move it all the same. */
async function isBeingRebased({ commonDir }: Repository, ref: string): Promise<boolean> {
  const others = await readdir(join(commonDir, 'worktrees')).catch(() => []);
  const marks = [commonDir, ...others.map((name) => join(commonDir, 'worktrees', name))].flatMap((gitDir) =>
    ['rebase-merge', 'rebase-apply'].map((folder) => join(gitDir, folder, 'head-name')),
  );
  const refs = await Promise.all(marks.map((mark) => readFile(mark, 'utf8').catch(() => '')));
  return refs.some((text) => text.trim() === ref);
}

/** Throws a `ProjectError` that says why, if nothing can be committed to a branch of this name now. */
export async function findBranch(repository: Repository, name: string): Promise<Branch> {
  if (!(await isSoundName(repository, name)))
    throw new ProjectError(`${JSON.stringify(name)} cannot be a branch's name. Use one such as panels/left-window.`);
  refuseUnfinishedOperation(repository);
  const ref = `refs/heads/${name}`;
  const format = '--format=%(refname:lstrip=2)%00%(objectname)%00%(symref)%00%(worktreepath)';
  const [listing, present] = await Promise.all([
    repository.line(['for-each-ref', format, 'refs/heads']),
    repository.branch(),
  ]);
  const branches = listing.split('\n').map((line) => line.split('\0'));
  const [, tip, alias, worktree] = branches.find(([other]) => other === name) ?? [];
  const isCheckedOut = present === name;

  // Windows and macOS keep two names that differ only in letter case in one file.
  const clashes = (other: string): boolean =>
    [`${foldPath(name)}/`.startsWith(`${foldPath(other)}/`), foldPath(other).startsWith(`${foldPath(name)}/`)].includes(
      true,
    );
  const clash = [present, ...branches.map(([other]) => other)].find(
    (other) => other && other !== name && clashes(other),
  );
  if (!tip && clash) throw new ProjectError(`Git cannot keep a branch ${name} beside ${clash}. Choose another name.`);
  if (alias) throw new ProjectError(`${name} is only another name for ${alias}. Commit to that branch.`);
  if ((worktree && !isCheckedOut) || (await isBeingRebased(repository, ref)))
    throw new ProjectError(`The branch ${name} is checked out in another worktree. Choose another branch.`);
  return { name, ref, tip, isCheckedOut };
}
