import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ProjectError } from '$lib/project/folder';
import { attempt, ownStatOf, remove, replace, statOf } from './files';
import { beginJournal, draftOf, hashAt, hashOf, nameJournal, noteStage } from './journal';

function writeDraft(draft: string, target: string, bytes: Uint8Array): void {
  const present = statOf(target);
  fs.mkdirSync(dirname(target), { recursive: true });
  fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true });
  if (present) fs.chmodSync(draft, present.mode);
}

/**
 * Writes and removes files so that `recover` can finish the job from any point: first the journal, then a draft beside
 * each file, and only then the files themselves. The paths are below `root`, and have no links in them.
 */
export function writeTogether(root: string, files: ReadonlyMap<string, Uint8Array | undefined>): void {
  const { name, token } = nameJournal();
  const journal = join(root, name);
  const steps = [...files].map(([path, bytes]) => {
    const target = join(root, path);
    return { path, bytes, target, draft: draftOf(target, token) };
  });
  const entries = steps.map(({ path, bytes, target }) => ({
    path,
    before: attempt('read', path, () => hashAt(target)),
    after: bytes ? hashOf(bytes) : null,
  }));

  let isPartlyDone = false;
  try {
    attempt('write in', root, () => beginJournal(journal, entries));
    for (const { path, bytes, target, draft } of steps)
      if (bytes) attempt('write', path, () => writeDraft(draft, target, bytes));
    attempt('write in', root, () => noteStage(journal, 'replacing'));
    for (const { path, bytes, target, draft } of steps.toSorted((a, b) => Number(!a.bytes) - Number(!b.bytes))) {
      if (bytes) attempt('replace', path, () => replace(draft, target));
      else attempt('remove', path, () => remove(root, target));
      isPartlyDone = true;
    }
  } catch (error) {
    if (!isPartlyDone) {
      for (const path of [...steps.map(({ draft }) => draft), journal]) if (ownStatOf(path)) fs.rmSync(path);
      throw error;
    }
    // Some files are new already, so the drafts of the others are kept for `recover`.
    attempt('write in', root, () => noteStage(journal, 'abandoned'));
    throw error instanceof ProjectError
      ? new ProjectError(`${error.message} The next export finishes this one.`)
      : error;
  }
  attempt('remove', name, () => fs.rmSync(journal, { force: true }));
}
