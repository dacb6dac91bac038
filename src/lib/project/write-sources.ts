import { TomlError } from '$lib/formats/toml/errors';
import { error } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { clashProblem } from './check';
import { findSource } from './discover';
import { filesOf } from './load';
import type { Project } from './project';
import type { FileProblem } from './snapshot';
import { topKeysOf, writeDerived } from './write-derived';
import { RootWriter } from './write-root';

export interface Rewritten {
  /** The new text of each source file that changes, or `undefined` for one that goes. */
  readonly texts: Map<string, string | undefined>;
  /** Why some file cannot take the edits that belong in it. */
  readonly obstacles: FileProblem[];
}

/** The source files as they must be to say what `model` says. */
export function writeSources(project: Project, model: Model): Rewritten {
  const { snapshot } = project;
  const texts = new Map<string, string | undefined>();
  const obstacles: FileProblem[] = [];
  const attempt = (revision: Revision, file: string, write: () => string | undefined): void => {
    try {
      const text = texts.has(file) ? undefined : write();
      const present = findSource(snapshot.sources, file);
      if (text === undefined || text === present?.text) return;
      const isNew = !snapshot.model.revisions.has(revision.id);
      if (present && (present.generatedFrom || isNew)) obstacles.push(clashProblem(snapshot, revision, present.path));
      else texts.set(file, text);
    } catch (fault) {
      if (!(fault instanceof TomlError)) throw fault;
      obstacles.push({
        ...error(fault.code, `Edits are waiting for this file. ${fault.message}`, fault.remedy),
        file,
        ...fault.at,
        origin: revision.id,
      });
    }
  };

  for (const revision of model.revisions.values()) {
    if (!revision.isRoot) {
      attempt(revision, revision.file, () => writeDerived(snapshot, model, revision));
      continue;
    }
    const writer = new RootWriter(project, revision.id, model.resolve(revision.id));
    const top = { before: topKeysOf(snapshot.model, revision.id), after: topKeysOf(model, revision.id) };
    for (const file of filesOf(model, revision.id))
      attempt(revision, file, () => writer.write(file, file === revision.file ? top : undefined));
  }
  for (const { id, file } of snapshot.model.revisions.values())
    if (!model.revisions.has(id)) texts.set(file, undefined);
  return { texts, obstacles };
}
