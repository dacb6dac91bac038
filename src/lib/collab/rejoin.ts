import { translateIds } from '$lib/model/matcher';
import { merge, recordsOf } from '$lib/model/merge';
import { Model, type Change, type Step } from '$lib/model/model';

/** Edits that no server has acknowledged, with all that is needed to bring them to any later state of the project. */
export interface UnsavedWork {
  readonly epoch: string;
  /** The document before the first of them. */
  readonly base: readonly Change[];
  readonly edits: readonly LabelledEdit[];
}

export interface LabelledEdit {
  readonly label: string;
  readonly steps: readonly Step[];
}

/** The changes that make `model` equal to `target`. */
export function catchUp(model: Model, target: Model): Change[] {
  return [...recordsOf(model, target)].flatMap(([revision, entity]) => {
    const fields = new Set([model, target].flatMap((side) => [...(side.record(revision, entity)?.keys() ?? [])]));
    return [...fields].map((field) => ({ revision, entity, field, value: target.get(revision, entity, field) }));
  });
}

export function reverted(steps: readonly Step[]): Change[] {
  return steps.toReversed().map(({ before, ...change }) => ({ ...change, value: before }));
}

/**
 * Unsaved work as changes to `present`, a document of the given epoch. It goes through the same three-way merge as a
 * change on disk, so that an edit which meets another's shows both values instead of winning by chance.
 */
export function returnWork(work: UnsavedWork, present: Model, epoch: string): Change[] {
  if (work.edits.length === 0) return [];
  const steps = work.edits.flatMap((edit) => edit.steps);
  const base = new Model(present.catalog, [...work.base, ...reverted(steps)]);
  const edited = new Model(present.catalog, [...work.base, ...steps]);
  const translate = work.epoch === epoch ? (model: Model): Model => model : translateIds(base, present);
  return merge(translate(base), translate(edited), present);
}
