import type { Entity } from '../entity';
import { partsOf } from '../parts';
import { asNumber } from '../value';
import { EYES } from './fields';
import { asVector, lengthOf, unit, type Vector } from './vectors';

export const USUAL_FOV_DEG = 60;

export interface Eye {
  readonly name: string;
  readonly position: Vector;
  readonly direction: Vector;
  readonly fovDeg: number;
}

/** In the order of their names. */
export function eyesOf(cockpit: Entity): Eye[] {
  return [...partsOf(cockpit.fields, EYES)].flatMap(([name, fields]) => {
    const [position, given] = [asVector(fields.get('position')), asVector(fields.get('direction'))];
    const direction: Vector = given && lengthOf(given) > 0 ? unit(given) : [0, 0, 1];
    return position ? { name, position, direction, fovDeg: asNumber(fields.get('fov_deg')) ?? USUAL_FOV_DEG } : [];
  });
}
