import { entryAddress, entryTypeOf, lookUp } from '../address';
import { danglingId, newId, typeOf, type Id } from '../ids';
import { ADDRESS, EXISTS, isInternal, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { isAddressable } from '../parent-conflicts';
import { mapReferences } from '../references';
import { reachOf } from '../revisions';
import { asText, asValue } from '../value';
import { Draft } from './draft';
import { setField } from './field';
import { editable, entriesOf, rebind } from './rebind';
import { rehearse } from './rehearse';
import { transferEntity } from './transfer';

/** An entry whose target is no longer inherited keeps the address that it had, as its file does. */
function keepAddresses(draft: Draft, before: Model, revision: Id): void {
  const { model } = draft;
  for (const [id, record] of entriesOf(model, revision)) {
    const isLost = entryTypeOf(record) !== 'add' && !isAddressable(model.inherited(revision), id);
    if (isLost && before.record(revision, id)) {
      const { panel = '', name, nth } = entryAddress(before, revision, id);
      draft.put(revision, id, ADDRESS, [panel, name, ...(nth ? [nth] : [])]);
    }
    const panel = asText(record.get(PANEL));
    if (panel !== undefined && !model.resolve(revision).exists(panel))
      draft.put(revision, id, PANEL, danglingId(before.resolve(revision).nameOf(panel)));
  }
}

/** What the revision adds, and has now come to inherit as well. */
function inheritedTwin(model: Model, before: Model, revision: Id, id: Id): Id | undefined {
  const inherited = model.inherited(revision);
  if (inherited.creatorOf(id)) return id;
  const panel = model.resolve(revision).entity(id)?.panel;
  const name = model.resolve(revision).nameOf(id);
  const twin = lookUp(inherited, { type: typeOf(id), name, panel: panel && inherited.nameOf(panel) });
  const isNew = twin !== undefined && !before.inherited(revision).exists(twin);
  return isNew && !entryTypeOf(model.record(revision, twin) ?? new Map()) ? twin : undefined;
}

/** Turns an addition into a change of its inherited twin, which says only where the two differ. */
function absorb(model: Model, revision: Id, id: Id, twin: Id): void {
  const own = new Map(model.record(revision, id));
  const merging = new Draft(model);
  merging.clear(revision, id);
  const heirs = reachOf(model.revisions, revision).map((heir) => heir.id);
  model.apply(merging.changes);
  if (twin !== id) transferEntity(merging, heirs, id, twin);
  model.apply(merging.changes);

  const entity = model.resolve(revision).entity(twin);
  if (!entity) return;
  const draft = new Draft(model);
  for (const key of new Set([...own.keys(), ...entity.written.keys()]))
    if (!isInternal(key)) setField(draft, revision, entity, key, asValue(own.get(key)));
  if (own.get(PANEL) !== entity.panel) draft.put(revision, twin, PANEL, own.get(PANEL));
  model.apply(draft.changes);
}

/** For an entity that both a revision and its ancestor add: makes it a change, or another entity if that one is removed. */
export function partFromInherited(model: Model, revision: Id, id: Id): Change[] {
  if (model.inherited(revision).exists(id)) return rehearse(model, (trial) => absorb(trial, revision, id, id));
  const draft = new Draft(model);
  const heirs = reachOf(model.revisions, revision).map((heir) => heir.id);
  transferEntity(draft, heirs, id, newId(typeOf(id)));
  return draft.changes;
}

/** Links and bindings go on meaning the same entities, under whatever names those have now. */
function keepReferences(draft: Draft, before: Model, revision: Id): void {
  const { model } = draft;
  const [was, is] = [before.resolve(revision), model.resolve(revision)];
  for (const [id, record] of entriesOf(model, revision)) {
    for (const [key, stored] of record) {
      if (typeof stored !== 'string' || stored !== before.get(revision, id, key)) continue;
      const value = mapReferences(model.catalog.possibleFields(typeOf(id)).get(key), stored, (name, types) => {
        const meant = was.findAmong(types, name);
        return meant !== undefined && is.exists(meant) ? is.nameOf(meant) : name;
      });
      if (value !== stored) draft.put(revision, id, key, value);
    }
    const [control, object] = [is.entity(was.entity(id)?.control ?? ''), is.entity(id)];
    const isLinkedByName = record.get(EXISTS) === 'added' && object && !object.fields.has('control');
    if (isLinkedByName && control && control.name !== object.name) draft.put(revision, id, 'control', control.name);
  }
}

/** What the revisions inherit is no longer what it was in `before`. This keeps the meaning of their own entries. */
export function regraft(trial: Model, before: Model, revisions: readonly Id[]): void {
  const derived = [...trial.revisions.values()].filter(({ id, isRoot }) => !isRoot && revisions.includes(id));
  const forEach = (keep: (draft: Draft, before: Model, revision: Id) => void, revision: Id): void => {
    const draft = new Draft(trial);
    keep(draft, before, revision);
    trial.apply(draft.changes);
  };
  for (const { id } of derived) forEach(keepAddresses, id);
  rebind(editable(trial));
  for (const { id: revision } of derived) {
    forEach(keepReferences, revision);
    for (const [id, record] of entriesOf(trial, revision)) {
      const twin = entryTypeOf(record) === 'add' ? inheritedTwin(trial, before, revision, id) : undefined;
      if (twin) absorb(trial, revision, id, twin);
    }
  }
  rebind(editable(trial));
}
