// How a cockpit's mesh groups move. gl-matrix turns x towards y about z, as Orbiter's MGROUP_ROTATE does, so its
// matrices need no mirroring here. In Orbiter's left-handed frame that is clockwise, looking against the axis.
import { mat4 } from 'gl-matrix';
import type { Entity } from '../entity';
import { partsOf } from '../parts';
import { positionsOf } from '../positions';
import type { Resolution } from '../resolution';
import { asNumber, asNumbers, asText, type Fields } from '../value';
import { GROUPS } from './fields';
import { asVector, minus, plus, type Vector } from './vectors';

const ZERO: Vector = [0, 0, 0];

/** How things stand, in a run or at rest. */
export interface Standing {
  /** From 0 in the control's first position to 1 in its last. */
  travelOf(control: Entity): number;
  matrixOf(animation: string, part: string | undefined): mat4 | undefined;
}

export interface MovingGroup {
  readonly address: string;
  /** Nothing where it lies as the mesh has it. */
  matrixIn(standing: Standing): mat4 | undefined;
}

/** How far a state is along the control's positions, or from its `min` to its `max`. A broken one is at the start. */
export function travelAt(control: Fields, state: number): number {
  const { length } = positionsOf(control);
  const [min = 0, max = 1] = length > 0 ? [0, length - 1] : ['min', 'max'].map((key) => asNumber(control.get(key)));
  return Math.max(0, Math.min(1, (state - min) / (max - min))) || 0;
}

/** It is turned, and then slid. */
function movedBy(fields: Fields, travel: number): mat4 {
  const [origin = ZERO, axis = [1, 0, 0] as const, by = ZERO] = ['origin', 'axis', 'by'].map((key) =>
    asVector(fields.get(key)),
  );
  const [first = 0, last = first] = asNumbers(fields.get('angles_deg'));
  // In doubles, where the library's own would be floats.
  const matrix = mat4.fromTranslation(Array<number>(16), plus(origin, by, travel));
  mat4.rotate(matrix, matrix, ((first + (last - first) * travel) * Math.PI) / 180, axis);
  return mat4.translate(matrix, matrix, minus(ZERO, origin));
}

/** With both a control and an animation, the animation carries what the control moves. */
export function movingGroupsOf(view: Resolution, cockpit: Entity): MovingGroup[] {
  return [...partsOf(cockpit.fields, GROUPS)].flatMap(([address, fields]) => {
    const control = view.entity(view.find('control', asText(fields.get('control')) ?? '') ?? '');
    const [animation, part] = [asText(fields.get('animation')), asText(fields.get('animation_part'))];
    const matrixIn = (standing: Standing): mat4 | undefined => {
      const own = control && movedBy(fields, standing.travelOf(control));
      const carrier = animation ? standing.matrixOf(animation, part) : undefined;
      return own && carrier ? mat4.multiply(own, carrier, own) : (own ?? carrier);
    };
    return control || animation ? { address, matrixIn } : [];
  });
}
