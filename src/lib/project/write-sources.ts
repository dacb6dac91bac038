import { TomlError } from '$lib/formats/toml/errors';
import { error } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';
import { pathFault } from '$lib/model/paths';
import type { Revision } from '$lib/model/revisions';
import { clashProblem } from './check';
import { formerText } from './departed';
import { findSource } from './discover';
import { rootKeysOf } from './file-lists';
import { filesOf } from './load';
import { planMoves } from './moves';
import type { Project } from './project';
import { topKeysOf } from './said';
import type { FileProblem } from './snapshot';
import type { Source } from './sources';
import { writeDerived } from './write-derived';
import { RootWriter } from './write-root';

export interface Rewritten {
  /** The new text of each source file that changes, or `undefined` for one that goes. */
  readonly texts: Map<string, string | undefined>;
  /** The new name of each file that is renamed. Both names are in `texts`. */
  readonly moves: ReadonlyMap<string, string>;
  /** Why some file cannot take the edits that belong in it. */
  readonly obstacles: FileProblem[];
}

/** The editor refuses such names, but the document can be written by any program that an editor runs. */
function unfitNames({ snapshot }: Project, model: Model): FileProblem[] {
  return [...model.revisions.values()].flatMap(({ id, name }) => {
    const fresh = filesOf(model, id).filter((file) => !filesOf(snapshot.model, id).includes(file));
    return fresh.flatMap((file) => {
      const fault = /\.toml$/i.test(file) ? pathFault(file) : 'Its name must end in .toml.';
      const diagnosis = error('bad-value', `"${file}" cannot be a file of ${name}. ${fault}`, 'Rename the revision.');
      return fault && !snapshot.sources.has(file) ? { ...diagnosis, file, line: 1, column: 1, origin: id } : [];
    });
  });
}

/** The files that a restore has taken off every root's lists. Left on disk, one with panels would read as a new root. */
function unlisted({ snapshot }: Project, model: Model): string[] {
  const listedIn = (state: Model): Source[] =>
    [...state.revisions.keys()].flatMap((id) =>
      filesOf(state, id).flatMap((file) => findSource(snapshot.sources, file) ?? []),
    );
  const kept = new Set(listedIn(model));
  // What cannot be read may hold work that the document has never had.
  return listedIn(snapshot.model).flatMap((source) =>
    kept.has(source) || source.fault || source.generatedFrom ? [] : source.path,
  );
}

/** The source files as they must be to say what `model` says. */
export function writeSources(found: Project, model: Model): Rewritten {
  const { moves, obstacles } = planMoves(found, model);
  obstacles.push(...unfitNames(found, model));
  const snapshot = found.snapshot.withMoves(moves);
  const project = { ...found, snapshot };
  const texts = new Map<string, string | undefined>();
  if (obstacles.length > 0) return { texts, moves, obstacles };
  const gone = [...snapshot.model.revisions.values()].filter(({ id }) => !model.revisions.has(id));
  const attempt = (revision: Revision, file: string, write: () => string | undefined): void => {
    try {
      const text = texts.has(file) ? undefined : write();
      const present = findSource(snapshot.sources, file);
      if (text === undefined || text === present?.text) return;
      // A new revision can take the name of one that was deleted, and with it the file.
      const isNew = !snapshot.model.revisions.has(revision.id) && !gone.some((other) => other.file === file);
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
      attempt(
        revision,
        revision.file,
        () => formerText(project, model, revision, revision.file) ?? writeDerived(snapshot, model, revision),
      );
      continue;
    }
    const writer = new RootWriter(project, revision.id, model.resolve(revision.id));
    const top = {
      before: topKeysOf(snapshot.model, revision.id),
      after: rootKeysOf(snapshot.model, model, revision.id),
    };
    for (const file of filesOf(model, revision.id)) {
      attempt(revision, file, () => {
        const text = writer.write(file, file === revision.file ? top : undefined);
        return text === undefined ? text : (formerText(project, model, revision, file) ?? text);
      });
    }
  }
  for (const file of moves.values()) if (!texts.has(file)) texts.set(file, snapshot.sources.get(file)?.text);
  const inUse = new Set([...model.revisions.values()].map(({ file }) => file));
  for (const file of [...moves.keys(), ...gone.map((revision) => revision.file)])
    if (!inUse.has(file)) texts.set(file, undefined);
  for (const file of unlisted(found, model)) if (!texts.has(file)) texts.set(file, undefined);
  return { texts, moves, obstacles };
}
