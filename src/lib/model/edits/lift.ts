import { addressIn, describe, entryTypeOf } from '../address';
import { typeOf, type Id } from '../ids';
import { EXISTS, isInternal, ORDER, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { isAddressable, isContested, parentConflicts } from '../parent-conflicts';
import { mapReferences } from '../references';
import type { Resolution } from '../resolution';
import { reachOf, revisionName } from '../revisions';
import { asNumber, asText, asValue, sameValue, type Value } from '../value';
import { fileFor } from './add';
import { Draft, EditError } from './draft';
import { inheritedValue } from './field';
import { gatherPieces, ownKeys, storedKey, type Piece } from './pieces';
import { entriesOf } from './rebind';
import { regraft } from './regraft';
import { rehearse } from './rehearse';
import { removeEntities } from './remove';
import { namesakesOf } from './rename';
import { setFields } from './set';

/** A piece's values as `was` has them, in the names of another revision. */
function valuesFor(
  was: Resolution,
  view: Resolution,
  entity: Id,
  keys: readonly string[],
): [string, Value | undefined][] {
  const { model, lineage } = was;
  return keys.map((key) => {
    const value = asValue(model.get(lineage.at(-1) ?? '', entity, storedKey(entity, key)));
    if (storedKey(entity, key) === PANEL) return [key, view.nameOf(asText(value) ?? '')];
    const spec = model.catalog.possibleFields(typeOf(entity)).get(key);
    const rename = (name: string, types: Parameters<Resolution['findAmong']>[0]): string => {
      const meant = was.findAmong(types, name);
      return meant !== undefined && view.exists(meant) ? view.nameOf(meant) : name;
    };
    return [key, value === undefined ? value : mapReferences(spec, value, rename)];
  });
}

function liftAdditions(trial: Model, was: Resolution, source: Id, target: Id, ids: readonly Id[]): void {
  const view = trial.resolve(target);
  const orderOf = (id: Id): number => asNumber(was.model.get(source, id, ORDER)) ?? 0;
  const draft = new Draft(trial);
  for (const entity of ids.toSorted((a, b) => orderOf(a) - orderOf(b)).flatMap((id) => was.entity(id) ?? [])) {
    const { id, type, panel, name, control, fields } = entity;
    const [twin] = namesakesOf(view, entity, name);
    if (twin)
      throw new EditError(`${revisionName(trial.revisions, target)} already has ${describe(addressIn(view, twin))}.`);
    draft.clear(source, id);
    draft.clear(target, id);
    draft.put(target, id, EXISTS, 'added');
    draft.putLast(target, id);
    const home = panel ? ([PANEL, panel] as const) : fileFor(trial, target, type);
    if (home) draft.put(target, id, home[0], home[1]);
    const keys = ownKeys(was.model, source, id).filter((key) => storedKey(id, key) !== PANEL);
    for (const [key, value] of valuesFor(was, view, id, keys)) draft.put(target, id, key, value);
    const controlThere = control && view.exists(control) ? view.nameOf(control) : name;
    if (controlThere !== name && !fields.has('control')) draft.put(target, id, 'control', controlThere);
  }
  trial.apply(draft.finish());
}

/** Makes a revision have a change that it now inherits, with no entry of its own unless it needs one for that. */
function follow(trial: Model, was: Resolution, revision: Id, { entity, keys }: Required<Piece>): void {
  const view = trial.resolve(revision);
  // A mission that does without the entity goes on doing so.
  if (!view.exists(entity)) return followRemoval(trial, revision, entity);
  trial.apply(setFields(trial, revision, [entity], valuesFor(was, view, entity, keys)));
  if (!keys.some((key) => storedKey(entity, key) === PANEL)) return;
  const inherited = trial.inherited(revision);
  const panel = view.entity(entity)?.panel;
  const isNeeded =
    inherited.peek(entity, PANEL) !== panel || parentConflicts(inherited, entity).some(({ field }) => field === PANEL);
  trial.apply([{ revision, entity, field: PANEL, value: isNeeded ? panel : undefined }]);
}

function followRemoval(trial: Model, revision: Id, entity: Id): void {
  const inherited = trial.inherited(revision);
  const isOwn = trial.get(revision, entity, EXISTS) === 'removed';
  const draft = new Draft(trial);
  if (isOwn && !isAddressable(inherited, entity)) draft.clear(revision, entity);
  else if (isContested(inherited, entity) && !trial.record(revision, entity))
    draft.put(revision, entity, EXISTS, 'removed');
  trial.apply(draft.changes);
}

/** The fields that a revision sets to what it would inherit anyway. */
function repeatedFields(model: Model, revision: Id): Change[] {
  return entriesOf(model, revision).flatMap(([id, record]) => {
    const entity = entryTypeOf(record) === 'change' ? model.resolve(revision).entity(id) : undefined;
    const contested = parentConflicts(model.inherited(revision), id).map(({ field }) => field);
    return [...record]
      .filter(([key]) => !isInternal(key) && !contested.includes(key))
      .filter(([key, stored]) => entity && sameValue(asValue(stored), inheritedValue(model, revision, entity, key)))
      .map(([field]) => ({ revision, entity: id, field, value: undefined }));
  });
}

/** In a rehearsal, moves pieces from `source` to its ancestor `target`, so that it and the other `takers` inherit them. */
export function lift(trial: Model, source: Id, pieces: readonly Piece[], target: Id, takers: readonly Id[]): void {
  const gathered = gatherPieces(trial, source, pieces, target);
  if (gathered.length === 0)
    throw new EditError(`${revisionName(trial.revisions, source)} has no such change of its own.`);
  const before = trial.copy();
  const was = before.resolve(source);
  const whose = (existence: string): Id[] =>
    gathered.map(({ entity }) => entity).filter((id) => before.get(source, id, EXISTS) === existence);
  const changed = gathered.flatMap(({ entity, keys }) => (keys ? [{ entity, keys }] : []));
  const heirs = reachOf(trial.revisions, target).map(({ id }) => id);
  const followers = heirs.filter((id) => id !== target && (id === source || takers.includes(id)));

  // A deletion takes along the controls that it leaves unused, but the source still has those.
  const removal = removeEntities(trial, target, whose('removed'));
  trial.apply(removal.filter(({ entity }) => typeOf(entity) !== 'control' || !was.exists(entity)));
  for (const revision of followers) for (const id of whose('removed')) followRemoval(trial, revision, id);
  liftAdditions(trial, was, source, target, whose('added'));
  for (const { entity, keys } of changed)
    trial.apply(setFields(trial, target, [entity], valuesFor(was, trial.resolve(target), entity, keys)));
  for (const revision of followers) for (const piece of changed) follow(trial, was, revision, piece);
  // A rename has rewritten references in the source, and now does so above it.
  const deliberate = repeatedFields(before, source).map(({ entity, field }) => `${entity}/${field}`);
  trial.apply(repeatedFields(trial, source).filter(({ entity, field }) => !deliberate.includes(`${entity}/${field}`)));
  if (whose('added').length > 0)
    regraft(
      trial,
      before,
      heirs.filter((id) => id !== target),
    );
}

/** The revision looks as it did, and all that inherit from the ancestor get the change too. */
export function moveToParent(model: Model, revision: Id, pieces: readonly Piece[], ancestor: Id): Change[] {
  if (ancestor === revision || !model.revisions.get(revision)?.lineage.includes(ancestor))
    throw new EditError('A change can only move to a revision that this one inherits from.');
  return rehearse(model, (trial) => lift(trial, revision, pieces, ancestor, []));
}
