import { regraft } from '$lib/model/edits/regraft';
import type { Id } from '$lib/model/ids';
import { Model } from '$lib/model/model';
import { filesOf } from './load';

/**
 * The files' model with the edits of some revisions and their ancestors, and nobody else's. The other revisions stay as
 * their files have them, but follow what is renamed above them, or those files would break.
 */
export function chosenPart(saved: Model, edited: Model, only: readonly Id[]): Model {
  if (saved === edited) return saved;
  // A deleted revision has no lineage, and is chosen by itself.
  const chosen = new Set(only.flatMap((id) => edited.revisions.get(id)?.lineage ?? id));
  // Roots that share a file share its edits.
  for (const id of chosen) {
    const files = filesOf(edited, id);
    for (const { id: other, isRoot } of edited.revisions.values())
      if (isRoot && filesOf(edited, other).some((file) => files.includes(file))) chosen.add(other);
  }
  const part = new Model(edited.catalog, [
    ...[...saved.contents()].filter(({ revision }) => !chosen.has(revision)),
    ...[...edited.contents()].filter(({ revision }) => chosen.has(revision)),
  ]);
  regraft(
    part,
    saved,
    [...part.revisions.keys()].filter((id) => !chosen.has(id)),
  );
  return part;
}
