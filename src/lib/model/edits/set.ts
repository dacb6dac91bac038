import type { Entity } from '../entity';
import type { Id } from '../ids';
import { EXISTS, isInternal, PANEL } from '../keys';
import { AXES } from '../layout';
import type { Change, Model } from '../model';
import type { Point } from '../placement';
import type { Resolution } from '../resolution';
import { instancesOf, subpanelOf } from '../subpanels';
import { asNumber, asText, type Value } from '../value';
import { Draft, EditError, holdersOf } from './draft';
import { displaces, setField } from './field';
import { convertToLayout } from './layout';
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
  if (entity.panel) convertToLayout(entity, draft.model.resolve(revision).entity(entity.panel), fields);
  const filledKind = draft.model
    .resolve(revision)
    .entity(entity.template ?? '')
    ?.written.get('kind');
  if (fields.has('kind') && !entity.control && entity.type !== 'template')
    for (const holder of holdersOf(draft.model, revision, id))
      shedKind(draft, holder, entity, fields.get('kind') ?? filledKind);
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

/** The new origin of each object whose whole sub-panel moves as one. */
function originsAfter(view: Resolution, positions: ReadonlyMap<Id, Point>): Map<Id, Point> {
  const names = new Set(
    [...positions.keys()].flatMap((id) => view.entity(id) ?? []).map((object) => subpanelOf(view, object)),
  );
  const originOf = ({ id, fields, written }: Entity): Point | undefined => {
    const to = written.has('pos2d.x') || written.has('pos2d.y') ? undefined : positions.get(id);
    const [x = 0, y = 0] = AXES.map(({ offset }) => asNumber(fields.get(offset)));
    return to && { x: to.x - x, y: to.y - y };
  };
  const instances = [...names].flatMap((name) => (name ? instancesOf(view, name) : []));
  return new Map(
    instances.flatMap((members) => {
      const [origin, ...others] = members.map(originOf);
      const isWhole = origin && others.every((other) => other?.x === origin.x && other.y === origin.y);
      return isWhole ? members.map(({ id }): [Id, Point] => [id, origin]) : [];
    }),
  );
}

/** Puts objects at new positions, in whole pixels. */
export function moveObjects(model: Model, revision: Id, positions: Iterable<readonly [Id, Point]>): Change[] {
  const draft = new Draft(model);
  const rounded = new Map([...positions].map(([id, { x, y }]) => [id, { x: Math.round(x), y: Math.round(y) }]));
  const origins = originsAfter(model.resolve(revision), rounded);
  for (const [id, position] of rounded) {
    const [table, { x, y }] = origins.has(id) ? ['origin', origins.get(id) ?? position] : ['pos2d', position];
    draftFields(draft, revision, id, [
      [`${table}.x`, x],
      [`${table}.y`, y],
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
