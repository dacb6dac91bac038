import { translateIds } from '$lib/model/matcher';
import { merge, recordsOf } from '$lib/model/merge';
import { Model, type Change, type Step } from '$lib/model/model';

/** The changes that make `model` equal to `target`. */
export function catchUp(model: Model, target: Model): Change[] {
  return [...recordsOf(model, target)].flatMap(([revision, entity]) => {
    const fields = new Set([model, target].flatMap((side) => [...(side.record(revision, entity)?.keys() ?? [])]));
    return [...fields].map((field) => ({ revision, entity, field, value: target.get(revision, entity, field) }));
  });
}

/**
 * Edits that the server never acknowledged, as changes to what it has now. They go through the same three-way merge
 * as a change on disk, so that one which meets another's edit shows both values instead of winning by chance.
 */
export function returnEdits(local: Model, unsaved: readonly Step[], remote: Model, isNewEpoch: boolean): Change[] {
  if (unsaved.length === 0) return [];
  const reverted = unsaved.toReversed().map((step) => ({ ...step, value: step.before }));
  const base = new Model(local.catalog, [...local.contents(), ...reverted]);
  // Not `local` itself, where another's update may have covered an edit that the server never took.
  const edited = new Model(local.catalog, [...local.contents(), ...unsaved]);
  const translate = isNewEpoch ? translateIds(base, remote) : (model: Model): Model => model;
  return merge(translate(base), translate(edited), remote);
}
