import type { Entity } from './entity';
import { arrayOf } from './placement';
import { compareRanks, type Rank, type Resolution } from './resolution';
import { asNumber } from './value';

/** What decides whether a placement lies above or beneath another. */
export interface Layering {
  readonly z: number;
  readonly isArea: boolean;
  readonly rank: Rank;
}

export function layerOf(view: Resolution, entity: Entity): Layering {
  return {
    z: asNumber(entity.fields.get('z')) ?? 0,
    isArea: arrayOf(entity) === 'areas',
    rank: view.rankOf(entity.id),
  };
}

/** By `z`, objects before areas, then file order. The last drawn takes a click. */
export function byDrawingOrder(a: Layering, b: Layering): number {
  return a.z - b.z || Number(a.isArea) - Number(b.isArea) || compareRanks(a.rank, b.rank);
}
