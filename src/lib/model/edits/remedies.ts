// The ways to settle an orphaned entry, or a disagreement between parents.
import { entryAddress } from '../address';
import { targetOf } from '../binding';
import type { Entity } from '../entity';
import { newId, typeOf, type Id } from '../ids';
import { EXISTS, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { orphanOf, type Fate } from '../orphans';
import { mapReferences } from '../references';
import type { Resolution } from '../resolution';
import { asValue } from '../value';
import { Draft, EditError } from './draft';
import { applyEdit, editable, rebind } from './rebind';
import { restoreEntities } from './restore';
import { draftFields } from './set';
import { transferEntry } from './transfer';

/** Points an orphaned entry at another entity, or puts its object on another panel. */
export function retarget(model: Model, revision: Id, id: Id, target: Id): Change[] {
  const orphan = orphanOf(model, revision, id);
  if (!orphan) return [];
  const { lacks, missing, view } = orphan;
  if (typeOf(target) !== missing.type || !view.exists(target)) throw new EditError(`That ${missing.type} is gone.`);
  const draft = new Draft(model);
  if (lacks === 'panel') draft.put(revision, id, PANEL, target);
  else if (model.get(revision, target, EXISTS) === 'removed' && model.get(revision, id, EXISTS) !== 'removed')
    throw new EditError(`This revision removes "${view.nameOf(target)}", so a change to it would have no effect.`);
  else transferEntry(draft, revision, id, target);
  return draft.changes;
}

function addCopy(
  draft: Draft,
  revision: Id,
  { type, written, panel }: Pick<Entity, 'type' | 'written' | 'panel'>,
): void {
  const id = newId(type);
  draft.put(revision, id, EXISTS, 'added');
  draft.putLast(revision, id);
  if (panel) draft.put(revision, id, PANEL, panel);
  for (const [key, value] of written) draft.put(revision, id, key, value);
}

/** An object without its control is only a picture, so the revision gets a copy of the one that `then` has. */
function addMissingControl(draft: Draft, revision: Id, then: Resolution, object: Id): void {
  const control = then.entity(then.entity(object)?.control ?? '');
  const view = draft.model.resolve(revision);
  if (control && !view.exists(control.id) && !view.find('control', control.name)) addCopy(draft, revision, control);
}

/** The model as it would be with an orphan's target back where it was. */
function withTargetBack(model: Model, revision: Id, { entity, verb, by }: Fate): Model {
  const restored = model.copy();
  const parents = [...(model.revisions.get(revision)?.parents ?? []), by];
  const reunion = [
    { revision: by, entity: by, field: EXISTS, value: 'added' },
    { revision, entity: revision, field: 'extends', value: parents },
  ];
  if (verb === 'has') restored.apply(reunion);
  applyEdit(editable(restored), restoreEntities(restored, by, [entity]));
  rebind(editable(restored));
  return restored;
}

/** Brings an orphan's target back as the revision's own addition, with the entry's values. No other revision gets it. */
export function adoptTarget(model: Model, revision: Id, id: Id, fate: Fate): Change[] {
  const restored = withTargetBack(model, revision, fate);
  const then = restored.resolve(revision);
  const entity = then.entity(targetOf(restored, revision, entryAddress(model, revision, id)) ?? '');
  if (!entity || (entity.panel && !model.resolve(revision).exists(entity.panel)))
    throw new EditError('Restore its panel first.');
  const draft = new Draft(model);
  draft.clear(revision, id);
  addCopy(draft, revision, entity);
  addMissingControl(draft, revision, then, entity.id);
  return draft.changes;
}

/** Decides a conflict between two ancestors in the revision where they meet, as `side` has it. */
export function chooseSide(model: Model, meeting: Id, id: Id, field: string, side: Id): Change[] {
  const draft = new Draft(model);
  const stored = model.get(side, id, field);
  const value = asValue(stored);
  if (field === EXISTS) {
    if (stored === 'removed') draft.clear(meeting, id);
    draft.put(meeting, id, EXISTS, stored === 'removed' ? 'removed' : 'kept');
    if (stored !== 'removed') addMissingControl(draft, meeting, model.resolve(side), id);
  } else if (field === 'name') {
    draftFields(draft, meeting, id, [[field, value]]);
  } else {
    const spec = model.catalog.possibleFields(typeOf(id)).get(field);
    const names = model.resolve(meeting).namesFrom(side);
    draft.put(meeting, id, field, value === undefined ? stored : mapReferences(spec, value, names));
  }
  return draft.changes;
}
