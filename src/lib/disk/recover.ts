import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listed } from '$lib/model/words';
import { tidyPath } from '$lib/project/folder';
import { attempt, ownStatOf, realPath, remove, replace } from './files';
import { draftOf, hashAt, type Entry, type Journal } from './journal';

export interface Recovery {
  readonly journal: string;
  /** `running` and `newer` are left alone. Of a `damaged` one, only the journal itself is removed. */
  readonly outcome: 'completed' | 'rolled-back' | 'running' | 'newer' | 'damaged';
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** Files that the write had not reached, and that stay as they are because of an edit made since. */
  readonly kept: readonly string[];
}

interface Step extends Entry {
  readonly target: string;
  readonly draft: string;
  readonly now: string | null;
}

/** Also as Windows and macOS take it: in any case, by its short name, with a stream or with invisible characters. */
function isGitFolder(name: string): boolean {
  return /^(\.git|git~\d+)[. ]*(:|$)/i.test(name.replace(/\p{Cf}/gu, ''));
}

/** Anyone can commit a file that looks like a journal, and links for it to use. */
function isOurs(root: string, { path }: Entry): boolean {
  if (path === '' || path.includes('\0') || tidyPath(path) !== path || path.split('/').some(isGitFolder)) return false;
  const target = join(root, path);
  return join(realPath(dirname(target)), basename(target)) === target;
}

function complete(root: string, steps: readonly Step[]): Pick<Recovery, 'written' | 'removed' | 'kept'> {
  const due = steps.filter(({ now, after, draft }) => now !== after && (after === null || ownStatOf(draft)));
  const written = due.filter(({ now, before, after, draft }) => after && now === before && hashAt(draft) === after);
  // A file that was to be renamed must not go unless its successor has come.
  const lacksNewFile = due.some((step) => step.before === null && step.after !== null && !written.includes(step));
  const removed = due.filter(({ now, before, after }) => after === null && now === before && !lacksNewFile);
  for (const { path, draft, target } of written) attempt('replace', path, () => replace(draft, target));
  for (const { path, target } of removed) attempt('remove', path, () => remove(root, target));
  const pathsOf = (some: readonly Step[]): string[] => some.map(({ path }) => path);
  const kept = due.filter((step) => !written.includes(step) && !removed.includes(step));
  return { written: pathsOf(written), removed: pathsOf(removed), kept: pathsOf(kept) };
}

/** A file was replaced and is as before again, as after `git restore`. Going on would make half a change. */
function wasTakenBack({ before, after, now, draft }: Step): boolean {
  return before !== null && after !== null && before !== after && now === before && !ownStatOf(draft);
}

/** It can itself be interrupted at any point, and run again. */
export function recover(root: string, { name, token, isRunning, isReplacing, files }: Journal): Recovery {
  const untouched = { journal: name, written: [], removed: [], kept: [] };
  if (isRunning) return { ...untouched, outcome: 'running' };
  if (files === 'newer') return { ...untouched, outcome: 'newer' };
  return attempt('recover from', name, () => {
    const isSound = files !== 'damaged' && files.every((entry) => isOurs(root, entry));
    const steps = (isSound ? files : []).map((entry): Step => {
      const target = join(root, entry.path);
      return { ...entry, target, draft: draftOf(target, token), now: hashAt(target) };
    });
    const done = isSound && isReplacing && !steps.some(wasTakenBack) ? complete(root, steps) : undefined;
    for (const { draft } of steps) if (ownStatOf(draft)?.isFile()) fs.rmSync(draft, { force: true });
    fs.rmSync(join(root, name), { force: true });
    return { ...untouched, ...done, outcome: done ? 'completed' : isSound ? 'rolled-back' : 'damaged' };
  });
}

export function describeRecovery({ journal, outcome, kept }: Recovery): string {
  const except = kept.length > 0 ? `, except in ${listed(kept)}, because of edits made since` : '';
  return {
    completed: `An export that was interrupted has been completed${except}.`,
    'rolled-back': 'An export that was interrupted has been rolled back.',
    running: 'Another export is writing to this folder.',
    newer: `A newer version of Panelwright was interrupted in an export. Run that version again, or delete ${journal}.`,
    damaged: `${journal} was no sound record of an export, and has been removed. No other file was touched.`,
  }[outcome];
}
