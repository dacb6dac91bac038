import { newId, type DefinitionType, type EntityType, type Id } from '../ids';
import { EXISTS, FILE, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { pathFault } from '../paths';
import { DERIVED_ENDING, reachOf, ROOT_ENDING } from '../revisions';
import { foldPath } from '../textures';
import { asText, asTexts, type Value } from '../value';
import { Draft, EditError, holdersOf } from './draft';

export type NewFields = Readonly<Record<string, Value>>;

/** An edit that makes something, and the id of what it makes. */
export interface Addition {
  readonly id: Id;
  readonly changes: Change[];
}

export function create(
  draft: Draft,
  revision: Id,
  type: EntityType,
  fields: NewFields,
  home: [string, Value] | undefined,
): Id {
  const id = newId(type);
  draft.put(revision, id, EXISTS, 'added');
  draft.putLast(revision, id);
  if (home) draft.put(revision, id, ...home);
  for (const [key, value] of Object.entries(fields)) draft.put(revision, id, key, value);
  return id;
}

/** In a root, a new panel goes to the entry file and a new definition to the last file of definitions. */
export function fileFor(model: Model, revision: Id, type: EntityType): [string, Value] | undefined {
  const root = model.revisions.get(revision);
  if (!root?.isRoot) return undefined;
  const definitions = type === 'panel' ? [] : asTexts(model.get(revision, revision, 'definitions'));
  return [FILE, definitions.at(-1) ?? root.file];
}

/** Every root that has the panel needs the control. Where one does not read the usual file, it joins the panel. */
export function fileForControl(model: Model, revision: Id, panel: Id): [string, Value] | undefined {
  const usual = fileFor(model, revision, 'control');
  const reads = (root: Id): boolean =>
    root === revision || asTexts(model.get(root, root, 'definitions')).some((file) => file === usual?.[1]);
  return holdersOf(model, revision, panel).every(reads)
    ? usual
    : [FILE, asText(model.get(revision, panel, FILE)) ?? ''];
}

/** `stem` with the lowest number that nothing uses, here or in a revision that this one reaches. */
export function freshName(model: Model, revision: Id, stem: string): string {
  const views = reachOf(model.revisions, revision).map(({ id }) => model.resolve(id));
  const taken = (name: string): boolean =>
    [...model.mentions.named(name)].some((id) => views.some((view) => view.exists(id) && view.nameOf(id) === name));
  // Saved flights match names by prefix, so Switch1 would take the state of Switch10.
  const numbered = (number: number): string => `${stem}${String(number).padStart(3, '0')}`;
  let number = 1;
  while (taken(numbered(number))) number++;
  return numbered(number);
}

/** Whether a name still has the form that `freshName` gives. */
export function isFreshName(name: string, stem: string): boolean {
  return name.startsWith(stem) && /^\d{3}$/.test(name.slice(stem.length));
}

/** Places an object, and with `control` also defines a control of the same name for it. */
export function addObject(
  model: Model,
  revision: Id,
  panel: Id,
  fields: NewFields & { name: string },
  control?: NewFields,
): Addition {
  const draft = new Draft(model);
  const id = create(draft, revision, 'object', fields, [PANEL, panel]);
  if (control)
    create(draft, revision, 'control', { name: fields.name, ...control }, fileForControl(model, revision, panel));
  return { id, changes: draft.finish() };
}

/** With `panel`, it goes where every root that has that panel reads it. */
export function addDefinition(
  model: Model,
  revision: Id,
  type: DefinitionType,
  fields: NewFields & { name: string },
  panel?: Id,
): Addition {
  const draft = new Draft(model);
  const home = panel ? fileForControl(model, revision, panel) : fileFor(model, revision, type);
  return { id: create(draft, revision, type, fields, home), changes: draft.finish() };
}

/** Gives a placement a copy of its control, and the two a fresh name. */
export function partFromControl(model: Model, revision: Id, id: Id, stem: string): Change[] {
  const view = model.resolve(revision);
  const object = view.entity(id);
  const control = view.entity(object?.control ?? '');
  if (!object?.panel || !control) return [];
  const name = freshName(model, revision, stem);
  const draft = new Draft(model);
  const fields = { ...Object.fromEntries(control.written), name };
  create(draft, revision, 'control', fields, fileForControl(model, revision, object.panel));
  draft.put(revision, id, 'name', name);
  return draft.finish();
}

export function addPanel(model: Model, revision: Id, fields: NewFields & { name: string }): Addition {
  if (fields.name.trim() === '') throw new EditError('A panel needs a name.');
  if (model.resolve(revision).find('panel', fields.name))
    throw new EditError(`There is already a panel "${fields.name}".`);
  const draft = new Draft(model);
  const id = create(draft, revision, 'panel', fields, fileFor(model, revision, 'panel'));
  return { id, changes: draft.finish() };
}

/** Throws if no revision can be called so. `self` is the one that is being renamed. */
export function refuseRevisionName(model: Model, name: string, self?: Id): void {
  const fault = pathFault(name);
  if (fault) throw new EditError(`A revision is named like its file. ${fault}`);
  if (/\.(rev|test|toml)$|^panelwright$/i.test(name))
    throw new EditError('Leave out the file’s ending, and do not call it "panelwright".');
  for (const other of model.revisions.values()) {
    if (other.id !== self && foldPath(other.name) === foldPath(name))
      throw new EditError(`There is already a revision ${other.name}.`);
  }
}

/** A new derived revision, or without parents a new root. */
export function addRevision(
  model: Model,
  name: string,
  parents: readonly Id[],
  missions: readonly string[] = [],
): Addition {
  refuseRevisionName(model, name);
  const draft = new Draft(model);
  const id = newId('revision');
  draft.put(id, id, EXISTS, 'added');
  draft.put(id, id, 'name', name);
  draft.put(id, id, FILE, name + (parents.length > 0 ? DERIVED_ENDING : ROOT_ENDING));
  if (parents.length > 0) draft.put(id, id, 'extends', parents);
  if (missions.length > 0) draft.put(id, id, 'missions', missions);
  return { id, changes: draft.changes };
}
