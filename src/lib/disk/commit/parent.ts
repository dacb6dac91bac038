// What a commit goes on top of. The folder's files come from HEAD, so on any other commit they could undo what that
// has, or bring along what HEAD has as if it were the author's.
import { createHash } from 'node:crypto';
import { counted, listed } from '$lib/model/words';
import { ProjectError } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { effectsOf } from '$lib/project/review/effects';
import type { Repository } from '../repository';
import type { Branch } from './branch';
import { pathsOf } from './selection';
import { differingPaths, openTree, readTree, type Tree } from './tree';

export interface Parent {
  readonly commit?: string;
  /** The branch has commits that HEAD lacks. `fork` is the last one that they share. */
  readonly ahead?: { readonly fork?: string };
  readonly notes: readonly string[];
}

/** One side of a commit. */
export interface State {
  readonly tree: Tree;
  readonly project: Project;
}

/** Marks, in a branch's reflog, the commits whose panel files this very folder has had. */
export function reflogMark({ top, prefix }: Repository): string {
  return `panelwright: export from ${createHash('sha256').update(`${top}/${prefix}`).digest('hex').slice(0, 12)}`;
}

export async function findParent(repository: Repository, head: string | undefined, branch: Branch): Promise<Parent> {
  const { name, tip } = branch;
  if (tip === undefined || tip === head) return { commit: head, notes: [] };
  const fork = head && (await repository.ask(['merge-base', head, tip]));
  if (head && !fork) throw new ProjectError(`The branch ${name} shares no history with this checkout. Choose another.`);
  if (fork !== tip) return { commit: tip, ahead: { fork }, notes: [] };
  return { commit: head, notes: [`${name} was behind the commit that is checked out, and has been moved up to it.`] };
}

async function lastExportTo(repository: Repository, { ref }: Branch): Promise<string | undefined> {
  const entries = await repository.line(['log', '--walk-reflogs', '--no-show-signature', '--format=%H %gs', ref, '--']);
  const mark = reflogMark(repository);
  return entries
    .split('\n')
    .find((entry) => entry.endsWith(` ${mark}`))
    ?.split(' ')[0];
}

/** Each thing that differs, once, however many missions inherit it. */
function changedThings(before: Project, after: Project): Set<string> {
  const { effects } = effectsOf(before, after);
  const addresses = effects.flatMap(({ comparison }) => comparison?.differences ?? []);
  return new Set(addresses.map(({ before: was, after: is }) => (was ?? is)?.id ?? ''));
}

function someOf(paths: readonly string[]): string {
  return listed(paths.length > 3 ? [...paths.slice(0, 2), counted(paths.length - 2, 'other file')] : paths);
}

/** For a branch that is ahead of HEAD. Throws unless the commit is only the author's own step, and returns notes. */
export async function vetStep(
  repository: Repository,
  branch: Branch,
  { head, fork }: { head?: string; fork?: string },
  before: State,
  after: State,
): Promise<string[]> {
  const [headTree, forkTree, exported] = await Promise.all([
    readTree(repository, head),
    readTree(repository, fork),
    lastExportTo(repository, branch).then((commit) => (commit ? readTree(repository, commit) : undefined)),
  ]);
  const changed = differingPaths(before.tree, after.tree);
  const differsFrom = (tree: Tree, path: string): boolean => before.tree.get(path)?.id !== tree.get(path)?.id;
  const checkedOut = await openTree(repository, headTree, before.project);

  const ours = new Set([...changed, ...pathsOf(checkedOut)]);
  const swallowed = differingPaths(forkTree, headTree).filter((path) => ours.has(path) && differsFrom(headTree, path));
  if (swallowed.length > 0)
    throw new ProjectError(
      `The branch ${branch.name} lacks later commits to ${someOf(swallowed)}, which would pass for yours. ` +
        'Merge them into it, or choose a new branch.',
    );

  const remedy = 'which the commit would take back. Check the branch out, or choose a new one.';
  const unseen = changed.filter((path) => differsFrom(headTree, path) && (!exported || differsFrom(exported, path)));
  if (unseen.length > 0)
    throw new ProjectError(`The branch ${branch.name} has changes to ${someOf(unseen)} from elsewhere, ${remedy}`);

  const [onBranch, inFolder] = [changedThings(checkedOut, before.project), changedThings(checkedOut, after.project)];
  const lost = [...onBranch].filter((thing) => !inFolder.has(thing));
  // To lose all of them is the mark of `git restore` or `git stash`, and not of a change of mind.
  if (lost.length > 0 && lost.length === onBranch.size)
    throw new ProjectError(`This folder no longer has the changes on the branch ${branch.name}, ${remedy}`);
  return lost.length > 0 ? [`It takes back ${counted(lost.length, 'change')} that the branch had.`] : [];
}
