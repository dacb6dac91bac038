import { error } from '$lib/model/checks/context';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import { identityOf, isError, projectProblem, type Problem } from '$lib/model/problems';
import type { Revision } from '$lib/model/revisions';
import { Builder } from './build';
import { checkModel, checkProject, locateFileProblems, locateReport, revisionsWithErrors } from './check';
import { chosenPart } from './chosen';
import { noteDepartures } from './departed';
import { filesNamedBy, findSource } from './discover';
import { joinPath, type Folder } from './folder';
import { filesOf, load } from './load';
import { indexPathOf, missionIndex } from './mission-index';
import type { Project } from './project';
import type { Snapshot } from './snapshot';
import { sameBytes, Source, type Sources } from './sources';
import { writeSources } from './write-sources';

export interface FileChange {
  /** Relative to the project's folder. */
  readonly path: string;
  readonly before?: Source;
  readonly after?: Source;
  /** The path that a renamed file had, whose removal is a change of its own. */
  readonly from?: string;
}

export interface ExportPlan {
  /** The errors that the edits would bring into the files. With any, nothing may be written. */
  readonly refusals: readonly Problem[];
  readonly changes: readonly FileChange[];
  /** What is written: the given model, or only its part that was chosen. */
  readonly exported: Model;
  /** The project as it is once the changes are written, and its problems. */
  readonly result: Project;
  readonly problems: readonly Problem[];
  /** The chosen revisions and their ancestors, split by whether errors keep them from being built. */
  readonly sound: readonly Revision[];
  readonly unbuilt: readonly Revision[];
}

function withTexts(sources: Sources, texts: ReadonlyMap<string, string | undefined>): Sources {
  const next = new Map(sources);
  for (const [path, text] of texts) {
    if (text === undefined) next.delete(path);
    else next.set(path, Source.of(path, text));
  }
  return next;
}

function newErrors(project: Project, model: Model): Problem[] {
  if (model === project.snapshot.model) return [];
  const errors = checkModel(project, model).filter(isError);
  const known = new Set(errors.length > 0 ? checkModel(project, project.snapshot.model).map(identityOf) : []);
  return errors
    .filter((report) => !known.has(identityOf(report)))
    .map((report) => locateReport(project, model, report).problem);
}

/** An index that exists is kept true even if its root is not chosen, because a build that it names may go. */
function indexTexts(snapshot: Snapshot, builder: Builder, chosen: ReadonlySet<Id>): [path: string, text: string][] {
  return [...snapshot.model.revisions.values()].flatMap((revision): [string, string][] => {
    const path = indexPathOf(revision);
    const isDue = revision.isRoot && (chosen.has(revision.id) || findSource(snapshot.sources, path));
    const text = isDue ? missionIndex(snapshot, revision, { fresh: (id) => builder.has(id) }) : undefined;
    return text === undefined ? [] : [[path, text]];
  });
}

/** What has to happen to the generated files: those that differ from the builds, and those that nothing needs. */
function generatedTexts(
  { snapshot }: Project,
  builder: Builder,
  chosen: ReadonlySet<Id>,
): Map<string, string | undefined> {
  const { sources, model } = snapshot;
  const texts = new Map<string, string | undefined>();
  const needed = new Set<Source | undefined>();
  for (const [path, text] of [...builder.outputs, ...indexTexts(snapshot, builder, chosen)]) {
    const present = findSource(sources, path);
    needed.add(present);
    // Git may have given the file other line ends, which is no reason to write it again.
    if (present?.text.replaceAll('\r\n', '\n') !== text.replaceAll('\r\n', '\n'))
      texts.set(present?.path ?? path, text);
  }
  // A revision that is not built this time keeps its last build, with whatever that includes.
  for (const revision of model.revisions.values()) {
    for (const file of filesOf(model, revision.id)) needed.add(sources.get(file));
    if (builder.has(revision.id) || revision.abstract || revision.isRoot) continue;
    for (const source of sources.values()) {
      if (source.generatedFrom === revision.file)
        for (const kept of [source, ...filesNamedBy(sources, source)]) needed.add(kept);
    }
  }
  for (const source of sources.values())
    if (source.generatedFrom && !needed.has(source)) texts.set(source.path, undefined);
  return texts;
}

