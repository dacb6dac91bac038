import { addressIn, describe, entryTypeOf, type Address } from '../address';
import { adoptTarget, retarget } from '../edits/remedies';
import { dropEntry } from '../edits/remove';
import { restoreEntities } from '../edits/restore';
import { typeOf, type Id } from '../ids';
import { ADDRESS } from '../keys';
import type { Model } from '../model';
import { orphanOf, type Fate, type Orphan } from '../orphans';
import { didYouMean, fix, nearest, type Finding, type Fix } from '../problems';
import { revisionName } from '../revisions';
import { asText } from '../value';
import { listed } from '../words';
import { error } from './context';

/** The other side of the matter: who did what to the target. */
function tellFate({ view, missing }: Orphan, { entity, verb, by }: Fate): string {
  const who = asText(view.model.get(by, by, 'name'));
  if (verb === 'has') return `which came from ${who}`;
  if (verb === 'renames') return `which ${who} renames to "${view.nameOf(entity)}"`;
  if (verb === 'moves') return `which is on "${addressIn(view, entity).panel}" since ${who}`;
  const which = typeOf(entity) === missing.type ? 'which' : 'whose panel';
  return verb === 'removes' ? `${which} ${who} removes` : `${which} was deleted from ${who}`;
}

function restorations(model: Model, revision: Id, id: Id, { fate, lacks, missing }: Orphan): Fix[] {
  if (!fate || fate.verb === 'renames' || fate.verb === 'moves') return [];
  const isTarget = lacks === 'target' && typeOf(fate.entity) === missing.type;
  const there = fix(`Restore ${isTarget ? 'it' : 'the panel'} in ${revisionName(model.revisions, fate.by)}`, () =>
    restoreEntities(model, fate.by, [fate.entity]),
  );
  const here = fix(`Add it to ${revisionName(model.revisions, revision)}`, () =>
    adoptTarget(model, revision, id, fate),
  );
  // A panel of its own would come without the objects.
  return [...(fate.verb === 'has' ? [] : [there]), ...(isTarget && missing.type !== 'panel' ? [here] : [])];
}

export function checkOrphan(model: Model, revision: Id, id: Id): Finding | undefined {
  const orphan = orphanOf(model, revision, id);
  const record = model.record(revision, id);
  if (!orphan || !record) return undefined;
  const { lacks, missing, view, fate } = orphan;
  const entry = entryTypeOf(record);
  const name = revisionName(model.revisions, revision);

  const panel = view.find('panel', missing.panel ?? '');
  // Only an address that came from a file can be misspelt.
  const lacksPanel = record.has(ADDRESS) && missing.panel !== undefined && !panel;
  const sought: Address = lacksPanel ? { type: 'panel', name: missing.panel } : missing;
  const others = panel ? view.objectsOf(panel) : view.all(sought.type);
  const names = others.map((other) => other.name);
  const alike = view.find('panel', nearest(sought.name, names) ?? '');
  const slip = lacksPanel
    ? view.find(missing.type, missing.name, alike)
    : others.find((other) => other.name === nearest(sought.name, names))?.id;
  const meant = fate ? view.entity(fate.entity)?.id : slip;

  const parents = model.revisions.get(revision)?.parents.map((parent) => revisionName(model.revisions, parent));
  const absence =
    lacks === 'panel'
      ? 'which does not exist there'
      : `${lacksPanel ? 'but that panel' : 'which'} is not in ${listed(parents ?? [], 'or')}`;
  const deed =
    lacks === 'panel' ? `puts "${view.nameOf(id)}" on ${describe(missing)}` : `${entry}s ${describe(missing)}`;
  const ways =
    lacks === 'panel'
      ? 'Name a panel that exists, restore that one, or drop the entry.'
      : 'Point the entry at something that exists, restore its target, or drop it.';
  const retargets = meant
    ? [fix(`Point it at ${describe(addressIn(view, meant))}`, () => retarget(model, revision, id, meant))]
    : [];
  return {
    ...error(
      'orphan-change',
      `${name} ${deed}, ${fate ? tellFate(orphan, fate) : absence}.`,
      (fate ? '' : didYouMean(sought.name, names)) + ways,
    ),
    origin: revision,
    entity: id,
    field: lacks === 'panel' ? 'panel' : undefined,
    subject: missing.name,
    fixes: [
      fix(`Drop the ${entry}`, () => dropEntry(model, revision, id)),
      ...retargets,
      ...(entry === 'remove' ? [] : restorations(model, revision, id, orphan)),
    ],
  };
}
