import type { Entity } from '../entity';
import type { Id } from '../ids';
import { EXISTS, isInternal, PANEL } from '../keys';
import type { Change, Model } from '../model';
import type { Point } from '../placement';
import { asText, type Value } from '../value';
import { Draft, EditError, holdersOf } from './draft';
import { displaces, setField } from './field';
import { followPositions } from './positions';
import { draftRename } from './rename';

/** New values by field. `undefined` unsets one. For an object, `panel` moves it to the panel of that name. */
export type Values = Iterable<readonly [string, Value | undefined]>;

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
  followPositions(draft, revision, entity, fields);
  if (fields.has('kind') && !entity.control)
    for (const holder of holdersOf(draft.model, revision, id)) shedKind(draft, holder, entity, fields.get('kind'));
  for (const [key, value] of fields) {
    if (key === 'name') draftRename(draft, revision, entity, value, fields.has('control'));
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
    const entity = model.resolve(revision).entity(id);
    if (entity)
      followPositions(draft, revision, entity, new Map([[key, model.inherited(revision).entity(id)?.fields.get(key)]]));
  }
  return draft.finish();
}
