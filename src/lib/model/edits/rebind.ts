// The document links by id and the files by address. After an edit that makes an address mean something else, this
// brings the ids into line, so that the editor shows what the files will say when they are read again.
import { entryAddress, entryTypeOf } from '../address';
import { addedBySibling, siblingsOf, targetOf } from '../binding';
import { danglingName, newId, typeOf, type Id } from '../ids';
import { ADDRESS, EXISTS, PANEL } from '../keys';
import type { Change, EntityRecord, Model, Step } from '../model';
import { isAddressable, isContested } from '../parent-conflicts';
import { reachOf } from '../revisions';
import { foldPath } from '../textures';
import { asText } from '../value';
import { Draft } from './draft';
import { transferEntity, transferEntry } from './transfer';

export interface Editable {
  readonly model: Model;
  edit(changes: readonly Change[]): Step[];
}

const ADDRESS_FIELDS = [EXISTS, PANEL, ADDRESS, 'name', 'extends'];

/** Panels first, because the addresses of objects depend on them. */
export function entriesOf(model: Model, revision: Id): [Id, EntityRecord][] {
  return [...model.layer(revision)]
    .filter(([id, record]) => id !== revision && entryTypeOf(record))
    .sort(([a], [b]) => Number(typeOf(b) === 'panel') - Number(typeOf(a) === 'panel'));
}

function bindParents(draft: Draft, revision: Id): void {
  const { revisions } = draft.model;
  const parents = revisions.get(revision)?.parents ?? [];
  const bound = parents.map((parent) => {
    const name = danglingName(parent);
    const found = name && [...revisions.values()].find((other) => foldPath(other.name) === foldPath(name));
    return found ? found.id : parent;
  });
  if (bound.some((id, index) => id !== parents[index])) draft.put(revision, revision, 'extends', bound);
}

function bindTarget(draft: Draft, revision: Id, id: Id, isNew: (id: Id) => boolean): void {
  const { model } = draft;
  const inherited = model.inherited(revision);
  const isUnbound = model.get(revision, id, ADDRESS) !== undefined;
  if (isAddressable(inherited, id)) {
    if (isUnbound) draft.put(revision, id, ADDRESS, undefined);
    if (model.get(revision, id, EXISTS) === 'kept' && inherited.exists(id) && !isContested(inherited, id))
      draft.put(revision, id, EXISTS, undefined);
    return;
  }
  const target = targetOf(model, revision, entryAddress(model, revision, id));
  // An entry that loses the second of two namesakes must not fall to the first, which was there all along.
  if (target === undefined || !(isUnbound || isNew(target))) return;
  transferEntry(draft, revision, id, target);
  const changes = entryTypeOf(model.record(revision, id) ?? new Map()) === 'change';
  if (changes && isContested(inherited, target) && !model.get(revision, target, EXISTS))
    draft.put(revision, target, EXISTS, 'kept');
}

function bindPanel(draft: Draft, revision: Id, id: Id): void {
  const view = draft.model.resolve(revision);
  const panel = asText(draft.model.get(revision, id, PANEL));
  const found = panel === undefined || view.exists(panel) ? undefined : view.find('panel', view.nameOf(panel));
  if (found) draft.put(revision, id, PANEL, found);
}

/** The sibling's addition that one has to become by its address, and the siblings that now add the same entity. */
function kinOf(model: Model, revision: Id, id: Id, siblings: readonly Id[]): { twin?: Id; former: Id[] } {
  const address = { type: typeOf(id), name: asText(model.get(revision, id, 'name')) ?? '' };
  const twin = addedBySibling(model, siblings, address, asText(model.get(revision, id, PANEL)));
  if (twin === id) return { former: [] };
  const joins = twin !== undefined && model.get(revision, twin, EXISTS) !== 'added';
  const former = siblings.filter((sibling) => model.get(sibling, id, EXISTS) === 'added');
  return { twin: joins ? twin : undefined, former };
}

/** The siblings whose addition the files would join to this one, or part from it, while the document does not. */
export function misboundSiblings(model: Model, revision: Id, id: Id, siblings: readonly Id[]): Id[] {
  const { twin, former } = kinOf(model, revision, id, siblings);
  return [...former, ...siblings.filter((sibling) => twin && model.get(sibling, twin, EXISTS) === 'added')];
}

/** Joins an addition to a sibling's with the same address, and parts it from one whose address is now another. */
function bindAddition(draft: Draft, revision: Id, id: Id, siblings: readonly Id[]): void {
  const { model } = draft;
  const { twin, former } = kinOf(model, revision, id, siblings);
  if (twin === undefined && former.length === 0) return;
  const heirs = reachOf(model.revisions, revision).filter(
    ({ lineage }) => !former.some((sibling) => lineage.includes(sibling)),
  );
  transferEntity(
    draft,
    heirs.map((heir) => heir.id),
    id,
    twin ?? newId(typeOf(id)),
  );
}

/** Binds every derived revision, ancestors first. `isNew` tells what may have come to its address just now. */
export function rebind(target: Editable, isNew: (id: Id) => boolean = () => true): Step[] {
  const { model } = target;
  const steps: Step[] = [];
  const attempt = (bind: (draft: Draft) => void): void => {
    const draft = new Draft(model);
    bind(draft);
    if (draft.changes.length > 0) steps.push(...target.edit(draft.changes));
  };
  for (const revision of [...model.revisions.keys()]) attempt((draft) => bindParents(draft, revision));
  for (const { id: revision, isRoot } of [...model.revisions.values()]) {
    const siblings = isRoot ? [] : siblingsOf(model, revision);
    for (const [id, record] of isRoot ? [] : entriesOf(model, revision)) {
      attempt((draft) => bindPanel(draft, revision, id));
      if (entryTypeOf(record) === 'add') attempt((draft) => bindAddition(draft, revision, id, siblings));
      else attempt((draft) => bindTarget(draft, revision, id, isNew));
    }
  }
  return steps;
}

export function editable(model: Model): Editable {
  return { model, edit: (changes) => model.apply(changes) };
}

/** Makes an edit, with all that follows from it for addresses. Every edit of a person's goes through here. */
export function applyEdit(target: Editable, changes: readonly Change[]): Step[] {
  const steps = target.edit(changes);
  const moved = new Set(steps.filter(({ field }) => ADDRESS_FIELDS.includes(field)).map(({ entity }) => entity));
  if (moved.size === 0) return steps;
  const isRegrafted = [...moved].some((id) => typeOf(id) === 'revision');
  return [...steps, ...rebind(target, (id) => isRegrafted || moved.has(id))];
}
