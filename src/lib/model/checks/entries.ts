import { addressIn, describe } from '../address';
import { Draft } from '../edits/draft';
import { renameRevision } from '../edits/graph';
import { chooseSide } from '../edits/remedies';
import { removeEntities } from '../edits/remove';
import { danglingName, typeOf, type Id } from '../ids';
import { CONFLICT, EXISTS, PANEL } from '../keys';
import type { Change, EntityRecord, Model } from '../model';
import { parentConflicts, type ParentConflict } from '../parent-conflicts';
import { fix, type Finding } from '../problems';
import type { Resolution } from '../resolution';
import { revisionName } from '../revisions';
import { asText, asTexts, isList, isOtherSide, showValue, type Stored } from '../value';
import { capitalised } from '../words';
import { checkAddition } from './additions';
import { error } from './context';
import { checkOrphan } from './orphans';
import { checkSharedFile } from './shared-files';

function showField(view: Resolution, field: string, value: Stored | undefined): string {
  // A revision's parents are stored as ids, which mean nothing to a reader.
  const nameOf = (id: Id): string => danglingName(id) ?? asText(view.model.get(id, id, 'name')) ?? id;
  if (field === 'extends' && isList(value)) return showValue(asTexts(value).map(nameOf));
  return field === PANEL ? `"${view.nameOf(asText(value) ?? '')}"` : showValue(value);
}

function fieldName(field: string): string {
  return field.replace(/^\$/, '');
}

function* checkMerge(model: Model, revision: Id, id: Id, record: EntityRecord, key: string): Generator<Finding> {
  const stored = record.get(key);
  if (!isOtherSide(stored)) return;
  const view = model.resolve(revision);
  const field = key.slice(CONFLICT.length);
  const other = stored.other ?? undefined;
  const who = describe(addressIn(view, id));
  const settle: Change = { revision, entity: id, field: key, value: undefined };
  const [ours, theirs] = [record.get(field), other].map((value) => showField(view, field, value));
  const isDeletion = field === EXISTS && (other === 'deleted' || other === 'removed');
  // Through a draft, so that one choice settles it for all the roots that have it from one file.
  const decide = (...changes: Change[]): Change[] => {
    const draft = new Draft(model);
    for (const change of [settle, ...changes]) draft.put(revision, id, change.field, change.value);
    return draft.finish();
  };
  // What was kept with it goes with it. An addition that has moved to an ancestor is only dropped here.
  const hasMoved = other === 'deleted' && model.inherited(revision).exists(id);
  const isRemoval = isDeletion && id !== revision && !hasMoved;
  const take = (): Change[] => {
    if (isRemoval && view.exists(id)) return [...decide(), ...removeEntities(model, revision, [id])];
    if (id === revision && field === 'name') return [settle, ...renameRevision(model, id, asText(other) ?? '')];
    return decide({ ...settle, field, value: other });
  };
  const message = isDeletion
    ? `${capitalised(who)} was deleted in one place and changed in another.`
    : `${fieldName(field)} of ${who} is ${ours} in the shared project, but ${theirs} in a file or in edits made offline.`;
  yield {
    ...error('merge-conflict', message, 'Choose which to keep.'),
    origin: revision,
    entity: id,
    field,
    fixes: [
      fix(isDeletion ? 'Keep it' : `Keep ${ours}`, decide),
      fix(isDeletion ? 'Delete it' : `Take ${theirs}`, take),
    ],
  };
}

function describeConflict(view: Resolution, id: Id, { field, sides }: ParentConflict): Finding {
  const { model } = view;
  const [a, b] = sides.map((side) => revisionName(model.revisions, side));
  const values = sides.map((side) => showField(view, field, model.get(side, id, field)));
  const who = describe(addressIn(view, id));
  const isRemoval = field === EXISTS;
  const message = isRemoval
    ? `${a} removes ${who}, which ${b} changes.`
    : `${fieldName(field)} of ${who} is ${values[0]} in ${a}, but ${values[1]} in ${b}.`;
  const meeting =
    view.lineage.find((revision) => sides.every((side) => model.revisions.get(revision)?.lineage.includes(side))) ?? '';
  const remedy = `Decide it in ${revisionName(model.revisions, meeting)}: ${isRemoval ? 'remove it there, or change it to keep it' : 'set the field there'}.`;
  const labels = isRemoval ? [`Remove it, as ${a} does`, `Keep it, as ${b} does`] : [`Take ${a}’s`, `Take ${b}’s`];
  return {
    ...error('revision-conflict', message, remedy),
    origin: meeting,
    entity: meeting,
    field: 'extends',
    subject: `${id} ${field}`,
    about: id,
    fixes: sides.map((side, index) => fix(labels[index] ?? '', () => chooseSide(model, meeting, id, field, side))),
  };
}

/** What each revision says about an entity, whether or not the entity exists in the end. */
export function* checkEntries(view: Resolution, id: Id): Generator<Finding> {
  const { model } = view;
  for (const { revision, record } of view.records(id)) {
    for (const key of record.keys()) if (key.startsWith(CONFLICT)) yield* checkMerge(model, revision, id, record, key);
    // Without its parents, every entry of a revision would be an orphan, and the cause is reported already.
    const hasParents = model.revisions.get(revision)?.parents.every((parent) => model.revisions.has(parent));
    const orphan = typeOf(id) !== 'revision' && hasParents && checkOrphan(model, revision, id);
    if (orphan) yield orphan;

    const adder = id !== revision && record.get(EXISTS) === 'added' ? model.revisions.get(revision) : undefined;
    if (adder?.isRoot) yield* checkSharedFile(model, adder, id);
    const twin = adder && !adder.isRoot && checkAddition(view, revision, id);
    if (twin) yield twin;
  }

  for (const conflict of parentConflicts(view, id)) yield describeConflict(view, id, conflict);
}
