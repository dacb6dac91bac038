import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { describeRecovery } from '$lib/disk/recover';
import { didYouMean } from '$lib/model/problems';
import type { Revision } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { printable } from '$lib/model/words';
import { revisionNameOf } from '$lib/project/discover';
import { joinPath, ProjectError } from '$lib/project/folder';
import { openProject, type Project } from '$lib/project/project';
import { ancestry, whyRootless } from '$lib/project/review/comparison';
import { Option, type Command } from 'commander';
import { optimiseIfLarge } from './optimiser';

export const EXIT = { fine: 0, problems: 1, usage: 2 } as const;

export type Format = 'text' | 'json' | 'github' | 'markdown';

/** The command was given something that it cannot work with. */
export class UsageError extends Error {}

export const DIR_HELP = 'a simulator checkout, or a folder of panel files';

export function formatOption(...choices: Format[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(choices).default(choices[0]);
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${examples.map((example) => `  panelwright ${example}`).join('\n')}`,
  );
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

function load(folder: DiskFolder): Project {
  optimiseIfLarge(folder);
  return openProject(folder, catalog);
}

/** For a command that only reads. */
export function open(dir: string): Project {
  const folder = new DiskFolder(dir);
  const unfinished = folder.unfinishedWrites();
  if (unfinished.some(({ isRunning }) => !isRunning))
    console.error('Warning: An export was interrupted, so files may be half new. "panelwright export" mends that.');
  else if (unfinished.length > 0)
    console.error('Warning: An export is writing to this folder, so files may be half new.');
  return load(folder);
}

/** Completes or rolls back what an earlier export left, so that this one starts from a whole state. */
export function recovered(dir: string): DiskFolder {
  const folder = new DiskFolder(dir);
  for (const recovery of folder.recover()) {
    const sentence = describeRecovery(recovery);
    if (recovery.outcome === 'running') throw new ProjectError(`${sentence} Try again when it has finished.`);
    if (recovery.outcome === 'newer') throw new ProjectError(sentence);
    console.error(printable(sentence));
  }
  return folder;
}

export function openToWrite(dir: string): Project {
  return load(recovered(dir));
}

/** Takes the id as people type it: also with backslashes, in another case, or with the file's ending. */
export function findRevision({ snapshot }: Project, id: string): Revision {
  const revisions = [...snapshot.model.revisions.values()];
  const matches = revisions.filter(({ name }) => foldPath(name) === foldPath(revisionNameOf(id)));
  const found = matches.findLast(({ name }) => name === id) ?? matches.at(-1);
  if (found) return found;
  const names = revisions.map(({ name }) => name);
  throw new UsageError(
    `There is no revision "${id}". ${didYouMean(id, names)}The project has ${names.join(', ') || 'none'}.`,
  );
}

/** A revision that can be resolved. Without its own file or its root, what is left of it would only mislead. */
export function findReadableRevision(project: Project, id: string): Revision {
  const revision = findRevision(project, id);
  const { model, sources } = project.snapshot;
  for (const { file } of ancestry(model.revisions, revision)) {
    const fault = sources.get(file)?.fault;
    if (fault)
      throw new ProjectError(
        `${joinPath(project.settings.panelRoot, file)}:${fault.at.line}:${fault.at.column}: ${fault.message} ${fault.remedy}`,
      );
  }
  const reason = whyRootless(model.revisions, revision);
  if (reason) throw new ProjectError(reason);
  return revision;
}
