import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { didYouMean } from '$lib/model/problems';
import type { Revision } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { revisionNameOf } from '$lib/project/discover';
import { joinPath, ProjectError } from '$lib/project/folder';
import { openProject, type Project } from '$lib/project/project';
import { ancestry, whyRootless } from '$lib/project/review/comparison';
import { Option, type Command } from 'commander';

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

export function open(dir: string): Project {
  return openProject(new DiskFolder(dir), catalog);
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
