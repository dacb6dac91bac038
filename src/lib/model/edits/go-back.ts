// Edits that give a project, or a part of it, the state that it had in `past`, an earlier model of the same document.
import { hotspotsOf } from '../cockpit/hotspots';
import type { Difference } from '../differences';
import { typeOf, type Id } from '../ids';
import { CONFLICT, COPY_OF, EXISTS, FILE, isInternal, PANEL } from '../keys';
import { linkedBy } from '../linked';
import { groupBy } from '../maps';
import { differs, recordsOf } from '../merge';
import type { Change, Model } from '../model';
import { mapReferences, type Rename } from '../references';
import { revisionName } from '../revisions';
import { asText, asTexts, asValue, sameValue } from '../value';
import { refuseRevisionName } from './add';
import { Draft, EditError } from './draft';
import { rehearse } from './rehearse';
import { removeEntities } from './remove';
import { restoreEntities } from './restore';
import { applyUpdates, type Update } from './updates';

/** What one revision says about one entity. */
type Entry = readonly [revision: Id, entity: Id];

function isAdded(model: Model, [revision, entity]: Entry): boolean {
  return model.get(revision, entity, EXISTS) === 'added';
}

/** The values that the entry had, and `undefined` for the fields that it has got since. */
function formerValues(model: Model, past: Model, [revision, entity]: Entry): Change[] {
  const [now, then] = [model.record(revision, entity), past.record(revision, entity)];
  // An addition keeps its fields when it goes, as with any deletion, so that the history can still name it.
  if (!then && isAdded(model, [revision, entity])) return [{ revision, entity, field: EXISTS, value: 'deleted' }];
  if (!then && now?.get(EXISTS) === 'deleted') return [];
  return [...new Set([...(then?.keys() ?? []), ...(now?.keys() ?? [])])]
    .filter((field) => field !== COPY_OF)
    .map((field) => ({
      revision,
      entity,
      field,
      // A conflict was with the files as they were then, and would only hold up the next export.
      value: field.startsWith(CONFLICT) ? undefined : then?.get(field),
    }));
}

export function restoreProject(model: Model, past: Model): Change[] {
  const entries = [...recordsOf(past, model)];
  const returning = new Set(entries.filter((each) => isAdded(past, each) && !isAdded(model, each)).map(([, id]) => id));
  const needsOne = ([revision, entity]: Entry): boolean =>
    [
      revision,
      entity,
      asText(past.get(revision, entity, PANEL)),
      ...asTexts(past.get(revision, entity, 'extends')),
    ].some((id) => returning.has(id ?? ''));
  return entries.flatMap((entry) =>
    formerValues(model, past, entry).flatMap((change) => {
      if (!sameValue(model.get(...entry, change.field), change.value)) return [change];
      // Undo spares what others have built on. Writing these anew tells it that they are part of this edit.
      const isCreation = change.field === EXISTS && change.value === 'added';
      return needsOne(entry) && !isCreation ? [{ ...change, value: undefined }, change] : [];
    }),
  );
}

function write(trial: Model, changes: readonly Change[]): void {
  const draft = new Draft(trial);
  for (const { revision, entity, field, value } of changes) draft.put(revision, entity, field, value);
  trial.apply(draft.finish());
}

/** As real renames, which take along the links and bindings in whatever is not restored. */
function renameBack(trial: Model, past: Model, entries: readonly Entry[]): void {
  for (const [revision, own] of groupBy(entries, ([writer]) => writer)) {
    const updates = own.flatMap(([, id]): Update[] => {
      if (id === revision || sameValue(trial.get(revision, id, 'name'), past.get(revision, id, 'name'))) return [];
      const [was, entity] = [past, trial].map((model) => model.resolve(revision).entity(id));
      return was && entity && was.name !== entity.name ? [{ entity, key: 'name', value: was.name }] : [];
    });
    if (updates.length > 0) trial.apply(applyUpdates(trial, revision, updates));
  }
}

/** The restored links and bindings have the names of that time. These make them reach what has been renamed since. */
function relinked(trial: Model, past: Model, [revision, entity]: Entry): Change[] {
  const [then, now] = [past.resolve(revision), trial.resolve(revision)];
  if (entity === revision || !now.exists(entity)) return [];
  const rename: Rename = (name, types) => {
    const id = then.findAmong(types, name);
    return id !== undefined && now.exists(id) ? now.nameOf(id) : name;
  };
  const specs = trial.catalog.possibleFields(typeOf(entity));
  const links = [...(past.record(revision, entity) ?? [])].flatMap(([field, stored]): Change[] => {
    const value = isInternal(field) ? undefined : asValue(stored);
    const renamed = value === undefined ? undefined : mapReferences(specs.get(field), value, rename);
    return sameValue(value, renamed) ? [] : [{ revision, entity, field, value: renamed }];
  });
  // An object also finds its control by having its name.
  const control = then.entity(entity)?.control;
  const hasLostControl = control !== undefined && now.exists(control) && now.entity(entity)?.control !== control;
  return hasLostControl && isAdded(trial, [revision, entity])
    ? [...links, { revision, entity, field: 'control', value: now.nameOf(control) }]
    : links;
}

