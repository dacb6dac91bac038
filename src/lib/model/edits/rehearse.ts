import type { Change, Model, Step } from '../model';
import { sameValue } from '../value';
import { combine } from './undo';

/** For an edit whose later parts depend on its earlier ones: makes it on a copy, and returns what it comes to. */
export function rehearse(model: Model, edit: (trial: Model) => void): Change[] {
  const trial = model.copy();
  const made: (readonly Step[])[] = [];
  trial.onChange(({ steps }) => made.push(steps));
  edit(trial);
  return combine(made.flat())
    .filter(({ before, value }) => !sameValue(before, value))
    .map(({ revision, entity, field, value }) => ({ revision, entity, field, value }));
}
