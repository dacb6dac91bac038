import type { Entity } from '../entity';
import type { Id } from '../ids';
import { ARRAY, CONFLICT, EXISTS, isBelow, isInternal, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { parentConflicts } from '../parent-conflicts';
import type { Point } from '../placement';
import { mapReferences } from '../references';
import { reachOf } from '../revisions';
import { asText, isUnset, sameValue, UNSET, type Value } from '../value';
import { Draft, EditError, holdersOf } from './draft';

/** New values by field. `undefined` unsets one. For an object, `panel` moves it to the panel of that name. */
export type Values = Iterable<readonly [string, Value | undefined]>;

/** What the parents give for a field, in the names of the revision itself. */
function inheritedValue(model: Model, revision: Id, entity: Entity, key: string): Value | undefined {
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
function displaces(key: string, value: Value | undefined, other: string): boolean {
  return isBelow(other, key) || (isBelow(key, other) && value !== undefined);
}

/** Writes one field, keeping the revision's diff as small as it can be. */
function setField(draft: Draft, revision: Id, entity: Entity, key: string, value: Value | undefined): void {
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

/** Rewrites the references in this revision and its descendants. Inherited ones follow by themselves. */
function carryReferences(draft: Draft, revision: Id, entity: Entity, name: string): void {
  const { model } = draft;
  for (const { id: writer } of reachOf(model.revisions, revision)) {
    const view = model.resolve(writer);
    const renamedLater = view.depthOf(entity.id, 'name') > view.lineage.indexOf(revision);
    if (renamedLater || view.find(entity.type, entity.name) !== entity.id) continue;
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

function rename(draft: Draft, revision: Id, entity: Entity, name: Value | undefined, setsControl: boolean): void {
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

function moveToPanel(draft: Draft, revision: Id, entity: Entity, name: Value | undefined): void {
  const { model } = draft;
  const panel = model.resolve(revision).find('panel', asText(name) ?? '');
  if (!panel) throw new EditError(`There is no panel ${JSON.stringify(name)}.`);
  if (panel === entity.panel) return;
  draft.put(revision, entity.id, PANEL, model.inherited(revision).peek(entity.id, PANEL) === panel ? undefined : panel);
  if (model.get(revision, entity.id, EXISTS) === 'added') draft.putLast(revision, entity.id);
}

/** Takes away what the revision itself wrote for the former kind, on the entity and on its placements. */
function shedKind(draft: Draft, revision: Id, entity: Entity, kindName: Value | undefined): void {
  const { model } = draft;
  const kind = model.catalog.kindsOf(entity.type).get(asText(kindName) ?? '');
  const placements =
    entity.type === 'control'
      ? model
          .resolve(revision)
          .all('object')
          .filter(({ control }) => control === entity.id)
      : [];
  for (const { id, type, specs, control } of [entity, ...placements]) {
    const kept = model.catalog.fieldsOf(type, kind, !control);
    for (const key of model.record(revision, id)?.keys() ?? []) {
      if (!isInternal(key) && specs.has(key) && !kept.has(key)) draft.put(revision, id, key, undefined);
    }
  }
}

export function draftFields(draft: Draft, revision: Id, id: Id, values: Values): void {
  const entity = draft.model.resolve(revision).entity(id);
  if (!entity) return;
  const fields = new Map<string, Value | undefined>();
  for (const [key, value] of values) {
    for (const [other, earlier] of fields)
      if (earlier !== undefined && displaces(key, value, other)) fields.delete(other);
    fields.set(key, value);
  }
  if (fields.has('kind') && !entity.control)
    for (const holder of holdersOf(draft.model, revision, id)) shedKind(draft, holder, entity, fields.get('kind'));
  for (const [key, value] of fields) {
    if (key === 'name') rename(draft, revision, entity, value, fields.has('control'));
    else if (key === 'panel' && entity.type === 'object') moveToPanel(draft, revision, entity, value);
    else setField(draft, revision, entity, key, value);
  }
}

/** Gives each of the entities the same values. */
export function setFields(model: Model, revision: Id, ids: readonly Id[], values: Values): Change[] {
  const draft = new Draft(model);
  const shared = [...values];
  for (const id of ids) draftFields(draft, revision, id, shared);
  return draft.finish();
}

/** Puts objects at new positions, in whole pixels. */
export function moveObjects(model: Model, revision: Id, positions: Iterable<readonly [Id, Point]>): Change[] {
  const draft = new Draft(model);
  for (const [id, { x, y }] of positions) {
    draftFields(draft, revision, id, [
      ['pos2d.x', Math.round(x)],
      ['pos2d.y', Math.round(y)],
    ]);
  }
  return draft.finish();
}

/** Takes a revision's own value away, so that the field inherits again. */
export function resetField(model: Model, revision: Id, ids: readonly Id[], key: string): Change[] {
  const draft = new Draft(model);
  for (const id of ids) {
    if (key === 'name') draftFields(draft, revision, id, [[key, model.inherited(revision).nameOf(id)]]);
    else if (key === 'panel' && model.inherited(revision).peek(id, PANEL)) draft.put(revision, id, PANEL, undefined);
    else draft.put(revision, id, key, undefined);
  }
  return draft.finish();
}