function restoreEntries(trial: Model, past: Model, entries: readonly Entry[], keepsFiles: boolean): void {
  const restore = (some: readonly Entry[]): void => {
    const changes = some.flatMap((entry) => formerValues(trial, past, entry));
    const staysPut = ({ revision, entity, field }: Change): boolean =>
      keepsFiles && field === FILE && isAdded(trial, [revision, entity]);
    write(
      trial,
      changes.filter((change) => !staysPut(change)),
    );
  };
  // What is new goes first, because it may have a name that is wanted back.
  restore(entries.filter((entry) => isAdded(trial, entry) && !isAdded(past, entry)));
  renameBack(trial, past, entries);
  restore(entries);
  write(
    trial,
    entries.flatMap((entry) => relinked(trial, past, entry)),
  );
}

/** Why one revision cannot be restored by itself, if it cannot. */
export function revisionFault(model: Model, past: Model, id: Id): string | undefined {
  const [former, name] = [past.revisions.get(id), revisionName(model.revisions, id)];
  if (!model.revisions.has(id)) return 'That revision is gone.';
  if (!former) return `${name} did not exist then.`;
  const lost = former.parents.find((parent) => past.revisions.has(parent) && !model.revisions.has(parent));
  if (lost) return `${name} inherited from ${revisionName(past.revisions, lost)}, which has been deleted since.`;
  const ids = [...past.layer(id).keys(), ...model.layer(id).keys()];
  return ids.some((entity) => differs(past, model, id, entity))
    ? undefined
    : `${name} itself has not been edited since.`;
}

/** Restores what the revision says itself. What it inherits stays as it is now. */
export function restoreRevision(model: Model, past: Model, id: Id): Change[] {
  const fault = revisionFault(model, past, id);
  if (fault) throw new EditError(fault);
  const name = revisionName(past.revisions, id);
  if (name !== revisionName(model.revisions, id)) refuseRevisionName(model, name, id);
  const entries = [...recordsOf(past, model)].filter(([revision]) => revision === id);
  return rehearse(model, (trial) => restoreEntries(trial, past, entries, false));
}

/** The entity on both sides, with what it needs in order to be there again. */
function subjectsOf(model: Model, past: Model, revision: Id, { before, after }: Difference): Id[] {
  const [then, now] = [past.resolve(revision), model.resolve(revision)];
  const ids = new Set([before, after].flatMap((entity) => entity?.id ?? []));
  if (before?.type === 'panel' && !now.exists(before.id))
    for (const { id } of then.objectsOf(before.id)) if (!now.exists(id)) ids.add(id);
  if (before?.type === 'cockpit' && !now.exists(before.id))
    for (const { id } of hotspotsOf(then, before)) if (!now.exists(id)) ids.add(id);
  for (const id of ids) {
    const entity = then.entity(id);
    const { panel, control, template } = entity ?? {};
    for (const needed of [panel, control, template, entity && linkedBy(then, entity, 'cockpit')?.id]) {
      const isMissing = needed && !now.exists(needed) && !now.find(typeOf(needed), then.nameOf(needed));
      if (isMissing) ids.add(needed);
    }
  }
  return [...ids];
}

/** A control and its placement that share a name were renamed together, and go back together. */
function namesakesOf(model: Model, past: Model, revision: Id, { before, after }: Difference): Id[] {
  if (!before || !after || before.name === after.name) return [];
  const [then, now] = [past.resolve(revision), model.resolve(revision)];
  const linked = after.control ? [after.control] : now.placementsOf(after.id).map(({ id }) => id);
  return linked.filter((id) => now.nameOf(id) === after.name && then.nameOf(id) === before.name);
}

/** The revisions whose edits made a difference. None, if it only follows from another, as from a template's. */
export function writersOf(model: Model, past: Model, revision: Id, { before, after, fields }: Difference): Id[] {
  const ids = [before, after].flatMap((entity) => entity?.id ?? []);
  // A panel's place among the others is in no field of its own.
  if (fields.every(({ key }) => key === 'index') && before && after) return [];
  return model
    .resolve(revision)
    .lineage.filter((writer) => past.revisions.has(writer) && ids.some((id) => differs(past, model, writer, id)));
}

/** Takes one difference back in the revisions where it was made, and so in all that inherit from those. */
export function restoreDifference(model: Model, past: Model, revision: Id, difference: Difference): Change[] {
  const writers = writersOf(model, past, revision, difference);
  const ids = subjectsOf(model, past, revision, difference);
  const entries = writers.flatMap((writer) => ids.map((id): Entry => [writer, id]));
  return rehearse(model, (trial) => {
    const { before, after } = difference;
    // The ordinary edits come first, because they know what goes along: a control, and links.
    for (const writer of writers) {
      if (after && !before && isAdded(trial, [writer, after.id]) && !past.resolve(writer).exists(after.id))
        trial.apply(removeEntities(trial, writer, [after.id]));
      const wanted = ids.filter((id) => past.resolve(writer).exists(id) && id !== after?.id);
      trial.apply(restoreEntities(trial, writer, wanted));
    }
    const namesakes = namesakesOf(model, past, revision, difference);
    renameBack(trial, past, [...entries, ...writers.flatMap((writer) => namesakes.map((id): Entry => [writer, id]))]);
    // A panel has come back with all that was ever deleted from it.
    const strays = writers.flatMap((writer) =>
      [...trial.layer(writer).keys()]
        .map((id): Entry => [writer, id])
        .filter((entry) => isAdded(trial, entry) && !isAdded(model, entry) && !isAdded(past, entry)),
    );
    restoreEntries(trial, past, [...entries, ...strays], true);
  });
}
