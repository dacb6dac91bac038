import type { Entity } from '../entity';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import { collectionOf, forPart, partKey, partsOf } from '../parts';
import type { Value } from '../value';
import { EditError } from './draft';
import { setFields } from './set';

function entityIn(model: Model, revision: Id, id: Id): Entity {
  const entity = model.resolve(revision).entity(id);
  if (!entity) throw new EditError('That is gone.');
  return entity;
}

/** A part exists through its fields, so a new one starts with those that have a `start`. */
export function addPart(model: Model, revision: Id, id: Id, collection: string): { name: string; changes: Change[] } {
  const { fields, specs } = entityIn(model, revision, id);
  const parts = partsOf(fields, collection);
  let number = parts.size + 1;
  while (parts.has(`new${number}`)) number++;
  const name = `new${number}`;
  const values = [...specs.values()].flatMap((spec): [string, Value][] =>
    collectionOf(spec) === collection && spec.start !== undefined ? [[forPart(spec, name).key, spec.start]] : [],
  );
  return { name, changes: setFields(model, revision, [id], values) };
}

function ownFields({ fields, written }: Entity, collection: string, name: string): Map<string, Value> {
  const own = partsOf(written, collection).get(name);
  if (own?.size !== partsOf(fields, collection).get(name)?.size)
    throw new EditError(`"${name}" comes from the template, and is changed there.`);
  return own ?? new Map();
}

export function removePart(model: Model, revision: Id, id: Id, collection: string, name: string): Change[] {
  const keys = [...ownFields(entityIn(model, revision, id), collection, name).keys()];
  return setFields(
    model,
    revision,
    [id],
    keys.map((key) => [partKey(collection, name, key), undefined]),
  );
}

export function renamePart(model: Model, revision: Id, id: Id, collection: string, name: string, to: string): Change[] {
  const entity = entityIn(model, revision, id);
  if (to === name) return [];
  if (to === '') throw new EditError('It needs a name.');
  if (partsOf(entity.fields, collection).has(to)) throw new EditError(`There is already one called "${to}".`);
  const values = [...ownFields(entity, collection, name)].flatMap(([key, value]): [string, Value | undefined][] => [
    [partKey(collection, name, key), undefined],
    [partKey(collection, to, key), value],
  ]);
  return setFields(model, revision, [id], values);
}
