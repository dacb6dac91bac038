// From what the source says to the project's panel files. A later import is a three-way merge, like a change on disk.
import { addressIn, describe } from '$lib/model/address';
import { typeOf } from '$lib/model/ids';
import { CONFLICT, EXISTS, PANEL } from '$lib/model/keys';
import { merge } from '$lib/model/merge';
import type { Change, Model } from '$lib/model/model';
import { isOtherSide, showValue } from '$lib/model/value';
import { locate } from '$lib/project/check';
import { findSource } from '$lib/project/discover';
import { joinPath, ProjectError } from '$lib/project/folder';
import { load } from '$lib/project/load';
import type { Project } from '$lib/project/project';
import type { Snapshot } from '$lib/project/snapshot';
import { Source, type Sources } from '$lib/project/sources';
import { writeSources } from '$lib/project/write-sources';
import type { Notes } from './notes';
import { stillNeeded } from './still-needed';

export type Texts = ReadonlyMap<string, string>;

function loaded({ settings, snapshot }: Project, sources: Sources, known: readonly Model[] = []): Snapshot {
  return load(sources, { ...settings, roots: undefined }, snapshot.model.catalog, known);
}

export function modelOfTexts(project: Project, texts: Texts, known: readonly Model[] = []): Model {
  return loaded(project, new Map([...texts].map(([path, text]) => [path, Source.of(path, text)])), known).model;
}

function written(project: Project, model: Model): Map<string, string | undefined> {
  const { texts, obstacles } = writeSources(project, model);
  const [obstacle] = obstacles;
  if (!obstacle) return texts;
  const { file, line, message } = obstacle;
  throw new ProjectError(`${joinPath(project.settings.panelRoot, file)}:${line}: ${message} Nothing was imported.`);
}

/** The model as files of its own, whatever the project has. */
export function textsOf(project: Project, model: Model): Texts {
  const texts = written({ ...project, snapshot: loaded(project, new Map()) }, model);
  return new Map([...texts].flatMap(([path, text]) => (text === undefined ? [] : [[path, text]])));
}

/** A first import only adds files. */
export function refuseClashes({ snapshot, settings }: Project, texts: Texts): void {
  const clash = [...texts.keys()].map((path) => findSource(snapshot.sources, path)).find(Boolean);
  if (clash) {
    throw new ProjectError(
      `${joinPath(settings.panelRoot, clash.path)} is there already, and no import wrote it. Nothing was imported: move it away, or import into another folder.`,
    );
  }
}

/** The new text of each file that changes. Where the source and a designer disagree, the designer is right. */
export function mergedTexts(found: Project, before: Texts, now: Texts, notes: Notes): Map<string, string | undefined> {
  const unreadable = [...found.snapshot.sources.values()].find(({ path, fault }) => fault && before.has(path));
  if (unreadable?.fault) {
    const { at, message, remedy } = unreadable.fault;
    throw new ProjectError(
      `${joinPath(found.settings.panelRoot, unreadable.path)}:${at.line}:${at.column}: ${message} ${remedy} Nothing was imported.`,
    );
  }
  const base = modelOfTexts(found, before);
  const theirs = modelOfTexts(found, now, [base]);
  const project = { ...found, snapshot: loaded(found, found.snapshot.sources, [base, theirs]) };
  const ours = project.snapshot.model;
  // What both have added was pasted into the source from here, and the C++ has kept less of it than the designer has.
  const isPasted = ({ revision, entity }: Change): boolean =>
    !base.get(revision, entity, EXISTS) &&
    [theirs, ours].every((side) => side.get(revision, entity, EXISTS) === 'added');
  const changes = merge(base, theirs, ours).filter((change) => !isPasted(change));

  const needed = stillNeeded(base, ours, changes);
  const deleted = new Set<string>();
  // A template is our own way of writing, which the source neither has nor drops.
  const spared = needed
    .filter(({ entity }) => typeOf(entity) !== 'template')
    .map((each) => ({ ...each, field: CONFLICT + EXISTS }));
  for (const { revision, entity, field, value } of [
    ...changes.filter((change) => change.field.startsWith(CONFLICT)),
    ...spared,
  ]) {
    const key = field.slice(CONFLICT.length);
    const isOurs = ours.revisions.has(revision) && (entity === revision || ours.resolve(revision).exists(entity));
    const side = isOurs ? ours : theirs;
    const address = entity === revision ? undefined : addressIn(side.resolve(revision), entity);
    const what = address ? describe(address) : (side.revisions.get(revision)?.name ?? '');
    const at = locate(project, side, { origin: revision, entity, field: key });
    const other = isOtherSide(value) ? (value.other ?? undefined) : undefined;
    if (key !== EXISTS) {
      const values = key.startsWith('$')
        ? ''
        : ` It stays ${showValue(ours.get(revision, entity, key))}, where the source now has ${showValue(other)}.`;
      notes.add('kept', at, `You and the source have both changed ${key.replace('$', 'the ')} of ${what}.${values}`);
    } else if (isOurs)
      notes.add('kept', at, `The source no longer has ${what}. It stays, because you have changed or used it.`);
    else {
      notes.add('kept', at, `The source has changed ${what}, which you have deleted or renamed. It stays so.`);
      deleted.add(entity);
    }
  }
  const isGone = (revision: string, entity: string): boolean =>
    deleted.has(revision) || deleted.has(entity) || deleted.has(String(theirs.get(revision, entity, PANEL)));
  const isWanted = ({ revision, entity, field }: Change): boolean =>
    !field.startsWith(CONFLICT) && !isGone(revision, entity);
  const isOfSpared = ({ revision }: Change): boolean => needed.some(({ entity }) => entity === revision);
  const model = ours.copy();
  model.apply(changes.filter((change) => isWanted(change) && !needed.includes(change) && !isOfSpared(change)));
  return written(project, model);
}
