import type { Committed } from '$lib/model/committed';
import type { ExportPlan } from '$lib/project/export';
import type { Repository } from '../repository';
import { configuredUser, identityOf, type Author } from './author';
import { findBranch } from './branch';
import { findParent, reflogMark, vetStep } from './parent';
import { prepare, type Prepared } from './prepare';
import { stage, withScratch } from './stage';
import type { TreeFile } from './tree';

export interface CommitRequest {
  readonly branch: string;
  /** The subject. Without it, one is made from the missions that change. */
  readonly message?: string;
  readonly author: Author;
}

async function writeCommit(
  repository: Repository,
  prepared: Prepared,
  parent: string | undefined,
  by: Author,
): Promise<string> {
  const { name, email } = await configuredUser(repository);
  const author = identityOf(by);
  const committer = name ? identityOf({ name, email }) : author;
  return repository.line(['commit-tree', prepared.treeId, ...(parent ? ['-p', parent] : [])], {
    input: `${prepared.message.subject}\n\n${prepared.message.body}\n`,
    settings: ['i18n.commitEncoding=UTF-8'],
    env: {
      GIT_AUTHOR_NAME: author.name,
      GIT_AUTHOR_EMAIL: author.email,
      GIT_COMMITTER_NAME: committer.name,
      GIT_COMMITTER_EMAIL: committer.email,
    },
  });
}

/** Gives the checkout's index the commit's files, or they would show as staged for undoing. Returns the way back. */
async function bringIndexAlong(repository: Repository, prepared: Prepared): Promise<() => Promise<unknown>> {
  const { treeId, selection, index, after } = prepared;
  const taken = [...selection.removed, ...selection.texts.keys(), ...selection.textures];
  const stale = taken.filter((path) => index.get(path)?.id !== after.tree.get(path)?.id);
  const setTo = (files: ReadonlyMap<string, Omit<TreeFile, 'size'>>): Promise<unknown> => {
    const lines = stale.map((path) => {
      const { mode, id } = files.get(path) ?? { mode: '0', id: '0'.repeat(treeId.length) };
      return `${mode} ${id}\t${repository.prefix}${path}\0`;
    });
    return repository.run(['update-index', '-z', '--index-info'], { input: lines.join('') });
  };
  await setTo(after.tree);
  return () => setTo(index);
}

/**
 * Commits the panel files as a written plan has left them, with their textures. The working tree and all other staged
 * work stay as they are. Throws a `ProjectError` that says why, if it cannot.
 */
export async function commitToBranch(
  repository: Repository,
  plan: ExportPlan,
  request: CommitRequest,
): Promise<Committed> {
  const branch = await findBranch(repository, request.branch);
  const head = await repository.head();
  const parent = await findParent(repository, head, branch);
  const prepared = await prepare(repository, plan, parent.commit, request.message, (selection) =>
    withScratch((scratch) => stage(repository, parent.commit, selection, scratch)),
  );
  if (!prepared) return { branch: branch.name, id: null, files: [], notes: [] };
  const { before, after, changed, selection } = prepared;
  const doubts = parent.ahead ? await vetStep(repository, branch, { head, ...parent.ahead }, before, after) : [];
  const id = await writeCommit(repository, prepared, parent.commit, request.author);

  // The index comes first, because it is the one that another git is likely to have locked.
  const restoreIndex = branch.isCheckedOut ? await bringIndexAlong(repository, prepared) : undefined;
  try {
    // With the old tip, so that it fails if the branch has moved meanwhile.
    await repository.run([
      'update-ref',
      '--create-reflog',
      '-m',
      reflogMark(repository),
      branch.ref,
      id,
      branch.tip ?? '',
    ]);
  } catch (error) {
    await restoreIndex?.();
    throw error;
  }
  return { branch: branch.name, id, files: changed, notes: [...parent.notes, ...doubts, ...selection.notes] };
}
