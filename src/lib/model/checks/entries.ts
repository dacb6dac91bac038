import { addressIn, describe, entryAddress, entryTypeOf, type Address } from '../address';
import { dropEntry, removeEntities } from '../edits/remove';
import { typeOf, type Id } from '../ids';
import { ADDRESS, CONFLICT, EXISTS, PANEL } from '../keys';
import type { Change, EntityRecord, Model } from '../model';
import { isAddressable, parentConflicts } from '../parent-conflicts';
import { didYouMean, type Finding } from '../problems';
import type { Resolution } from '../resolution';
import { asText, isOtherSide, showValue, type Stored } from '../value';
import { capitalised } from '../words';
import { error } from './context';

function revisionName(model: Model, id: Id): string {
  return model.revisions.get(id)?.name ?? '';
}

function showField(view: Resolution, field: string, value: Stored | undefined): string {
  return field === PANEL ? `"${view.nameOf(asText(value) ?? '')}"` : showValue(value);
}

function fieldName(field: string): string {
  return field.replace(/^\$/, '');
}

function checkOrphan(model: Model, revision: Id, id: Id, record: EntityRecord): Finding | undefined {
  const entry = entryTypeOf(record);
  const inherited = model.inherited(revision);
  const own = model.resolve(revision);
  const name = revisionName(model, revision);
  const found = (message: string, remedy: string, subject: string, field?: string): Finding => ({
    ...error('orphan-change', message, remedy),
    origin: revision,
    entity: id,
    field,
    subject,
    fixes: [{ label: `Drop the ${entry}`, changes: dropEntry(model, revision, id) }],
  });

  if (entry && entry !== 'add' && !isAddressable(inherited, id)) {
    const address = entryAddress(model, revision, id);
    const panel = inherited.find('panel', address.panel ?? '');
    // Only an address that came from a file can be misspelt.
    const lacksPanel = record.has(ADDRESS) && address.panel !== undefined && !panel;
    const missing: Address = lacksPanel ? { type: 'panel', name: address.panel } : address;
    const others = (panel ? inherited.objectsOf(panel) : inherited.all(missing.type)).map((other) => other.name);
    const parents = model.revisions.get(revision)?.parents.map((parent) => revisionName(model, parent));
    const message = `${name} ${entry}s ${describe(address)}, ${lacksPanel ? 'but that panel' : 'which'} is not in ${parents?.join(' or ')}.`;
    const remedy = `${didYouMean(missing.name, others)}Point the entry at something that exists, restore its target, or drop it.`;
    return found(message, remedy, address.name);
  }
  const panel = asText(record.get(PANEL));
  if (entry !== 'remove' && panel !== undefined && !own.exists(panel)) {
    const message = `${name} puts "${own.nameOf(id)}" on panel "${own.nameOf(panel)}", which does not exist there.`;
    return found(message, 'Name a panel that exists, restore that one, or drop the entry.', own.nameOf(panel), 'panel');
  }
  return undefined;
}

function* checkMerges(model: Model, revision: Id, id: Id, record: EntityRecord): Generator<Finding> {
  for (const [key, stored] of record) {
    if (!key.startsWith(CONFLICT) || !isOtherSide(stored)) continue;
    const view = model.resolve(revision);
    const field = key.slice(CONFLICT.length);
    const other = stored.other ?? undefined;
    const who = describe(addressIn(view, id));
    const settle: Change = { revision, entity: id, field: key, value: undefined };
    const [ours, theirs] = [record.get(field), other].map((value) => showField(view, field, value));
    const isDeletion = field === EXISTS && (other === 'deleted' || other === 'removed');
    // A panel takes its objects and links along, and a `remove` entry has no fields.
    const isRemoval = isDeletion && (typeOf(id) === 'panel' || other === 'removed');
    const taken = isRemoval ? removeEntities(model, revision, [id]) : [{ ...settle, field, value: other }];
    const message = isDeletion
      ? `${capitalised(who)} was deleted in one place and changed in another.`
      : `${fieldName(field)} of ${who} is ${ours} here, but was changed to ${theirs} on disk or while offline.`;
    yield {
      ...error('merge-conflict', message, 'Choose which to keep.'),
      origin: revision,
      entity: id,
      field,
      fixes: [
        { label: isDeletion ? 'Keep it' : `Keep ${ours}`, changes: [settle] },
        { label: isDeletion ? 'Delete it' : `Take ${theirs}`, changes: [settle, ...taken] },
      ],
    };
  }
}

/** What each revision says about an entity, whether or not the entity exists in the end. */
export function* checkEntries(view: Resolution, id: Id): Generator<Finding> {
  const { model } = view;
  for (const { revision, record } of view.records(id)) {
    yield* checkMerges(model, revision, id, record);
    // Without its parents, every entry of a revision would be an orphan, and the cause is reported already.
    const hasParents = model.revisions.get(revision)?.parents.every((parent) => model.revisions.has(parent));
    const orphan = typeOf(id) !== 'revision' && hasParents && checkOrphan(model, revision, id, record);
    if (orphan) yield orphan;
  }

  for (const { field, sides } of parentConflicts(view, id)) {
    const [a, b] = sides.map((side) => revisionName(model, side));
    const [aValue, bValue] = sides.map((side) => showField(view, field, model.get(side, id, field)));
    const who = describe(addressIn(view, id));
    const message =
      field === EXISTS
        ? `${a} removes ${who}, which ${b} changes.`
        : `${fieldName(field)} of ${who} is ${aValue} in ${a}, but ${bValue} in ${b}.`;
    const meeting =
      view.lineage.find((revision) => sides.every((side) => model.revisions.get(revision)?.lineage.includes(side))) ??
      '';
    const remedy = `Decide it in ${revisionName(model, meeting)}: ${field === EXISTS ? 'remove it there, or change it to keep it' : 'set the field there'}.`;
    yield {
      ...error('revision-conflict', message, remedy),
      origin: meeting,
      entity: meeting,
      field: 'extends',
      subject: `${id} ${field}`,
    };
  }
}
