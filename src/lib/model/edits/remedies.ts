// The ways to settle an orphaned entry, or a disagreement between parents.
import { entryAddress } from '../address';
import { targetOf } from '../binding';
import type { Entity } from '../entity';
import { newId, typeOf, type Id } from '../ids';
import { EXISTS, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { orphanOf, type Fate } from '../orphans';
import { mapReferences } from '../references';
import { asValue } from '../value';
import { Draft, EditError } from './draft';
import { applyEdit, editable } from './rebind';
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

/** Brings an orphan's target back as the revision's own addition, with the entry's values. No other revision gets it. */
export function adoptTarget(model: Model, revision: Id, id: Id, fate: Fate): Change[] {
  const restored = model.copy();
  const address = entryAddress(model, revision, id);
  applyEdit(editable(restored), restoreEntities(restored, fate.by, [fate.entity]));
  const [view, then] = [model.resolve(revision), restored.resolve(revision)];
  const entity = then.entity(targetOf(restored, revision, address) ?? '');
  if (!entity || (entity.panel && !view.exists(entity.panel))) throw new EditError('Restore its panel first.');

  const draft = new Draft(model);
  draft.clear(revision, id);
  const add = ({ type, written, panel }: Entity): void => {
    const own = newId(type);
    draft.put(revision, own, EXISTS, 'added');
    draft.putLast(revision, own);
    if (panel) draft.put(revision, own, PANEL, panel);
    for (const [key, value] of written) draft.put(revision, own, key, value);
  };
  add(entity);
  const control = then.entity(entity.control ?? '');
  if (control && !view.find('control', control.name)) add(control);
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
  } else if (field === 'name') {
    draftFields(draft, meeting, id, [[field, value]]);
  } else {
    const spec = model.catalog.possibleFields(typeOf(id)).get(field);
    const names = model.resolve(meeting).namesFrom(side);
    draft.put(meeting, id, field, value === undefined ? stored : mapReferences(spec, value, names));
  }
  return draft.changes;
}