/**
 * Works out what exporting would write, and writes nothing. With `only`, it takes the edits of those revisions and
 * their ancestors, and builds just these.
 */
export function planExport(project: Project, edited: Model, only?: readonly Id[]): ExportPlan {
  const { snapshot, settings } = project;
  const model = only ? chosenPart(snapshot.model, edited, only) : edited;
  const refused = (refusals: Problem[]): ExportPlan => ({
    refusals,
    changes: [],
    exported: model,
    result: project,
    problems: refusals,
    sound: [],
    unbuilt: [],
  });
  const errors = newErrors(project, model);
  if (errors.length > 0) return refused(errors);
  const { texts, moves, obstacles } = writeSources(project, model);
  if (obstacles.length > 0) return refused(locateFileProblems(project, model, obstacles).map(({ problem }) => problem));

  const written = withTexts(snapshot.sources, texts);
  const broken = [...texts.keys()].map((path) => written.get(path)).find((source) => source?.fault);
  if (broken) throw new Error(`Export would damage ${broken.path}, so nothing was written: ${broken.fault?.message}`);
  const reread = texts.size === 0 ? snapshot : load(written, settings, model.catalog, [model]);
  const next = { ...project, snapshot: reread, departed: noteDepartures(project, reread) };

  const { revisions } = next.snapshot.model;
  const problems = checkProject(next);
  const chosen = new Set((only ?? [...revisions.keys()]).flatMap((id) => revisions.get(id)?.lineage ?? []));
  const faulty = revisionsWithErrors(problems);
  const builder = new Builder(next);
  const candidates = [...revisions.values()].filter(({ id }) => chosen.has(id));
  for (const revision of candidates)
    if (!revision.isRoot && !revision.abstract && !faulty.has(revision.id)) builder.build(revision);
  const clashes = locateFileProblems(next, next.snapshot.model, builder.clashes);
  for (const id of revisionsWithErrors(clashes)) faulty.add(id);

  const generated = generatedTexts(next, builder, chosen);
  const sources = withTexts(written, generated);
  const origins = new Map([...moves].map(([from, to]) => [to, joinPath(settings.panelRoot, from)]));
  const concerns = ({ reaches }: { reaches: readonly Id[] }): boolean => !only || reaches.some((id) => chosen.has(id));
  return {
    refusals: [],
    changes: [...new Set([...texts.keys(), ...generated.keys()])].map((path) => ({
      path: joinPath(settings.panelRoot, path),
      before: snapshot.sources.get(path),
      after: sources.get(path),
      from: origins.get(path),
    })),
    exported: model,
    result: { ...next, snapshot: next.snapshot.withSources(sources) },
    problems: [...problems, ...clashes].filter(concerns).map(({ problem }) => problem),
    sound: candidates.filter(({ id }) => !faulty.has(id)),
    unbuilt: candidates.filter(({ id }) => faulty.has(id)),
  };
}

/** Writes the changes, unless a file is no longer what it was when it was read. Returns what stopped it. */
export function commitExport(folder: Folder, changes: readonly FileChange[]): Problem[] {
  const overtaken = changes.filter(({ path, before }) =>
    folder.stat(path) ? !before || !sameBytes(before.bytes, folder.read(path)) : before,
  );
  if (overtaken.length === 0) folder.write(new Map(changes.map(({ path, after }) => [path, after?.bytes])));
  const message = 'The file changed on disk since it was read, so nothing was written.';
  return overtaken.map(({ path }) => projectProblem(error('changed-on-disk', message, 'Export again.'), path));
}
