import type { Table } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import { DERIVED_ENDING } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts } from '$lib/model/value';
import { tidyPath } from './folder';
import type { Source, Sources } from './sources';

export const FILE_LISTS = ['include', 'definitions'] as const;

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

function listedIn(table: Table): string[] {
  return FILE_LISTS.flatMap((key) => {
    const entry = table.entries.get(key);
    return entry ? asTexts([valueOf(entry)].flat()) : [];
  });
}

/**
 * The files that this one names. A list counts wherever it stands and even if the file is broken, because one slip in
 * a root must not turn its includes into roots.
 */
export function filesNamedBy(sources: Sources, source: Source): Source[] {
  const { document } = source;
  const names = document
    ? [...document.tableOf.values()].flatMap(listedIn)
    : source.quotedTexts.filter((text) => /\.toml$/i.test(text));
  return names.flatMap((name) => findSource(sources, name) ?? []).filter((named) => named !== source);
}

export function hasPanels(source: Source): boolean {
  return source.document?.root.entries.has('panels') ?? /\[\s*panels\b/.test(source.text.replaceAll('\0', ''));
}

/** The entry files. `chosen` are the ids that the settings list, if they do. */
export function discoverRoots(sources: Sources, chosen?: readonly string[]): Source[] {
  if (chosen) return [...new Set(chosen.flatMap((id) => findSource(sources, `${revisionNameOf(id)}.toml`) ?? []))];
  const candidates = [...sources.values()].filter((source) => !source.generatedFrom && !isDerivedFile(source.path));
  const named = new Map(candidates.map((source) => [source, filesNamedBy(sources, source)]));
  const included = new Set([...named.values()].flat());
  const includes = (source: Source): boolean =>
    source.document?.root.entries.has('include') ?? (named.get(source) ?? []).length > 0;
  const roots = new Set(
    candidates.filter((source) => !included.has(source) && (hasPanels(source) || includes(source))),
  );

  // Files that only include one another would otherwise vanish without a word.
  const reached = new Set(roots);
  const spread = (): void => reached.forEach((source) => named.get(source)?.forEach((other) => reached.add(other)));
  for (const source of candidates) {
    spread();
    if (!reached.has(source) && includes(source)) for (const set of [roots, reached]) set.add(source);
  }
  return [...roots];
}
