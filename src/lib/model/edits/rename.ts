import type { Entity } from '../entity';
import type { Id } from '../ids';
import { EXISTS } from '../keys';
import type { Change, Model } from '../model';
import { mapReferences, SIGNAL_SOURCES } from '../references';
import type { Resolution } from '../resolution';
import { reachOf } from '../revisions';
import { asText, UNSET, type Value } from '../value';
import { Draft, EditError, holdersOf } from './draft';
import { inheritedValue, setField } from './field';

/** Writes out a link that a rename would break. A descendant that has removed the control keeps what it has instead. */
function pinControl(draft: Draft, revision: Id, object: Id, control: Id, name: string): void {
  const { model } = draft;
  draft.put(revision, object, 'control', name);
  for (const { id: writer } of holdersOf(model, revision, object).flatMap((id) => reachOf(model.revisions, id))) {
    const view = model.resolve(writer);
    const there = view.entity(object);
    if (!there || there.fields.has('control') || model.get(writer, control, EXISTS) !== 'removed') continue;
    draft.put(writer, object, 'control', there.control ? view.nameOf(there.control) : UNSET);
  }
}

/** The others that a reference to `name` could mean, if the entity were called that. */
export function namesakesOf(view: Resolution, { id, type, panel }: Entity, name: string): Id[] {
  const types = SIGNAL_SOURCES.includes(type) ? SIGNAL_SOURCES : [type];
  return types.flatMap((each) => view.findAll(each, name, panel)).filter((other) => other !== id);
}

/** A descendant that has put a namesake in the entity's place writes out the inherited references that it relies on. */
function holdReferences(draft: Draft, writer: Id, { id, name }: Entity): void {
  const { model } = draft;
  const view = model.resolve(writer);
  if (![...model.mentions.named(name)].some((other) => view.exists(other) && view.creatorOf(other) === writer)) return;
  for (const referrer of [...model.mentions.referrers(name)].flatMap((other) => view.entity(other) ?? [])) {
    for (const [key, value] of referrer.written) {
      const origin = view.originOf(referrer.id, key) ?? writer;
      const without = mapReferences(referrer.specs.get(key), value, (old, types) =>
        old === name && model.resolve(origin).findAmong(types, old) === id && view.findAmong(types, old) ? '' : old,
      );
      if (without !== value) draft.put(writer, referrer.id, key, value);
    }
  }
}

/** Rewrites the references in this revision and its descendants. Inherited ones follow by themselves. */
function carryReferences(draft: Draft, revision: Id, entity: Entity, name: string): void {
  const { model } = draft;
  for (const { id: writer } of reachOf(model.revisions, revision)) {
    const view = model.resolve(writer);
    const renamedLater = view.depthOf(entity.id, 'name') > view.lineage.indexOf(revision);
    if (!renamedLater && !view.exists(entity.id)) holdReferences(draft, writer, entity);
    // Renaming one of two with the same name is how a clash is mended, and the references stay with the other.
    if (renamedLater || !view.exists(entity.id) || namesakesOf(view, entity, entity.name).length > 0) continue;
    for (const referrer of model.mentions.referrers(entity.name)) {
      const specs = view.entity(referrer)?.specs;
      for (const [key, stored] of model.record(writer, referrer) ?? []) {
        if (typeof stored !== 'string') continue;
        const value = mapReferences(specs?.get(key), stored, (old, types) =>
          old === entity.name && view.findAmong(types, old) === entity.id ? name : old,
        );
        if (value !== stored) draft.put(writer, referrer, key, value);
      }
    }
    if (entity.type !== 'control') continue;
    for (const id of model.mentions.named(entity.name)) {
      const linkedByName =
        view.creatorOf(id) === writer &&
        view.entity(id)?.control === entity.id &&
        !view.entity(id)?.fields.has('control');
      if (linkedByName) pinControl(draft, writer, id, entity.id, name);
    }
  }
}

export function draftRename(
  draft: Draft,
  revision: Id,
  entity: Entity,
  name: Value | undefined,
  setsControl: boolean,
): void {
  if (typeof name !== 'string' || name.trim() === '') throw new EditError(`A ${entity.type} needs a name.`);
  setField(draft, revision, entity, 'name', name);
  if (name === entity.name) return;
  if (entity.type !== 'object')
    for (const holder of holdersOf(draft.model, revision, entity.id)) carryReferences(draft, holder, entity, name);
  if (entity.type !== 'object' || setsControl) return;

  const view = draft.model.resolve(revision);
  const control = view.entity(entity.control ?? '')?.name;
  const isOwnLink = draft.model.get(revision, entity.id, 'control') === control;
  if (control === name) {
    if (isOwnLink && inheritedValue(draft.model, revision, entity, 'control') === undefined) {
      draft.put(revision, entity.id, 'control', undefined);
    }
  } else if (control !== undefined && !entity.fields.has('control')) {
    pinControl(draft, revision, entity.id, entity.control ?? '', control);
  }
}

/** Gives a control and a placement of it one new name, so that they stay linked by name. Both are the revision's own. */
export function renameTogether(model: Model, revision: Id, object: Entity, name: Value | undefined): Change[] {
  const draft = new Draft(model);
  const control = model.resolve(revision).entity(object.control ?? '');
  if (control) draftRename(draft, revision, control, name, false);
  draftRename(draft, revision, object, name, true);
  draft.put(revision, object.id, 'control', undefined);
  return draft.finish();
}

/** What the designer should know after a rename: saved flights find a control's state by its name. */
export function savedFlightsWarning(before: Entity, after: Entity | undefined): string | undefined {
  const savedAs = ({ name, fields }: Entity): string => asText(fields.get('saved_name')) ?? name;
  if (!after?.specs.has('saved_name') || after.name === before.name || savedAs(after) === savedAs(before))
    return undefined;
  return `Saved flights know this control as "${savedAs(before)}", and will not restore its state under the new name.`;
}
