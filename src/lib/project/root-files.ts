import { error, warning } from '$lib/model/checks/context';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { DEFINITION_KEYS, type Id } from '$lib/model/ids';
import { didYouMean, escapeRemedy, type Diagnosis } from '$lib/model/problems';
import { FILE_LISTS } from '$lib/model/revisions';
import { filesNamedBy, findSource, hasPanels, likelySource } from './discover';
import { tidyPath } from './folder';
import { Shapes, type PlacedTable } from './shapes';
import { topOf, type Loading } from './snapshot';
import type { Source, Sources } from './sources';

export const EVERY_FILE_KEYS = ['format', 'panels', ...FILE_LISTS, ...Object.values(DEFINITION_KEYS)];

export type RootFiles = Record<(typeof FILE_LISTS)[number], Source[]>;

export function hintFor(key: string): string | undefined {
  if (key === 'extends') return 'A derived revision’s file name ends in .rev.toml.';
  return ['objects', 'areas'].includes(key) ? `Did you mean [[panels.${key}]]?` : undefined;
}

export function topTable(source: Source): PlacedTable | undefined {
  return source.document && { ...topOf(source.path), table: source.document.root };
}

function missingFile(sources: Sources, from: Source, written: string): Diagnosis {
  const likely = likelySource(sources, from, written);
  const others = [...sources.keys()].filter((path) => path !== from.path);
  const suggestion = likely ? `Did you mean "${likely.path}"? ` : didYouMean(written, others);
  const [fault, rule] =
    tidyPath(written) === undefined
      ? ['is outside the panel root', 'Give its path from the panel root.']
      : /\.toml$/i.test(written)
        ? ['does not exist', 'Paths are relative to the panel root, not to this file.']
        : ['is no panel file', 'A panel file’s name ends in .toml.'];
  return error('missing-include', `"${written}" ${fault}.`, escapeRemedy(written) ?? suggestion + rule);
}

/** To the simulator, `panels = []` is as much of an error as no `panels` at all. */
function lacksPanels(source: Source): boolean {
  const value = source.document?.root.entries.get('panels')?.written?.pair.value;
  return !hasPanels(source) || (value?.type === 'list' && value.items.length === 0);
}

function readList(
  { snapshot, forSimulator }: Loading,
  revision: Id,
  entry: Source,
  top: PlacedTable,
  key: keyof RootFiles,
  seen: Set<string>,
): Source[] {
  const isSimulators = key === 'include' && forSimulator;
  return new Shapes(snapshot, revision)
    .texts(top, key, isSimulators ? ' That crashes the simulator.' : '')
    .flatMap(({ text, at }) => {
      const report = (diagnosis: Diagnosis): void =>
        void snapshot.problems.push({ ...diagnosis, ...snapshot.locate(top, [key]), ...at, origin: revision });
      const source = findSource(snapshot.sources, text);
      if (!source) {
        report(missingFile(snapshot.sources, entry, text));
        return [];
      }
      if (seen.has(source.path)) {
        report(error('duplicate-name', `"${text}" is loaded twice, and so is everything in it.`, 'Remove this entry.'));
        return [];
      }
      seen.add(source.path);
      if (source.generatedFrom) {
        const message = `"${text}" is generated from ${source.generatedFrom}, so it cannot be edited through this revision.`;
        report(warning('generated-include', message, 'Copy it under another name, and include the copy.'));
      }
      if (source.document && isSimulators && lacksPanels(source)) {
        report(
          warning(
            'missing-key',
            `"${text}" has no panels, which the simulator logs as an error.`,
            'List it under definitions.',
          ),
        );
      }
      if (source.document && key === 'definitions' && !lacksPanels(source)) {
        report(
          error(
            'misplaced-key',
            `"${text}" has panels, which are loaded only through include.`,
            'List it under include.',
          ),
        );
      }
      return [source];
    });
}

/** The files of a root revision besides its entry file, with whatever is wrong in how they are listed. */
export function readRootFiles(loading: Loading, revision: Id, entry: Source): RootFiles {
  const { snapshot } = loading;
  const top = topTable(entry);
  if (!top) {
    const named = [...new Set(filesNamedBy(snapshot.sources, entry))];
    return { include: named.filter(hasPanels), definitions: named.filter((source) => !hasPanels(source)) };
  }

  const seen = new Set([entry.path]);
  const files = {
    include: readList(loading, revision, entry, top, 'include', seen),
    definitions: readList(loading, revision, entry, top, 'definitions', seen),
  };
  const shapes = new Shapes(snapshot, revision);
  shapes.unknownKeys(top, [...EVERY_FILE_KEYS, ...ENTITY_FIELDS.revision.map(({ key }) => key)], hintFor);
  if (loading.forSimulator && lacksPanels(entry) && files.include.length > 0) {
    const message =
      'The entry file has no panels of its own. The simulator logs an error, and loads the included ones.';
    snapshot.report(revision, top, [], warning('missing-key', message, 'Move one panel into this file.'));
  }

  for (const listed of [...files.include, ...files.definitions].flatMap((source) => topTable(source) ?? [])) {
    shapes.unknownKeys(listed, EVERY_FILE_KEYS, hintFor);
    for (const key of FILE_LISTS.filter((list) => listed.table.entries.has(list))) {
      const message = `${key} is ignored in a file that is itself included: there is one level only.`;
      snapshot.report(revision, listed, [key], error('nested-include', message, `List those files in ${entry.path}.`));
    }
  }
  return files;
}
