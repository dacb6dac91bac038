// What a commit and a patch share: a tree, and the message that says what it changes.
import { join } from 'node:path';
import type { ExportPlan } from '$lib/project/export';
import { commitMessage, type CommitMessage } from '$lib/project/review/commit-message';
import { realPath } from '../files';
import type { Repository } from '../repository';
import type { State } from './parent';
import { select, type Selection } from './selection';
import { readIndex, type IndexEntry } from './stage';
import { differingPaths, openTree, readTree } from './tree';

export interface Prepared {
  readonly treeId: string;
  readonly before: State;
  readonly after: State;
  /** The paths that differ from the parent's. */
  readonly changed: readonly string[];
  readonly selection: Selection;
  readonly index: ReadonlyMap<string, IndexEntry>;
  readonly message: CommitMessage;
}

/** `makeTree` stages the selection on the parent. Nothing comes of a tree that is the same as the parent's. */
export async function prepare(
  repository: Repository,
  plan: ExportPlan,
  parent: string | undefined,
  subject: string | undefined,
  makeTree: (selection: Selection, before: State) => Promise<string>,
): Promise<Prepared | undefined> {
  const [parentTree, index] = await Promise.all([readTree(repository, parent), readIndex(repository)]);
  const before = { tree: parentTree, project: await openTree(repository, parentTree, plan.result) };
  const sparse = new Set([...index].filter(([, { isSparse }]) => isSparse).map(([path]) => path));
  const root = realPath(join(repository.top, repository.prefix));
  const selection = select(root, plan, before.project, parentTree, sparse);

  const treeId = await makeTree(selection, before);
  const tree = await readTree(repository, treeId);
  const changed = differingPaths(parentTree, tree);
  if (changed.length === 0) return undefined;
  const after = { tree, project: await openTree(repository, tree, before.project) };
  const message = commitMessage(before.project, after.project, subject, selection.notes);
  return { treeId, before, after, changed, selection, index, message };
}
