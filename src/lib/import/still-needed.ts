import { typeOf, type Id } from '$lib/model/ids';
import { EXISTS, ORDER, PANEL } from '$lib/model/keys';
import type { Change, Model } from '$lib/model/model';
import { sameValue } from '$lib/model/value';

const NAMING_KEYS = { template: ['template'], control: ['control', 'name'] };

/**
 * Of the changes that delete something, those that would break a designer's work elsewhere: a revision of theirs that
 * changes or extends it, or an object or hotspot that stays and has it for its template or control.
 */
export function stillNeeded(base: Model, ours: Model, changes: readonly Change[]): Change[] {
  const designed = [...ours.contents()].filter(
    ({ revision, entity, field, value }) => field !== ORDER && !sameValue(base.get(revision, entity, field), value),
  );
  const touched = new Set<unknown>(designed.flatMap(({ entity, value }) => [entity, value].flat()));
  const deletions = changes.filter(({ field, value }) => field === EXISTS && value === 'deleted');
  const needed = deletions.filter(({ entity }) => touched.has(entity));
  const gone = new Set(deletions.filter((each) => !needed.includes(each)).map(({ entity }) => entity));

  const stays = (revision: Id, entity: Id): boolean =>
    ![revision, entity, String(ours.get(revision, entity, PANEL))].some((id) => gone.has(id));
  const changed = new Map(
    changes.map(({ revision, entity, field, value }) => [`${revision} ${entity} ${field}`, value]),
  );
  const named = new Set(
    [...ours.contents()]
      .filter(({ revision, entity }) => ['object', 'hotspot'].includes(typeOf(entity)) && stays(revision, entity))
      .filter(({ revision, entity, field }) => !changed.has(`${revision} ${entity} ${field}`))
      .flatMap(({ field, value }) => (typeof value === 'string' ? `${field} ${value}` : [])),
  );
  const isNamed = ({ revision, entity }: Change): boolean => {
    const type = typeOf(entity);
    const keys = type === 'template' || type === 'control' ? NAMING_KEYS[type] : [];
    return keys.some((key) => named.has(`${key} ${String(ours.get(revision, entity, 'name'))}`));
  };
  return deletions.filter((each) => needed.includes(each) || isNamed(each));
}
