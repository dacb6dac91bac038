import type { Table } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import { obtain } from '$lib/model/maps';
import { didYouMean } from '$lib/model/problems';
import { FILE_LISTS, DERIVED_ENDING, ROOT_ENDING } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts } from '$lib/model/value';
import { distance } from 'fastest-levenshtein';
import { tidyPath } from './folder';
import type { Source, Sources } from './sources';

/** Finds the names in a broken file, where either quote around one may be what is missing. */
const FILE_NAME = /(?<=["'“”‘’[,=\n][ \t]{0,40})(?![ \t])[^"'“”‘’[\],=\r\n]{1,260}\.toml\b/gi;

export function isDerivedFile(path: string): boolean {
  return path.toLowerCase().endsWith(DERIVED_ENDING);
}

export function revisionNameOf(path: string): string {
  return path.replace(/(\.rev)?\.toml$/i, '');
}

/** Finds a file as Windows would: in any letter case, and with either slash. */
export function findSource(sources: Sources, written: string): Source | undefined {
  const path = tidyPath(written);
  if (path === undefined) return undefined;
  return sources.get(path) ?? [...sources.values()].find((source) => foldPath(source.path) === foldPath(path));
}

/** Whether a key is one of `known`, or a slip for one. */
export function resembles(key: string, known: readonly string[]): boolean {
  return didYouMean(key, known) !== '';
}

/** The file that `from` most likely means by a name that leads nowhere. */
export function likelySource(sources: Sources, from: Source, written: string): Source | undefined {
  const path = foldPath(revisionNameOf(written.trim()) + ROOT_ENDING);
  const beside = foldPath(from.path.replace(/[^/]*$/, '') + path);
  // Short names that differ in a letter, such as LM5 and LM6, are different files.
  const slips = /[^/]{4}\.toml$/.test(path) ? 2 : 0;
  return [...sources.values()].find((source) => {
    const other = foldPath(source.path);
    if (other !== beside && !path.endsWith(`/${other}`) && distance(path, other) > slips) return false;
    const standsAlone = source.generatedFrom || isDerivedFile(other) || source.document?.root.entries.has('include');
    return source !== from && !standsAlone;
  });
}

function listedIn(tables: Iterable<Table>): string[] {
  // Thousands of tables have the same few keys.
  const verdicts = new Map<string, boolean>();
  const names: string[] = [];
  for (const table of tables) {
    table.entries.forEach((entry, key) => {
      if (entry.type === 'leaf' && obtain(verdicts, key, () => resembles(key, FILE_LISTS)))
        for (const name of asTexts([valueOf(entry)].flat())) names.push(name);
    });
  }
  return names;
}

/**
 * The files that this one means to name. A list counts wherever it stands, however it is misspelt and even if the file
 * is broken, because one slip in a root must not turn its includes into roots.
 */
export function filesNamedBy(sources: Sources, source: Source): Source[] {
  const { document } = source;
  const names = document
    ? listedIn(document.tableOf.values())
    : (source.text.replace(/^[ \t]*#.*/gm, '').match(FILE_NAME) ?? []);
  return names
    .flatMap((name) => findSource(sources, name) ?? likelySource(sources, source, name) ?? [])
    .filter((named) => named !== source);
}

export function hasPanels(source: Source): boolean {
  return source.document?.root.entries.has('panels') ?? /\[\s*panels\b/.test(source.text);
}

/** The entry files. `chosen` are the ids that the settings list, if they do. */
export function discoverRoots(sources: Sources, chosen?: readonly string[]): Source[] {
  if (chosen) return [...new Set(chosen.flatMap((id) => findSource(sources, `${revisionNameOf(id)}.toml`) ?? []))];
  const candidates = [...sources.values()].filter((source) => !source.generatedFrom && !isDerivedFile(source.path));
  const named = new Map(candidates.map((source) => [source, filesNamedBy(sources, source)]));
  const included = new Set([...named.values()].flat());
  const includes = (source: Source): boolean =>
    Boolean(source.document?.root.entries.has('include') || named.get(source)?.some(hasPanels));
  const roots = new Set(
    candidates.filter((source) => !included.has(source) && (hasPanels(source) || includes(source))),
  );

  // Files that only include one another would otherwise vanish without a word.
  const reached = new Set<Source>();
  const spread = (from: Iterable<Source>): void => {
    const fresh = new Set(from);
    // A set's iterator also visits what is added meanwhile.
    for (const source of fresh) {
      reached.add(source);
      for (const other of named.get(source) ?? []) if (!reached.has(other)) fresh.add(other);
    }
  };
  spread(roots);
  for (const source of candidates) {
    if (reached.has(source) || !includes(source)) continue;
    roots.add(source);
    spread([source]);
  }
  return [...roots];
}
