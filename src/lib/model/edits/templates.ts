import type { Entity } from '../entity';
import type { Id } from '../ids';
import { LAYOUT_FIELDS } from '../layout';
import type { Change, Model } from '../model';
import type { Point } from '../placement';
import { asText, sameValue, type Value } from '../value';
import { addDefinition, addObject, freshName, type Addition } from './add';
import { EditError } from './draft';
import { rehearse } from './rehearse';
import { setFields } from './set';

/** What makes one thing itself. Its place and its bindings are its own as well. */
const PERSONAL_KEYS = ['name', 'template', 'control', 'saved_name', 'group', 'pos2d.x', 'pos2d.y'];

function isPersonal(key: string): boolean {
  return PERSONAL_KEYS.includes(key) || key.startsWith('bind.') || LAYOUT_FIELDS.some((spec) => spec.key === key);
}

export function entitiesIn(model: Model, revision: Id, ids: readonly (Id | undefined)[]): Entity[] {
  return [...new Set(ids)].flatMap((id) => model.resolve(revision).entity(id ?? '') ?? []);
}

/** The objects, and the controls that they show. */
function withControls(model: Model, revision: Id, ids: readonly Id[]): Entity[] {
  const chosen = entitiesIn(model, revision, ids);
  return entitiesIn(model, revision, [...ids, ...chosen.map(({ control }) => control)]);
}

/** What an entity has from its template, and has not overridden. */
function filledFields(model: Model, revision: Id, { template, fields, written }: Entity): [string, Value][] {
  const given = model.resolve(revision).entity(template ?? '')?.written ?? [];
  return [...given].filter(([key]) => fields.has(key) && !written.has(key));
}

export function refuseTemplateName(model: Model, revision: Id, name: string): void {
  if (name.trim() === '') throw new EditError('A template needs a name.');
  if (model.resolve(revision).find('template', name)) throw new EditError(`There is already a template "${name}".`);
}

/** Writes out what they have from their templates, and cuts the link. They look as they did. */
export function detachFromTemplate(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const linked = entitiesIn(model, revision, ids).filter(({ template }) => template);
  const sharesTemplate = ({ id, template }: Entity): boolean =>
    linked.some((object) => object.control === id && object.template === template);
  const all = [...linked, ...withControls(model, revision, ids).filter(sharesTemplate)];
  return rehearse(model, (trial) => {
    for (const entity of all) {
      const { id, fields } = entity;
      const filled = filledFields(model, revision, entity).filter(([key]) => !key.startsWith('offset.'));
      const place = ['origin.x', 'origin.y', 'offset.x', 'offset.y'].map((key) => [key, undefined] as const);
      trial.apply(setFields(trial, revision, [id], [['template', undefined], ...place]));
      const pixels = fields.has('origin.x') ? [...fields].filter(([key]) => key.startsWith('pos2d.')) : [];
      trial.apply(setFields(trial, revision, [id], [...filled, ...pixels]));
    }
  });
}

/** Moves what the objects have in common to a new template, and likewise for their controls. They look as they did. */
export function makeTemplate(model: Model, revision: Id, ids: readonly Id[], name: string): Change[] {
  refuseTemplateName(model, revision, name);
  return rehearse(model, (trial) => {
    trial.apply(detachFromTemplate(trial, revision, ids));
    const all = withControls(trial, revision, ids);
    const [objects, controls] = [
      all.filter(({ type }) => type === 'object'),
      all.filter(({ type }) => type === 'control'),
    ];
    const common = ([first, ...others]: readonly Entity[]): [string, Value][] =>
      [...(first?.written ?? [])].filter(
        ([key, value]) => !isPersonal(key) && others.every(({ written }) => sameValue(written.get(key), value)),
      );
    const takesControls = objects.every(({ control }) => control) && controls.every(({ template }) => !template);
    const groups = [objects, takesControls ? controls : []].map((group) => ({ group, shared: common(group) }));
    const fields = groups.flatMap(({ shared }) => shared);
    if (fields.length === 0) throw new EditError('These have nothing in common to make a template of.');

    trial.apply(
      addDefinition(trial, revision, 'template', { name, ...Object.fromEntries(fields) }, objects[0]?.panel).changes,
    );
    for (const { group, shared } of groups.filter((each) => each.shared.length > 0)) {
      const members = group.map(({ id }) => id);
      // Apart, because taking away a kind by itself would take its keys along.
      trial.apply(setFields(trial, revision, members, [['template', name]]));
      trial.apply(
        unsetFields(
          trial,
          revision,
          members,
          shared.map(([key]) => key),
        ),
      );
    }
  });
}

function unsetFields(model: Model, revision: Id, ids: readonly Id[], keys: readonly string[]): Change[] {
  return setFields(
    model,
    revision,
    ids,
    keys.map((key) => [key, undefined]),
  );
}

/** The keys in which an entity departs from its template, or would if the template had them. */
export function overridesOf(model: Model, revision: Id, { template, written }: Entity): string[] {
  const given = model.resolve(revision).entity(template ?? '')?.written;
  const isShared = (key: string): boolean => key !== 'name' && (given?.has(key) || !isPersonal(key));
  return given ? [...written.keys()].filter(isShared) : [];
}

/** An object, and its control if that has the same template. */
function usersAmong(model: Model, revision: Id, ids: readonly Id[]): Entity[] {
  const templates = entitiesIn(model, revision, ids).map(({ template }) => template);
  return withControls(model, revision, ids).filter(({ template }) => template && templates.includes(template));
}

export function hasOverrides(model: Model, revision: Id, ids: readonly Id[]): boolean {
  return usersAmong(model, revision, ids).some((user) => overridesOf(model, revision, user).length > 0);
}

export function resetToTemplate(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  return rehearse(model, (trial) => {
    for (const user of usersAmong(model, revision, ids)) {
      const given = model.resolve(revision).entity(user.template ?? '')?.written;
      const keys = overridesOf(model, revision, user).filter((key) => given?.has(key));
      trial.apply(unsetFields(trial, revision, [user.id], keys));
    }
  });
}

/** Their own values become the template's, for all that are linked to it. */
export function pushToTemplate(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  return rehearse(model, (trial) => {
    for (const user of usersAmong(model, revision, ids)) {
      const keys = overridesOf(model, revision, user);
      trial.apply(
        setFields(
          trial,
          revision,
          [user.template ?? ''],
          keys.map((key) => [key, user.written.get(key)]),
        ),
      );
      trial.apply(unsetFields(trial, revision, [user.id], keys));
    }
  });
}

/** A new object that is linked to a template, with a linked control of its own if the template has a kind. */
export function placeTemplate(model: Model, revision: Id, panel: Id, template: Entity, { x, y }: Point): Addition {
  const kind = model.catalog.controls.get(asText(template.fields.get('kind')) ?? '');
  const name = freshName(model, revision, kind?.samples?.[0]?.stem ?? 'Object');
  const link = { template: template.name };
  const fields = { name, 'pos2d.x': Math.round(x), 'pos2d.y': Math.round(y), ...link };
  return addObject(model, revision, panel, fields, kind && !template.fields.has('control') ? link : undefined);
}
