import { hotspotsOf } from '../cockpit/hotspots';
import type { Entity } from '../entity';
import { NEIGHBOR_KEYS } from '../entity-fields';
import { typeOf, type Id } from '../ids';
import { EXISTS } from '../keys';
import type { Change, Model } from '../model';
import { Draft, holdersOf } from './draft';
import { draftFields } from './set';

export function draftDrop(draft: Draft, revision: Id, id: Id): void {
  const record = draft.model.record(revision, id);
  // An addition keeps its fields, so that entries that are left behind can still name it.
  if (record?.get(EXISTS) === 'added') return draft.put(revision, id, EXISTS, 'deleted');
  if (record?.get(EXISTS) !== 'deleted') draft.clear(revision, id);
}

/** Takes back all that a revision says about an entity. */
export function dropEntry(model: Model, revision: Id, id: Id): Change[] {
  const draft = new Draft(model);
  draftDrop(draft, revision, id);
  return draft.finish();
}

function draftRemoval(draft: Draft, revision: Id, id: Id): void {
  draftDrop(draft, revision, id);
  if (draft.model.inherited(revision).exists(id)) draft.put(revision, id, EXISTS, 'removed');
}

/** Whether a control of this revision's own making would be left with no placement, binding or later entry. */
function isLeftUnused(model: Model, revision: Id, control: Entity, going: ReadonlySet<Id>): boolean {
  if (model.resolve(revision).creatorOf(control.id) !== revision) return false;
  const { mentions } = model;
  const holders = holdersOf(model, revision, control.id);
  const others = [...mentions.named(control.name), ...mentions.referrers(control.name)].filter(
    (id) => id !== control.id && !going.has(id),
  );
  const uses = (user: Entity | undefined): boolean =>
    user !== undefined && (user.control === control.id || mentions.referrers(control.name).has(user.id));
  return [...model.revisions.keys()].every(
    (id) =>
      (holders.includes(id) || !model.record(id, control.id)) &&
      !others.some((other) => uses(model.resolve(id).entity(other))),
  );
}

/** A link that a descendant has written itself stays, and shows as a problem there. */
function unlinkPanel(draft: Draft, revision: Id, panel: Entity, going: ReadonlySet<Id>): void {
  const view = draft.model.resolve(revision);
  for (const other of view.all('panel').filter(({ id }) => !going.has(id))) {
    const links = NEIGHBOR_KEYS.filter((key) => other.written.get(key) === view.nameOf(panel.id));
    draftFields(
      draft,
      revision,
      other.id,
      links.map((key) => [key, undefined]),
    );
  }
}

/**
 * Removes entities from a revision. A panel takes its links along, a cockpit its hotspots, and an object or a hotspot a
 * control that only it used.
 */
export function removeEntities(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const draft = new Draft(model);
  const view = model.resolve(revision);
  const asked = ids.flatMap((id) => view.entity(id) ?? []);
  // Removing one of two with the same name is how a clash is mended, and the hotspots stay with the other.
  const hotspots = asked
    .filter(({ type, name }) => type === 'cockpit' && view.findAll(type, name).every((id) => ids.includes(id)))
    .flatMap((cockpit) => hotspotsOf(view, cockpit));
  const chosen = [...new Set([...asked, ...hotspots])];
  const members = chosen.flatMap(({ id }) => (typeOf(id) === 'panel' ? view.objectsOf(id) : []));
  const going = new Set([...chosen, ...members].map(({ id }) => id));

  for (const entity of chosen) {
    draftRemoval(draft, revision, entity.id);
    if (entity.type !== 'panel') continue;
    for (const holder of holdersOf(model, revision, entity.id)) unlinkPanel(draft, holder, entity, going);
  }
  for (const { id, panel } of members) {
    const cameFromElsewhere = (model.inherited(revision).entity(id)?.panel ?? panel) !== panel;
    if (cameFromElsewhere) draftRemoval(draft, revision, id);
    else draftDrop(draft, revision, id);
  }
  for (const id of new Set([...chosen, ...members].map(({ control }) => control))) {
    const control = view.entity(id ?? '');
    if (control && isLeftUnused(model, revision, control, going)) draftRemoval(draft, revision, control.id);
  }
  return draft.finish();
}
