import type { Entity } from '../entity';
import type { Id } from '../ids';
import { isMend, MEND_ROLES, twinOf, type MendRole } from '../mends';
import type { Change, Model } from '../model';
import { intersection, rectOf, type Rect } from '../placement';
import type { Resolution } from '../resolution';
import { byDrawingOrder, layerOf } from '../stacking';
import type { Textures } from '../textures';
import { asText, type Value } from '../value';
import { addObject } from './add';
import { EditError } from './draft';
import { rehearse } from './rehearse';
import { removeEntities } from './remove';
import { moveObjects, setFields } from './set';

export interface MendPicture extends Rect {
  readonly texture: string;
}

/** A role that is left out stays as it is, and one that is `undefined` is taken away. */
export type MendPictures = Partial<Record<MendRole, MendPicture | undefined>>;

function floorOf(view: Resolution, panel: Id): number {
  const others = view.objectsOf(panel).filter((other) => !isMend(other));
  return Math.min(0, ...others.map((other) => layerOf(view, other).z));
}

/** Beneath everything, unless its object stands on a picture such as a plate, which would hide it. */
export function letteringLayer(view: Resolution, object: Entity, rect: Rect, textures: Textures): number {
  const isPlate = (other: Entity): boolean =>
    !other.kind &&
    !isMend(other) &&
    other.fields.has('texture') &&
    byDrawingOrder(layerOf(view, other), layerOf(view, object)) < 0 &&
    intersection(rectOf(other, textures), rect) !== undefined;
  const plates = view.objectsOf(object.panel ?? '').filter(isPlate);
  return Math.max(floorOf(view, object.panel ?? '') - 1, ...plates.map((plate) => layerOf(view, plate).z));
}

function freeName(model: Model, revision: Id, panel: Id, wanted: string): string {
  const views = [model.resolve(revision), model.inherited(revision)];
  let name = wanted;
  for (let number = 2; views.some((view) => view.find('object', name, panel) ?? view.find('control', name)); number++)
    name = `${wanted}${number}`;
  return name;
}

/** Covers an object's painted twin and gives it lettering, in place of the mends that it has. It may be a removed one. */
export function mendArtwork(model: Model, revision: Id, id: Id, pictures: MendPictures, textures: Textures): Change[] {
  const view = model.resolve(revision);
  const object = view.entity(id);
  const { name, painted, mends } = twinOf(model, revision, id);
  return rehearse(model, (trial) => {
    const put = (role: MendRole, panel: Id, picture: MendPicture, more: Record<string, Value>): void => {
      const { x, y, width, height, texture } = picture;
      const fields = { width, height, texture, flatten: true, ...more };
      const present = mends[role]?.id;
      if (present) {
        trial.apply(setFields(trial, revision, [present], Object.entries(fields)));
        trial.apply(moveObjects(trial, revision, [[present, { x, y }]]));
      } else {
        const start = { name: freeName(trial, revision, panel, `${name}_${role}`), 'pos2d.x': x, 'pos2d.y': y };
        trial.apply(addObject(trial, revision, panel, { ...start, ...fields }).changes);
      }
    };

    const { Cover: cover, Lettering: lettering } = pictures;
    if (cover) {
      if (!painted?.panel) throw new EditError(`The panel on which ${name} is painted is gone.`);
      put('Cover', painted.panel, cover, { z: floorOf(view, painted.panel) - 2 });
    }
    if (lettering) {
      if (!object?.panel) throw new EditError(`${name} is gone, so it cannot have lettering.`);
      const group = asText(object.fields.get('group')) || object.name;
      const z = letteringLayer(view, object, lettering, textures);
      put('Lettering', object.panel, lettering, { z, group });
      const raised: [string, Value][] = z < layerOf(view, object).z ? [] : [['z', z + 1]];
      trial.apply(setFields(trial, revision, [id], [['group', group], ...raised]));
    }
    const unwanted = MEND_ROLES.filter((role) => role in pictures && !pictures[role]);
    trial.apply(
      removeEntities(
        trial,
        revision,
        unwanted.flatMap((role) => mends[role]?.id ?? []),
      ),
    );
  });
}
