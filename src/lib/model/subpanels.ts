// A sub-panel is the templates that have its name as `subpanel`, one for each member. Each use of it is a group of
// ordinary objects with those templates and one `origin`, so the simulator reads its members like any others.
import type { Entity } from './entity';
import { groupBy } from './maps';
import type { Resolution } from './resolution';
import { asText } from './value';

/** The members' templates, by the sub-panel's name. */
export function subpanelsOf(view: Resolution): Map<string, Entity[]> {
  const members = view.all('template').filter(({ fields }) => asText(fields.get('subpanel')));
  return groupBy(members, ({ fields }) => asText(fields.get('subpanel')) ?? '');
}

export function subpanelOf(view: Resolution, object: Entity): string | undefined {
  return object.fields.has('origin.x') ? asText(view.entity(object.template ?? '')?.fields.get('subpanel')) : undefined;
}

/** The same for the objects of one use of a sub-panel. */
export function instanceKey(view: Resolution, object: Entity): string | undefined {
  const { panel, fields } = object;
  const subpanel = subpanelOf(view, object);
  return subpanel && JSON.stringify([subpanel, panel, fields.get('origin.x'), fields.get('origin.y')]);
}

/** Every use of a sub-panel, as its objects. */
export function instancesOf(view: Resolution, subpanel: string): Entity[][] {
  const templates = (subpanelsOf(view).get(subpanel) ?? []).map(({ id }) => id);
  const users = [...view.model.mentions.affectedBy(templates)].flatMap((id) => view.entity(id) ?? []);
  const members = users.filter((object) => subpanelOf(view, object) === subpanel);
  return [...groupBy(members, (object) => instanceKey(view, object)).values()];
}
