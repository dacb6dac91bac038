import type { Entity } from '../entity';
import { newId, type Id } from '../ids';
import { EXISTS, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { boundsOf, rectOf, type Point } from '../placement';
import type { Textures } from '../textures';
import { asNumber } from '../value';
import { fileForControl } from './add';
import type { Clipping } from './clipping';
import { Copier, type CopyOptions } from './copies';
import { Draft, EditError } from './draft';
import { rehearse } from './rehearse';
import { moveObjects } from './set';
import { applyUpdates } from './updates';

/** How far a copy steps aside from an object that it would hide. */
const ASIDE_PX = 16;

/** Where copies go. */
export interface Destination {
  readonly revision: Id;
  readonly panel: Id;
  readonly textures: Textures;
}

export interface Pasted {
  readonly changes: Change[];
  readonly objects: readonly Id[];
}

/** Adds the clips to a model that is being rehearsed on, and returns the ids of the objects. */
function insert(trial: Model, to: Destination, clips: Clipping): Id[] {
  const { revision } = to;
  const draft = new Draft(trial);
  const made = clips.map((clip) => {
    const id = newId(clip.type);
    const home = clip.type === 'object' ? ([PANEL, to.panel] as const) : fileForControl(trial, revision, to.panel);
    draft.put(revision, id, EXISTS, 'added');
    draft.putLast(revision, id);
    for (const [key, value] of [...(home ? [home] : []), ['name', clip.name] as const, ...clip.fields])
      draft.put(revision, id, key, value);
    return { id, clip };
  });
  trial.apply(draft.finish());

  // Where the template did not come along, what was written out from it is all that is known.
  const filling = new Draft(trial);
  for (const { id, clip } of made) {
    for (const [key, value] of clip.derived)
      if (!trial.resolve(revision).entity(id)?.fields.has(key)) filling.put(revision, id, key, value);
  }
  trial.apply(filling.finish());
  return made.filter(({ clip }) => clip.type === 'object').map(({ id }) => id);
}

function entitiesOf(model: Model, revision: Id, ids: readonly Id[]): Entity[] {
  return ids.flatMap((id) => model.resolve(revision).entity(id) ?? []);
}

export function shift(trial: Model, { revision, textures }: Destination, ids: readonly Id[], by: Point): void {
  const isPlaced = ({ fields }: Entity): boolean => fields.has('pos2d.x') && fields.has('pos2d.y');
  const moving = entitiesOf(trial, revision, ids).filter((entity) => by.x !== 0 || by.y !== 0 || !isPlaced(entity));
  // At its original's origin, a copy of a sub-panel would count as a part of that use, and so be moved within it.
  const isMember = ({ fields, written }: Entity): boolean =>
    fields.has('origin.x') && !written.has('pos2d.x') && !written.has('pos2d.y');
  const origins = moving.filter(isMember).flatMap((entity) =>
    (['x', 'y'] as const).map((axis) => {
      const key = `origin.${axis}`;
      return { entity, key, value: (asNumber(entity.fields.get(key)) ?? 0) + by[axis] };
    }),
  );
  trial.apply(applyUpdates(trial, revision, origins));
  const positions = moving
    .filter((entity) => !isMember(entity))
    .map((entity) => {
      const { x, y } = rectOf(entity, textures);
      return [entity.id, { x: x + by.x, y: y + by.y }] as const;
    });
  trial.apply(moveObjects(trial, revision, positions));
}

/** The least shift that brings the objects onto the panel, and off the very spot of any that is there. */
export function offsetToFit(model: Model, { revision, panel, textures }: Destination, ids: readonly Id[]): Point {
  const rects = entitiesOf(model, revision, ids).map((entity) => rectOf(entity, textures));
  const [bounds, [own]] = [boundsOf(rects), entitiesOf(model, revision, [panel])];
  if (!bounds || !own) return { x: 0, y: 0 };
  const { width, height } = rectOf(own, textures);
  const room = { x: width - bounds.width, y: height - bounds.height };
  const arrivals = new Set(ids);
  const present = new Set(
    model
      .resolve(revision)
      .objectsOf(panel)
      .filter(({ id }) => !arrivals.has(id))
      .map((entity) => Object.values(rectOf(entity, textures)).join()),
  );
  const along = (axis: 'x' | 'y', steps: number): number => {
    const start = Math.max(0, Math.min(room[axis], bounds[axis]));
    return start - bounds[axis] + steps * (start + ASIDE_PX > room[axis] && start > 0 ? -ASIDE_PX : ASIDE_PX);
  };
  for (let steps = 0; ; steps++) {
    const [x, y] = [along('x', steps), along('y', steps)];
    if (!rects.some((rect) => present.has([rect.x + x, rect.y + y, rect.width, rect.height].join()))) return { x, y };
  }
}

/** Adds copies where the clipping has them, or as near as they can be seen. */
export function paste(model: Model, to: Destination, clipping: Clipping, options?: CopyOptions): Pasted {
  const clips = new Copier(model, to.revision, to.panel, clipping, options).next();
  if (clips.length === 0) throw new EditError('The text has no objects, and all that it defines is here already.');
  let objects: Id[] = [];
  const changes = rehearse(model, (trial) => {
    objects = insert(trial, to, clips);
    shift(trial, to, objects, offsetToFit(trial, to, objects));
  });
  return { changes, objects };
}

/** The offset of each copy in a grid whose first place the original has, row by row. */
export function gridOffsets(columns: number, rows: number, pitch: Point): Point[] {
  return Array.from({ length: columns * rows }, (_, place) => ({
    x: Math.round((place % columns) * pitch.x),
    y: Math.round(Math.floor(place / columns) * pitch.y),
  })).slice(1);
}

/** Adds one independent copy for each offset. */
export function repeat(
  model: Model,
  to: Destination,
  clipping: Clipping,
  offsets: readonly Point[],
  firstName?: string,
): Pasted {
  const copier = new Copier(model, to.revision, to.panel, clipping, { firstName });
  const copies = offsets.map((offset) => ({ offset, clips: copier.next() }));
  const objects: Id[] = [];
  const changes = rehearse(model, (trial) => {
    for (const { offset, clips } of copies) {
      const ids = insert(trial, to, clips);
      shift(trial, to, ids, offset);
      objects.push(...ids);
    }
  });
  return { changes, objects };
}
