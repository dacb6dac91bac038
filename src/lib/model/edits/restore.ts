import { NEIGHBOR_KEYS } from '../entity-fields';
import { typeOf, type EntityType, type Id } from '../ids';
import { EXISTS, FILE, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { isContested } from '../parent-conflicts';
import { listedFiles } from '../revisions';
import { asText, isUnset } from '../value';
import { fileFor } from './add';
import { Draft } from './draft';

/** The links to a panel that a revision took away along with it, as the panel that had each and its key. */
export function linksCutWith(model: Model, revision: Id, panel: Id): [Id, string][] {
  const inherited = model.inherited(revision);
  return inherited
    .all('panel')
    .flatMap(({ id, written }) =>
      NEIGHBOR_KEYS.filter(
        (key) => isUnset(model.get(revision, id, key)) && written.get(key) === inherited.nameOf(panel),
      ).map((key): [Id, string] => [id, key]),
    );
}

function takeBackRemoval(draft: Draft, revision: Id, id: Id): void {
  const { model } = draft;
  const inherited = model.inherited(revision);
  draft.clear(revision, id);
  if (isContested(inherited, id)) draft.put(revision, id, EXISTS, 'kept');
  if (typeOf(id) === 'panel')
    for (const [other, key] of linksCutWith(model, revision, id)) draft.put(revision, other, key, undefined);
}

function revive(draft: Draft, revision: Id, id: Id): void {
  const { model } = draft;
  draft.put(revision, id, EXISTS, 'added');
  const home = typeOf(id) === 'object' ? undefined : fileFor(model, revision, typeOf(id));
  if (!home) return;
  const file = asText(model.get(revision, id, FILE)) ?? '';
  if (file !== model.revisions.get(revision)?.file && !listedFiles(model, revision).includes(file)) {
    // The file that held it has gone too.
    draft.put(revision, id, ...home);
    draft.putLast(revision, id);
  }
}

/** A field of what a revision has removed or deleted, as it would come back. */
function lastText(model: Model, revision: Id, id: Id, key: string): string {
  return asText(model.inherited(revision).entity(id)?.fields.get(key) ?? model.get(revision, id, key)) ?? '';
}

/** The last of a type that had this name, unless one has it now. */
function lastCalled(model: Model, revision: Id, type: EntityType, name: string): Id[] {
  if (model.resolve(revision).find(type, name)) return [];
  const fits = (id: Id): boolean => typeOf(id) === type && lastText(model, revision, id, 'name') === name;
  return model.mentions.named(name).filter(fits).slice(-1);
}

function companionsInCockpit(model: Model, revision: Id, id: Id): Id[] {
  const text = (of: Id, key: string): string => lastText(model, revision, of, key);
  if (typeOf(id) === 'hotspot')
    return (['cockpit', 'control'] as const).flatMap((type) => lastCalled(model, revision, type, text(id, type)));
  return [...model.mentions.ofType('hotspot')]
    .filter((hotspot) => text(hotspot, 'cockpit') === text(id, 'name'))
    .filter((hotspot) => lastCalled(model, revision, 'hotspot', text(hotspot, 'name')).includes(hotspot));
}

/**
 * What an entity is no use without: an object's panel and control, and a deleted panel's objects. It is the same for a
 * hotspot and a cockpit.
 */
function companionsOf(model: Model, revision: Id, id: Id): Id[] {
  const view = model.resolve(revision);
  if (typeOf(id) === 'cockpit' || typeOf(id) === 'hotspot') return companionsInCockpit(model, revision, id);
  if (typeOf(id) === 'panel')
    return [...model.mentions.members(id)].filter(
      (member) => model.get(revision, id, EXISTS) === 'deleted' && model.get(revision, member, PANEL) === id,
    );
  if (typeOf(id) !== 'object') return [];
  const name = asText(view.lastKnown(id, 'control') ?? model.get(revision, id, 'control')) ?? view.nameOf(id);
  const deleted = [...model.mentions.named(name)].findLast(
    (other) => typeOf(other) === 'control' && model.get(revision, other, 'name') === name,
  );
  const control = view.find('control', name) ? undefined : (model.inherited(revision).entity(id)?.control ?? deleted);
  return [asText(view.lastKnown(id, PANEL)), control].flatMap((other) => other ?? []);
}

/** Brings back what a revision has removed or deleted. */
export function restoreEntities(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const draft = new Draft(model);
  const wanted = new Set(ids);
  for (const id of wanted) {
    const existence = model.get(revision, id, EXISTS);
    if (existence === 'removed') takeBackRemoval(draft, revision, id);
    else if (existence === 'deleted') revive(draft, revision, id);
    else continue;
    for (const companion of companionsOf(model, revision, id)) wanted.add(companion);
  }
  return draft.finish();
}
