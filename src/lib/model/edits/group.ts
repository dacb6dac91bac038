import type { Entity } from '../entity';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import { reachOf } from '../revisions';
import { asText } from '../value';
import { setFields } from './set';

export function groupOf(entity: Entity | undefined): string | undefined {
  return asText(entity?.fields.get('group')) || undefined;
}

/** Makes one new group of the objects. Its name is free in every revision that the edit reaches. */
export function groupObjects(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const panel = model.resolve(revision).entity(ids[0] ?? '')?.panel ?? '';
  const taken = new Set(
    reachOf(model.revisions, revision).flatMap(({ id }) => model.resolve(id).objectsOf(panel).map(groupOf)),
  );
  let number = 1;
  while (taken.has(`Group${number}`)) number++;
  return setFields(model, revision, ids, [['group', `Group${number}`]]);
}

export function ungroupObjects(model: Model, revision: Id, ids: readonly Id[]): Change[] {
  const view = model.resolve(revision);
  const members = ids.filter((id) => groupOf(view.entity(id)));
  return setFields(model, revision, members, [['group', undefined]]);
}
