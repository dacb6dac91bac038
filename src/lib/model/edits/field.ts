import type { Entity } from '../entity';
import type { Id } from '../ids';
import { ARRAY, CONFLICT, EXISTS, isBelow } from '../keys';
import type { Model } from '../model';
import { parentConflicts } from '../parent-conflicts';
import { mapReferences } from '../references';
import { isUnset, sameValue, UNSET, type Value } from '../value';
import type { Draft } from './draft';

/** What the parents give for a field, in the names of the revision itself. */
export function inheritedValue(model: Model, revision: Id, entity: Entity, key: string): Value | undefined {
  const view = model.resolve(revision);
  const spec = model.catalog.possibleFields(entity.type).get(key);
  const fields = model
    .inherited(revision)
    .overlay(entity.id, (field, value, writer) =>
      field === key ? mapReferences(spec, value, view.namesFrom(writer)) : value,
    );
  return fields.get(key);
}

/** A value takes the place of a table with its key, and the other way round. */
export function displaces(key: string, value: Value | undefined, other: string): boolean {
  return isBelow(other, key) || (isBelow(key, other) && value !== undefined);
}

/** Writes one field, keeping the revision's diff as small as it can be. */
export function setField(draft: Draft, revision: Id, entity: Entity, key: string, value: Value | undefined): void {
  const { model } = draft;
  const { id } = entity;
  const record = model.record(revision, id);
  const isUnsetWithTable = [...(record ?? [])].some(([other, stored]) => isUnset(stored) && isBelow(key, other));
  const inherited = isUnsetWithTable ? undefined : inheritedValue(model, revision, entity, key);
  const filled =
    model
      .resolve(revision)
      .entity(entity.template ?? '')
      ?.written.get(key) ?? entity.specs.get(key)?.default;
  const contested = parentConflicts(model.inherited(revision), id).some(({ field }) => field === key);
  // A line that someone wrote on the entity itself stays, even where it repeats a default.
  const keepsLine = record?.get(EXISTS) === 'added' && record.has(key);
  const needless = sameValue(value, inherited) || (inherited === undefined && sameValue(value, filled) && !keepsLine);
  draft.put(revision, id, key, needless && !contested ? undefined : (value ?? UNSET));

  for (const other of record?.keys() ?? []) {
    const displaced = displaces(key, value, other) && (isBelow(other, key) || !isUnset(record?.get(other)));
    const settled = other === CONFLICT + key || (other === ARRAY && key === 'texture');
    if (displaced || settled) draft.put(revision, id, other, undefined);
  }
}
