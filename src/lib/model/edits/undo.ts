import { entryTypeOf } from '../address';
import type { Id } from '../ids';
import { COPY_OF, EXISTS, ORDER, PANEL } from '../keys';
import { groupBy } from '../maps';
import type { Change, Model, Step } from '../model';
import { reachOf } from '../revisions';
import { asTexts, sameValue, type Stored } from '../value';

/** The halves of a position are undone together, as are panel and order, or it would land where nobody put it. */
function unitOf(field: string): string {
  if (field === ORDER) return PANEL;
  return field.startsWith('pos2d.') ? 'pos2d' : field;
}

/** One step for each field, from its first value to its last. */
export function combine(steps: readonly Step[]): Step[] {
  const groups = groupBy(steps, ({ revision, entity, field }) => `${revision}/${entity}/${field}`);
  return [...groups.values()].flatMap(([first, ...later]) =>
    first ? [{ ...first, value: (later.at(-1) ?? first).value }] : [],
  );
}

/** Order and the source of a copy are nobody's edit: reading the files again can change them. */
function isOvertaken(model: Model, { revision, entity, field, value }: Step): boolean {
  return field !== ORDER && field !== COPY_OF && !sameValue(model.get(revision, entity, field), value);
}

/** The records that need a new entity: a revision's entries and children, a panel's objects, and entries about it. */
function dependents(
  model: Model,
  { revision, entity }: Step,
  edit: ReadonlyMap<string, readonly Step[]>,
): [revision: Id, entity: Id][] {
  const undone = (writer: Id, id: Id, field: string): Stored | undefined => {
    const step = edit.get(`${writer}/${id}`)?.find((other) => other.field === field);
    return step ? step.before : model.get(writer, id, field);
  };
  return reachOf(model.revisions, revision).flatMap(({ id: writer, lineage }): [Id, Id][] => {
    if (entity === revision && writer !== revision)
      return asTexts(undone(writer, writer, 'extends')).includes(revision) ? [[writer, writer]] : [];
    // What was only moved here from another revision goes back there, and still serves those below that one.
    if (entity !== revision && lineage.some((other) => other !== revision && undone(other, entity, EXISTS) === 'added'))
      return [];
    const members = [...model.mentions.members(entity)].filter((id) => model.get(writer, id, PANEL) === entity);
    const ids = entity === revision ? [...model.layer(writer).keys()] : [entity, ...members];
    return ids.filter((id) => entryTypeOf(model.record(writer, id) ?? new Map())).map((id) => [writer, id]);
  });
}

/** The changes that take an edit back, skipping whatever someone else has changed since. */
export function invert(model: Model, steps: readonly Step[]): Change[] {
  const byEntity = groupBy(combine(steps), ({ revision, entity }) => `${revision}/${entity}`);
  const creationAmong = (own: readonly Step[]): Step | undefined =>
    own.find(({ field, value }) => field === EXISTS && value === 'added');
  const holdsLaterWork = (own: readonly Step[]): boolean => {
    const creation = creationAmong(own);
    if (!creation || model.get(creation.revision, creation.entity, EXISTS) !== 'added') return false;
    if (own.some((step) => isOvertaken(model, step))) return true;
    // What came back through an undo had its fields and dependents already.
    const isNew = creation.before === undefined;
    const fields = [...(model.record(creation.revision, creation.entity)?.keys() ?? [])];
    if (isNew && fields.some((field) => !own.some((step) => step.field === field))) return true;
    const counts = isNew || creation.entity === creation.revision;
    return (
      counts &&
      dependents(model, creation, byEntity).some(([revision, entity]) => !byEntity.has(`${revision}/${entity}`))
    );
  };
  // What was made together stays together, so that an object never loses its control.
  if ([...byEntity.values()].some(holdsLaterWork)) return [];

  return [...byEntity.values()].flatMap((own): Change[] => {
    const skipped = new Set(own.filter((step) => isOvertaken(model, step)).map(({ field }) => unitOf(field)));
    const creation = creationAmong(own);
    // An addition keeps its fields when it goes, unless it took the place of an entry, which comes back.
    const isAddition =
      creation && own.every(({ field, before }) => before === undefined || (field === EXISTS && before === 'deleted'));
    return (creation && isAddition ? [{ ...creation, before: 'deleted' }] : own)
      .filter(({ field }) => !skipped.has(unitOf(field)))
      .map(({ revision, entity, field, before }) => ({ revision, entity, field, value: before }));
  });
}
