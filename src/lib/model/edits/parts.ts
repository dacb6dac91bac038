import type { Entity } from '../entity';
import { renameMember, spellName } from '../expression';
import type { FieldSpec } from '../fields';
import type { Id } from '../ids';
import { partOwnerFor } from '../linked';
import type { Change, Model } from '../model';
import { collectionOf, forPart, partKey, partsOf } from '../parts';
import { reachOf } from '../revisions';
import { signalOf } from '../signals';
import { asText, type Value } from '../value';
import { Draft, EditError } from './draft';
import { setField } from './field';
import { rehearse } from './rehearse';
import { setFields } from './set';

function entityIn(model: Model, revision: Id, id: Id): Entity {
  const entity = model.resolve(revision).entity(id);
  if (!entity) throw new EditError('That is gone.');
  return entity;
}

/** A key that means a part by being unset has to name it before there is another, or a wheel would come off. */
function spellImplied(model: Model, revision: Id, id: Id, collection: string): Change[] {
  const view = model.resolve(revision);
  const users = [...model.mentions.affectedBy([id])].flatMap((other) => view.entity(other) ?? []);
  const uses = users.flatMap((user) =>
    [...user.specs.values()]
      .filter((spec) => spec.partIn?.isImplied && spec.partIn.collection === collection)
      .filter((spec) => partOwnerFor(view, user, spec)?.id === id)
      .map(({ key }) => ({ user, key, name: asText(user.fields.get(key)) })),
  );
  const names = [...partsOf(entityIn(model, revision, id).fields, collection).keys()];
  const [free, otherFree] = names.filter((name) => uses.every((use) => use.name !== name));
  const [use, otherUse] = uses.filter(({ name }) => name === undefined);
  const isPlain = use && !otherUse && free !== undefined && otherFree === undefined;
  return isPlain ? setFields(model, revision, [use.user.id], [[use.key, free]]) : [];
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
  return {
    name,
    changes: [...spellImplied(model, revision, id, collection), ...setFields(model, revision, [id], values)],
  };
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

/** Rewrites what names a part: bindings that read it, and whatever moves with it or joins it. Descendants' own texts follow too. */
function carryPartName(model: Model, revision: Id, id: Id, collection: string, name: string, to: string): Change[] {
  const draft = new Draft(model);
  for (const { id: writer } of reachOf(model.revisions, revision)) {
    const view = model.resolve(writer);
    const owner = view.entity(id);
    if (!owner || partsOf(owner.fields, collection).has(name)) continue;
    const isRead = !signalOf(owner, name) && signalOf(owner, to) && spellName(to) === to;
    const renamed = (user: Entity, spec: FieldSpec | undefined, text: string): string => {
      if (spec?.type === 'expression')
        return isRead ? renameMember(text, { name: owner.name, member: name }, to) : text;
      return spec?.partIn?.collection === collection && text === name && partOwnerFor(view, user, spec)?.id === id
        ? to
        : text;
    };
    for (const user of [...model.mentions.affectedBy([id])].flatMap((other) => view.entity(other) ?? [])) {
      for (const [key, value] of user.written) {
        if (typeof value !== 'string' || (writer !== revision && view.originOf(user.id, key) !== writer)) continue;
        const text = renamed(user, user.specs.get(key), value);
        if (text !== value) setField(draft, writer, user, key, text);
      }
    }
  }
  return draft.finish();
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
  return rehearse(model, (trial) => {
    trial.apply(setFields(trial, revision, [id], values));
    trial.apply(carryPartName(trial, revision, id, collection, name, to));
  });
}
