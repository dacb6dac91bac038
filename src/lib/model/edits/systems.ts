import type { Kind } from '../catalog';
import type { Entity } from '../entity';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import { mapReferences, SIGNAL_SOURCES } from '../references';
import { capitalised } from '../words';
import { create, fileFor, type NewFields } from './add';
import { Draft, EditError } from './draft';
import { namePool, viewsReached } from './naming';
import { draftFields } from './set';

/** Systems to make and fields to set, as one edit. */
export interface Plan {
  /** From `sketchSystem`. */
  readonly made: readonly Entity[];
  /** Of those, or of what is there. */
  readonly settings: readonly { readonly entity: Entity; readonly key: string; readonly value: string }[];
}

/** An edit that makes several things, and their ids. */
export interface Additions {
  readonly ids: Id[];
  readonly changes: Change[];
}

/** What a new one is called, unless that is taken: `GasTank`. */
export function stemOf({ name }: Kind): string {
  return name.split('_').map(capitalised).join('');
}

/** A system that is not made yet, so that its wiring can be planned like any other's. */
export function sketchSystem({ catalog }: Model, kind: Kind, name: string): Entity {
  const fields = new Map(Object.entries({ name, kind: kind.name, ...kind.starter }));
  return { id: '', type: 'system', name, kind, fields, written: fields, specs: catalog.fieldsOf('system', kind) };
}

function refuseNames(model: Model, revision: Id, names: readonly string[]): void {
  const views = viewsReached(model, revision);
  for (const [index, name] of names.entries()) {
    if (name.trim() === '') throw new EditError('A system needs a name.');
    if (name.includes('`')) throw new EditError('No binding could read a name with a backtick in it.');
    if (names.indexOf(name) < index || views.some((view) => view.findAmong(SIGNAL_SOURCES, name)))
      throw new EditError(`There is already a control or system "${name}".`);
  }
}

function draftSystem(draft: Draft, revision: Id, fields: NewFields): Id {
  return create(draft, revision, 'system', fields, fileFor(draft.model, revision, 'system'));
}

export function carryOut(model: Model, revision: Id, { made, settings }: Plan): Additions {
  refuseNames(
    model,
    revision,
    made.map(({ name }) => name),
  );
  const draft = new Draft(model);
  const valuesOf = (subject: Entity): [string, string][] =>
    settings.flatMap(({ entity, key, value }): [string, string][] => (entity === subject ? [[key, value]] : []));
  const ids = made.map((sketch) =>
    draftSystem(draft, revision, Object.fromEntries([...sketch.written, ...valuesOf(sketch)])),
  );
  for (const entity of new Set(settings.map((setting) => setting.entity)))
    if (!made.includes(entity)) draftFields(draft, revision, entity.id, valuesOf(entity));
  return { ids, changes: draft.finish() };
}

/** The copies are wired to one another where the originals are, and to the same things beyond. */
export function duplicateSystems(model: Model, revision: Id, ids: readonly Id[]): Additions {
  const [view, pool, draft] = [model.resolve(revision), namePool(model, revision), new Draft(model)];
  const systems = ids.flatMap((id) => view.entity(id) ?? []).filter(({ type }) => type === 'system');
  const names = new Map(systems.map(({ id, name }) => [id, pool.take(name)]));
  const copies = systems.map(({ id, name, written, specs }) => {
    const fields = [...written].map(([key, value]) => [
      key,
      mapReferences(specs.get(key), value, (old, types) => names.get(view.findAmong(types, old) ?? '') ?? old),
    ]);
    return draftSystem(draft, revision, { ...Object.fromEntries(fields), name: names.get(id) ?? name });
  });
  return { ids: copies, changes: draft.finish() };
}
