import type { Entity } from '../entity';
import type { Id } from '../ids';
import { LAYOUT_FIELDS } from '../layout';
import type { Change, Model } from '../model';
import type { Point } from '../placement';
import { reachOf } from '../revisions';
import { instanceKey, instancesOf, subpanelOf, subpanelsOf } from '../subpanels';
import { asNumber, asText } from '../value';
import { addDefinition, addObject } from './add';
import { EditError } from './draft';
import { rehearse } from './rehearse';
import { removeEntities } from './remove';
import { setFields } from './set';
import { detachFromTemplate, entitiesIn } from './templates';

/** One use of a sub-panel. */
interface Spot extends Point {
  readonly panel: Id;
  readonly group: string;
}

function pointOf({ fields }: Entity, table: 'pos2d' | 'origin'): Point {
  return { x: asNumber(fields.get(`${table}.x`)) ?? 0, y: asNumber(fields.get(`${table}.y`)) ?? 0 };
}

function spotOf(member: Entity): Spot {
  return { ...pointOf(member, 'origin'), panel: member.panel ?? '', group: asText(member.fields.get('group')) ?? '' };
}

function firstFree(name: string, isTaken: (name: string) => boolean): string {
  let number = 1;
  const numbered = (): string => (number === 1 ? name : `${name}_${number}`);
  while (isTaken(numbered())) number++;
  return numbered();
}

function freeGroup(model: Model, revision: Id, panel: Id, name: string): string {
  const taken = new Set(
    model
      .resolve(revision)
      .objectsOf(panel)
      .map(({ fields }) => fields.get('group')),
  );
  return firstFree(name, (candidate) => taken.has(candidate));
}

function linkFor(template: string, { x, y, group }: Spot): Record<string, string | number> {
  return { template, ...(group && { group }), 'origin.x': x, 'origin.y': y };
}

/** Turns an object into a member: all that it says goes to a template of its own. Returns that template's id. */
function enrol(trial: Model, revision: Id, id: Id, subpanel: string, spot: Spot): Id {
  trial.apply(detachFromTemplate(trial, revision, [id]));
  const view = trial.resolve(revision);
  const [object] = entitiesIn(trial, revision, [id]);
  if (!object) throw new EditError('That object is gone.');
  const placeKeys = ['pos2d.x', 'pos2d.y', 'group', ...LAYOUT_FIELDS.map(({ key }) => key)];
  const sized = [...object.fields].filter(([key]) => key === 'width' || key === 'height');
  const own = [...sized, ...object.written].filter(([key]) => key !== 'name' && !placeKeys.includes(key));
  const { x, y } = pointOf(object, 'pos2d');
  const name = firstFree(`${subpanel}_${object.name}`, (candidate) => view.find('template', candidate) !== undefined);
  // Named, because a second use on the same panel has to be called something else.
  const control = object.control && { control: view.nameOf(object.control) };
  const fields = {
    name,
    subpanel,
    'offset.x': x - spot.x,
    'offset.y': y - spot.y,
    ...Object.fromEntries(own),
    ...control,
  };
  const template = addDefinition(trial, revision, 'template', fields, spot.panel);
  trial.apply(template.changes);
  const link = linkFor(name, spot);
  trial.apply(setFields(trial, revision, [id], Object.entries(link)));
  const rest = [...object.written.keys()].filter((key) => key !== 'name' && !(key in link));
  trial.apply(
    setFields(
      trial,
      revision,
      [id],
      [...rest, 'pos2d.x', 'pos2d.y', 'width', 'height'].map((key) => [key, undefined]),
    ),
  );
  return template.id;
}

function placeMember(trial: Model, revision: Id, template: Entity, spot: Spot): Id {
  const prefix = `${asText(template.fields.get('subpanel'))}_`;
  const views = reachOf(trial.revisions, revision).map(({ id }) => trial.resolve(id));
  const usual = template.name.startsWith(prefix) ? template.name.slice(prefix.length) : template.name;
  const name = firstFree(usual, (candidate) => views.some((view) => view.find('object', candidate, spot.panel)));
  const { id, changes } = addObject(trial, revision, spot.panel, { name, ...linkFor(template.name, spot) });
  trial.apply(changes);
  return id;
}

