import { entryTypeOf } from '../address';
import type { Id } from '../ids';
import { EXISTS } from '../keys';
import { groupBy } from '../maps';
import type { Change, Model, Step } from '../model';
import { sameValue } from '../value';

/** The two halves of a position are undone together, or the object would land where nobody put it. */
function unitOf(field: string): string {
  return field.startsWith('pos2d.') ? 'pos2d' : field;
}

/** One step for each field, from its first value to its last. */
export function combine(steps: readonly Step[]): Step[] {
  const groups = groupBy(steps, ({ revision, entity, field }) => `${revision}/${entity}/${field}`);
  return [...groups.values()].flatMap(([first, ...later]) =>
    first ? [{ ...first, value: (later.at(-1) ?? first).value }] : [],
  );
}

/** The changes that take an edit back, skipping whatever someone else has changed since. */
export function invert(model: Model, steps: readonly Step[]): Change[] {
  const byEntity = groupBy(combine(steps), ({ revision, entity }) => `${revision}/${entity}`);
  const holdsLaterWork = (revision: Id): boolean =>
    [...model.layer(revision)].some(
      ([entity, record]) => entryTypeOf(record) && !byEntity.has(`${revision}/${entity}`),
    );
  const created = steps.filter(
    ({ revision, entity, field, value }) => revision === entity && field === EXISTS && value === 'added',
  );
  if (created.some(({ revision }) => holdsLaterWork(revision))) return [];

  return [...byEntity.values()].flatMap((own): Change[] => {
    const overtaken = own.filter(
      ({ revision, entity, field, value }) => !sameValue(model.get(revision, entity, field), value),
    );
    const creation = own.find(({ field, value }) => field === EXISTS && value === 'added');
    if (creation) {
      const { revision, entity, before } = creation;
      const grown =
        before === undefined &&
        model.record(revision, entity)?.size !== own.filter(({ value }) => value !== undefined).length;
      return overtaken.length > 0 || grown ? [] : [{ revision, entity, field: EXISTS, value: 'deleted' }];
    }
    const skipped = new Set(overtaken.map(({ field }) => unitOf(field)));
    return own
      .filter(({ field }) => !skipped.has(unitOf(field)))
      .map(({ revision, entity, field, before }) => ({ revision, entity, field, value: before }));
  });
}
