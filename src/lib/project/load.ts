import type { Table } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import type { Catalog } from '$lib/model/catalog';
import { error, warning } from '$lib/model/checks/context';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { danglingId, type Id } from '$lib/model/ids';
import { EXISTS, FILE } from '$lib/model/keys';
import { groupBy } from '$lib/model/maps';
import { Matcher } from '$lib/model/matcher';
import { Model, type Change } from '$lib/model/model';
import { didYouMean, projectProblem } from '$lib/model/problems';
import { FILE_LISTS } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts, type Value } from '$lib/model/value';
import { discoverRoots, filesNamedBy, findSource, isDerivedFile, resembles, revisionNameOf } from './discover';
import { loadDerived } from './load-derived';
import { loadRoot } from './load-root';
import { EVERY_FILE_KEYS, hintFor, topTable } from './root-files';
import { SETTINGS_FILE, type Settings } from './settings';
import { Shapes } from './shapes';
import { refuseTooManyRevisions, refuseTooMuch } from './size';
import { Snapshot, topOf, type Loading } from './snapshot';
import type { Source, Sources } from './sources';
import { LocatedError } from './folder';

function parentNames(snapshot: Snapshot, revision: Id, source: Source): string[] {
  const top = topTable(source);
  if (!top)
    return [...(/^[ \t\uFEFF]*extends\s*=.*/m.exec(source.text)?.[0].matchAll(/["']([^"']+)["']/g) ?? [])].map(
      (match) => match[1] ?? '',
    );
  const entry = top.table.entries.get('extends');
  const value = entry && valueOf(entry);
  if (typeof value === 'string') return [value];
  if (!value || (Array.isArray(value) && value.length === 0)) {
    const diagnosis = error(
      'missing-key',
      'A derived revision needs extends.',
      'Begin the file with a line such as extends = "LM/LM5".',
    );
    snapshot.report(revision, top, ['extends'], diagnosis);
    return [];
  }
  return new Shapes(snapshot, revision).texts(top, 'extends').map(({ text }) => text);
}

function declareRevisions({ snapshot, matcher }: Loading, entries: readonly Source[]): Map<Id, Source> {
  const declared = new Map(
    entries.map((source) => [matcher.revision(revisionNameOf(source.path), !isDerivedFile(source.path)), source]),
  );
  const byName = groupBy(declared, ([, { path }]) => foldPath(revisionNameOf(path)));
  const idOf = (name: string): Id => {
    const matches = byName.get(foldPath(name)) ?? [];
    // A hand-made file can be in the way of a derived revision's build, and then the two share a name.
    return (matches.find(([, { path }]) => isDerivedFile(path)) ?? matches[0])?.[0] ?? danglingId(name);
  };
  const changes = [...declared].flatMap(([revision, source]): Change[] => {
    snapshot.addPlace(revision, revision, topOf(source.path));
    const fields = new Map<string, Value>([
      [EXISTS, 'added'],
      ['name', revisionNameOf(source.path)],
      [FILE, source.path],
    ]);
    for (const { key } of ENTITY_FIELDS.revision) {
      const entry = source.document?.root.entries.get(key);
      if (entry) fields.set(key, valueOf(entry));
    }
    if (isDerivedFile(source.path)) fields.set('extends', parentNames(snapshot, revision, source).map(idOf));
    return [...fields].map(([field, value]) => ({ revision, entity: revision, field, value }));
  });
  snapshot.model.apply(changes);
  return declared;
}

/** The files that a revision is read from, without its ancestors'. */
export function filesOf(model: Model, revision: Id): string[] {
  const listed = FILE_LISTS.flatMap((key) => asTexts(model.get(revision, revision, key)));
  return [model.revisions.get(revision)?.file ?? '', ...listed];
}

function reportUnreadable(snapshot: Snapshot): void {
  const files = [...snapshot.model.revisions.keys()].map((id) => ({ id, paths: filesOf(snapshot.model, id) }));
  for (const source of snapshot.sources.values()) {
    const readers = files.filter(({ paths }) => paths.includes(source.path)).map(({ id }) => id);
    const fault = readers.length > 0 || !source.generatedFrom ? source.fault : undefined;
    if (!fault) continue;
    for (const origin of readers.length > 0 ? readers : [undefined]) {
      snapshot.problems.push({
        ...error(fault.code, fault.message, fault.remedy),
        file: source.path,
        ...fault.at,
        origin,
      });
    }
  }
}

/** A file that looks like one of ours and that nothing reads, as after `[[panel]]`, would otherwise pass for sound. */
function reportUnused(snapshot: Snapshot): void {
  const { sources, model } = snapshot;
  const read = [...model.revisions.keys()]
    .flatMap((id) => filesOf(model, id))
    .flatMap((file) => sources.get(file) ?? []);
  const unread = [...sources.values()].filter((source) => !source.generatedFrom && !read.includes(source));
  const named = new Set(unread.length > 0 ? read.flatMap((source) => filesNamedBy(sources, source)) : []);
  const telling = [...EVERY_FILE_KEYS.filter((key) => key !== 'format'), 'extends'];
  for (const source of unread.filter((candidate) => !named.has(candidate))) {
    const key = [...(source.document?.root.entries.keys() ?? [])].find((written) => resembles(written, telling));
    if (key === undefined) continue;
    const remedy = telling.includes(key)
      ? (hintFor(key) ?? 'List it under definitions in a root, or delete it.')
      : `${didYouMean(key, telling)}Correct the key ${key}.`;
    const diagnosis = warning('unused-file', 'No revision reads this file.', remedy);
    snapshot.report(undefined, topOf(source.path), [key], diagnosis);
  }
}

/** Reads the files into a model. Entities that are also in one of the `known` models keep their ids. */
export function load(sources: Sources, settings: Settings, catalog: Catalog, known: readonly Model[] = []): Snapshot {
  refuseTooMuch(sources, settings);
  const absent = settings.roots?.find((id) => {
    const source = findSource(sources, `${revisionNameOf(id)}.toml`);
    return !source || source.generatedFrom;
  });
  if (absent !== undefined) {
    const message = `The file lists "${absent}" under roots, but no root has that id.`;
    const diagnosis = error('unknown-revision', message, 'Correct or remove it.');
    throw new LocatedError(projectProblem(diagnosis, SETTINGS_FILE, settings.rootsAt));
  }

  const snapshot = new Snapshot(sources, new Model(catalog));
  const loading = { snapshot, matcher: new Matcher(known), forSimulator: settings.target === 'nassp' };
  const derived = [...sources.values()].filter(({ path }) => isDerivedFile(path));
  const entries = [...discoverRoots(sources, settings.roots), ...derived];
  refuseTooManyRevisions(entries, settings);
  const declared = declareRevisions(loading, entries);
  const shared = new Map<Table, Id>();
  for (const { id, isRoot } of [...snapshot.model.revisions.values()]) {
    const source = declared.get(id);
    if (source && isRoot) loadRoot(loading, id, source, shared);
    else if (source) loadDerived(loading, id, source);
  }
  reportUnreadable(snapshot);
  if (!settings.roots) reportUnused(snapshot);
  return snapshot;
}
