import { NEIGHBOR_KEYS } from '../entity-fields';
import { typeOf, type Id } from '../ids';
import { EXISTS, FILE, ORDER, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { isContested } from '../parent-conflicts';
import { FILE_LISTS } from '../revisions';
import { asNumber, asText, asTexts, isUnset } from '../value';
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

/** A file that was listed as definitions when it lost its last panel is included again, in the order of the panels. */
function includeAgain(draft: Draft, root: Id, panel: Id, file: string): void {
  const { model } = draft;
  const [include = [], definitions = []] = FILE_LISTS.map((key) => asTexts(model.get(root, root, key)));
  if (!definitions.includes(file) || include.includes(file)) return;
  const orderOf = (id: Id): number => asNumber(model.get(root, id, ORDER)) ?? 0;
  const later = model
    .resolve(root)
    .all('panel')
    .filter(({ id }) => orderOf(id) > orderOf(panel));
  const next = include.findIndex((other) => later.some(({ id }) => model.get(root, id, FILE) === other));
  const rest = definitions.filter((other) => other !== file);
  draft.put(root, root, 'include', include.toSpliced(next < 0 ? include.length : next, 0, file));
  draft.put(root, root, 'definitions', rest.length > 0 ? rest : undefined);
}

function revive(draft: Draft, revision: Id, id: Id): void {
  const { model } = draft;
  draft.put(revision, id, EXISTS, 'added');
  const home = typeOf(id) === 'object' ? undefined : fileFor(model, revision, typeOf(id));
  if (!home) return;
  const file = asText(model.get(revision, id, FILE)) ?? '';
  const listed = FILE_LISTS.flatMap((key) => asTexts(model.get(revision, revision, key)));
  if (file !== model.revisions.get(revision)?.file && !listed.includes(file)) {
    // The file that held it has gone too.
    draft.put(revision, id, ...home);
    draft.putLast(revision, id);
  } else if (typeOf(id) === 'panel') {
    for (const { id: root, isRoot } of model.revisions.values()) if (isRoot) includeAgain(draft, root, id, file);
  }
}

/** What an entity is no use without: an object's panel and control, and a deleted panel's objects. */
function companionsOf(model: Model, revision: Id, id: Id): Id[] {
  const view = model.resolve(revision);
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