/** The objects become the first use of a new sub-panel, and look as they did. */
export function makeSubpanel(model: Model, revision: Id, ids: readonly Id[], name: string): Change[] {
  const view = model.resolve(revision);
  if (name.trim() === '') throw new EditError('A sub-panel needs a name.');
  if (subpanelsOf(view).has(name)) throw new EditError(`There is already a sub-panel "${name}".`);
  const panel = view.entity(ids[0] ?? '')?.panel ?? '';
  const objects = view.objectsOf(panel).filter(({ id }) => ids.includes(id));
  const least = (axis: keyof Point): number => Math.min(...objects.map((object) => pointOf(object, 'pos2d')[axis]));
  const spot = { x: least('x'), y: least('y'), panel, group: freeGroup(model, revision, panel, name) };
  return rehearse(model, (trial) => objects.forEach(({ id }) => enrol(trial, revision, id, name, spot)));
}

/** Another use of a sub-panel, which shows the same controls. */
export function placeSubpanel(
  model: Model,
  revision: Id,
  panel: Id,
  name: string,
  at: Point,
): { ids: Id[]; changes: Change[] } {
  const view = model.resolve(revision);
  const spot = { x: Math.round(at.x), y: Math.round(at.y), panel, group: freeGroup(model, revision, panel, name) };
  const taken = instancesOf(view, name).flatMap(([member]) => (member ? spotOf(member) : []));
  // Two uses are told apart by where they are.
  while (taken.some((other) => other.panel === panel && other.x === spot.x && other.y === spot.y)) spot.x++;
  const ids: Id[] = [];
  const changes = rehearse(model, (trial) => {
    for (const template of subpanelsOf(view).get(name) ?? []) ids.push(placeMember(trial, revision, template, spot));
  });
  return { ids, changes };
}

/** Among the objects, those of one use of a sub-panel and those that are in none. Nothing unless there are both. */
export function joinersAmong(
  model: Model,
  revision: Id,
  ids: readonly Id[],
): { member: Entity; joiners: Entity[] } | undefined {
  const view = model.resolve(revision);
  const objects = entitiesIn(model, revision, ids).filter(({ type }) => type === 'object');
  const keys = new Set(objects.map((object) => instanceKey(view, object)));
  const member = objects.find((object) => instanceKey(view, object));
  return member && keys.size === 2 && keys.has(undefined)
    ? { member, joiners: objects.filter((object) => !instanceKey(view, object)) }
    : undefined;
}

/** Makes objects members of the sub-panel that is chosen with them, in every use of it. */
export function addToSubpanel(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const view = model.resolve(revision);
  const { member, joiners = [] } = joinersAmong(model, revision, ids) ?? {};
  const name = member && subpanelOf(view, member);
  if (!member || !name) throw new EditError('Select a sub-panel, and the objects to add to it.');
  const others = instancesOf(view, name).flatMap(([first]) =>
    first && instanceKey(view, first) !== instanceKey(view, member) ? spotOf(first) : [],
  );
  return rehearse(model, (trial) => {
    const templates = joiners.map(({ id }) => enrol(trial, revision, id, name, spotOf(member)));
    for (const template of entitiesIn(trial, revision, templates))
      for (const spot of others) placeMember(trial, revision, template, spot);
  });
}

/** Deletes members from every use of their sub-panel. */
export function removeFromSubpanel(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const view = model.resolve(revision);
  const members = entitiesIn(model, revision, ids).filter((object) => subpanelOf(view, object));
  const templates = members.flatMap(({ template }) => template ?? []);
  const users = view.all('object').filter(({ template }) => template && templates.includes(template));
  return removeEntities(model, revision, [...users.map(({ id }) => id), ...new Set(templates)]);
}
