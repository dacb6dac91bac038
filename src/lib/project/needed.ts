import { valueOf } from '$lib/formats/toml/leaves';
import { DERIVED_ENDING, FILE_LISTS, ROOT_ENDING } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts } from '$lib/model/value';
import { revisionNameOf } from './discover';
import { tidyPath } from './folder';
import type { Source } from './sources';

/** Whether a file lists the one at `path`, or extends the revision in it. */
export function needs({ document, generatedFrom }: Source, path: string): boolean {
  const namesAt = (key: string): string[] => {
    const entry = generatedFrom ? undefined : document?.root.entries.get(key);
    return entry?.type === 'leaf' ? asTexts([valueOf(entry)].flat()) : [];
  };
  const parents = namesAt('extends').flatMap((name) =>
    [ROOT_ENDING, DERIVED_ENDING].map((ending) => revisionNameOf(name) + ending),
  );
  return [...FILE_LISTS.flatMap(namesAt), ...parents].some((name) => foldPath(tidyPath(name) ?? '') === foldPath(path));
}
