// Edits to the revisions themselves: their names, their missions, and who inherits from whom.
import { newId, typeOf, type Id } from '../ids';
import { CONFLICT, COPY_OF, EXISTS, FILE, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { DERIVED_ENDING, reachOf, ROOT_ENDING, rootOf, type Revision } from '../revisions';
import { asText } from '../value';
import { addRevision, refuseRevisionName, type Addition } from './add';
import { Draft, EditError } from './draft';
import { entriesOf } from './rebind';
import { regraft } from './regraft';
import { rehearse } from './rehearse';
import { draftDrop } from './remove';

function revisionOf(model: Model, id: Id): Revision {
  const revision = model.revisions.get(id);
  if (!revision) throw new EditError('That revision is gone.');
  return revision;
}

/** Export moves its file. A root's other files stay where they are. */
export function renameRevision(model: Model, id: Id, name: string): Change[] {
  const revision = revisionOf(model, id);
  if (name === revision.name) return [];
  refuseRevisionName(model, name, id);
  const draft = new Draft(model);
  draft.put(id, id, 'name', name);
  for (const [entity, record] of model.layer(id)) {
    if (record.get(FILE) === revision.file)
      draft.put(id, entity, FILE, name + (revision.isRoot ? ROOT_ENDING : DERIVED_ENDING));
  }
  return draft.changes;
}

export function setMissions(id: Id, missions: readonly string[]): Change[] {
  return [{ revision: id, entity: id, field: 'missions', value: missions.length > 0 ? missions : undefined }];
}

export function setAbstract(id: Id, isShared: boolean): Change[] {
  return [{ revision: id, entity: id, field: 'abstract', value: isShared || undefined }];
}

/** Why `parent` cannot join `others` as a parent of the revision, if it cannot. */
export function parentFault(model: Model, id: Id, others: readonly Id[], parent: Id): string | undefined {
  const [child, { name, lineage }] = [revisionOf(model, id), revisionOf(model, parent)];
  if (parent === id) return `${name} cannot inherit from itself.`;
  if (lineage.includes(id)) return `${name} inherits from ${child.name}, so it cannot be its parent too.`;
  const roots = new Set([...others, parent].flatMap((each) => rootOf(model.revisions, each)?.name ?? []));
  return roots.size > 1 ? `The parents would lead to different roots: ${[...roots].join(' and ')}.` : undefined;
}

/** Gives revisions other parents in a rehearsal, and keeps the meaning of all the entries below them. */
export function graft(trial: Model, parents: ReadonlyMap<Id, readonly Id[]>): void {
  const before = trial.copy();
  const reached = [...parents.keys()].flatMap((id) => reachOf(trial.revisions, id).map((heir) => heir.id));
  trial.apply([...parents].map(([id, value]) => ({ revision: id, entity: id, field: 'extends', value })));
  regraft(trial, before, reached);
}

/** No entry is lost: one whose target the new parents lack becomes an orphan. */
export function setParents(model: Model, id: Id, parents: readonly Id[]): Change[] {
  const revision = revisionOf(model, id);
  if (revision.isRoot) throw new EditError(`${revision.name} is a root, which has no parents.`);
  if (parents.length === 0) throw new EditError(`${revision.name} needs at least one parent.`);
  for (const parent of parents.filter((each) => !revision.parents.includes(each))) {
    const fault = parentFault(model, id, parents, parent);
    if (fault) throw new EditError(fault);
  }
  return rehearse(model, (trial) => graft(trial, new Map([[id, [...new Set(parents)]]])));
}

/** Its children inherit from its parents instead. */
export function deleteRevision(model: Model, id: Id): Change[] {
  const { name, isRoot, parents } = revisionOf(model, id);
  if (isRoot) throw new EditError(`${name} is a root, which the simulator reads itself. Delete its files by hand.`);
  const children = [...model.revisions.values()].filter((child) => child.id !== id && child.parents.includes(id));
  const instead = (child: Revision): Id[] => [
    ...new Set(child.parents.flatMap((parent) => (parent === id ? parents.filter((each) => each !== id) : parent))),
  ];
  return rehearse(model, (trial) => {
    graft(trial, new Map(children.map((child) => [child.id, instead(child)])));
    // Taking each entry out makes it part of the undo step, which then brings it back even after an export.
    const draft = new Draft(trial);
    for (const [entity] of entriesOf(trial, id)) draftDrop(draft, id, entity);
    draft.put(id, id, EXISTS, 'deleted');
    trial.apply(draft.changes);
  });
}

/** An independent copy, with the same parents and no missions. A root's copy is a child that says nothing yet. */
export function duplicateRevision(model: Model, id: Id, name: string, missions: readonly string[] = []): Addition {
  const { isRoot, parents, abstract } = revisionOf(model, id);
  const copy = addRevision(model, name, isRoot ? [id] : parents, missions);
  if (isRoot) return copy;
  if (parents.length === 0) throw new EditError('Give it a parent first.');

  const entries = entriesOf(model, id);
  const added = entries.filter(([, record]) => record.get(EXISTS) === 'added');
  const ids = new Map(added.map(([entity]) => [entity, newId(typeOf(entity))]));
  const changes = entries.flatMap(([entity, record]) =>
    [...record]
      .filter(([field]) => !field.startsWith(CONFLICT))
      .map(([field, value]) => ({
        revision: copy.id,
        entity: ids.get(entity) ?? entity,
        field,
        value: (field === PANEL && ids.get(asText(value) ?? '')) || value,
      })),
  );
  const source = { revision: copy.id, entity: copy.id, field: COPY_OF, value: id };
  return { id: copy.id, changes: [...copy.changes, source, ...setAbstract(copy.id, abstract), ...changes] };
}
