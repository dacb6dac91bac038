import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import { rectOf, type Point } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { revisionNamed, type Revision } from '$lib/model/revisions';
import type { Textures } from '$lib/model/textures';

/** The id outlasts a rename, and the name outlasts a document that is started afresh. */
export interface Named {
  readonly id: Id;
  readonly name: string;
}

/** What a thread is about. */
export interface Pin {
  readonly revision: Named;
  readonly panel: Named;
  /** `offset` is from the object's top left. */
  readonly object?: Named & { readonly offset: Point };
  /** In panel pixels. For an object, it is where that was last seen. */
  readonly at: Point;
}

/** Where a pin stands in one revision. */
export interface Footing {
  readonly panel: Entity;
  readonly object?: Entity;
  readonly at: Point;
}

export function named({ id, name }: Named): Named {
  return { id, name };
}

export function homeOf({ revisions }: Model, { revision }: Pin): Revision | undefined {
  return revisions.get(revision.id) ?? revisionNamed(revisions, revision.name);
}

function find(view: Resolution, type: 'panel' | 'object', { id, name }: Named, panel?: Id): Entity | undefined {
  const byId = view.entity(id);
  return byId?.type === type ? byId : view.entity(view.find(type, name, panel) ?? '');
}

/** On its object, or without that at its last spot. Without its panel too, there is none. */
export function footingOf(view: Resolution, textures: Textures, pin: Pin): Footing | undefined {
  const formerPanel = find(view, 'panel', pin.panel);
  const object = pin.object && find(view, 'object', pin.object, formerPanel?.id);
  const panel = view.entity(object?.panel ?? '');
  if (!pin.object || !object || !panel) return formerPanel && { panel: formerPanel, at: pin.at };
  const { x, y, width, height } = rectOf(object, textures);
  const { offset } = pin.object;
  return { panel, object, at: { x: x + Math.min(offset.x, width), y: y + Math.min(offset.y, height) } };
}

/**
 * A pin shows where an edit to its revision would arrive: there, and in all that inherit from it. One of those that
 * removes the object is rid of the pin too.
 */
export function footingIn(model: Model, textures: Textures, pin: Pin, revision: Revision): Footing | undefined {
  const home = homeOf(model, pin);
  if (!home || !revision.lineage.includes(home.id)) return undefined;
  const footing = footingOf(model.resolve(revision.id), textures, pin);
  const isRemovedHere = !footing?.object && footingOf(model.resolve(home.id), textures, pin)?.object;
  return isRemovedHere ? undefined : footing;
}

/** With the ids, names and spot of today. What is gone stays as it was last seen. */
export function renewed(model: Model, textures: Textures, pin: Pin): Pin {
  const home = homeOf(model, pin);
  const footing = home && footingOf(model.resolve(home.id), textures, pin);
  return {
    ...pin,
    revision: named(home ?? pin.revision),
    panel: named(footing?.panel ?? pin.panel),
    ...(pin.object && { object: { ...pin.object, ...named(footing?.object ?? pin.object) } }),
    at: footing?.at ?? pin.at,
  };
}
