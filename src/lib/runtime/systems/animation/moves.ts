// The parts of an animation. Their space is the panel's pixels: x to the right, y down, z into the screen.
import { MOVING_PARTS, partsOf } from '$lib/model/parts';
import { portable } from '$lib/model/portable';
import { asNumber, asNumbers, asText, type Fields } from '$lib/model/value';
import { mat4, vec3 } from 'gl-matrix';

export type Vector = [x: number, y: number, z: number];

export interface Move {
  readonly type: string;
  readonly axis: Vector;
  readonly origin: Vector;
  readonly by: Vector;
  readonly factor: Vector;
  readonly degrees: number;
  readonly span: readonly [from: number, to: number];
  readonly parent?: string;
  readonly parentAnimation?: string;
}

function vectorOf(fields: Fields, key: string, usual: Vector): Vector {
  const given = asNumbers(fields.get(key));
  return given.length === 0 ? usual : [given[0] ?? 0, given[1] ?? 0, given[2] ?? (key === 'factor' ? 1 : 0)];
}

export function movesOf(fields: Fields): Map<string, Move> {
  return new Map(
    [...partsOf(fields, MOVING_PARTS)].map(([name, own]) => {
      const [from = 0, to = 1] = asNumbers(own.get('span'));
      const move: Move = {
        type: asText(own.get('type')) ?? 'rotate',
        axis: vectorOf(own, 'axis', [0, 0, 1]),
        origin: vectorOf(own, 'origin', [0, 0, 0]),
        by: vectorOf(own, 'by', [0, 0, 0]),
        factor: vectorOf(own, 'factor', [1, 1, 1]),
        degrees: asNumber(own.get('angle_deg')) ?? 0,
        span: [from, to],
        parent: asText(own.get('parent')),
        parentAnimation: asText(own.get('parent_animation')),
      };
      return [name, move];
    }),
  );
}

/** In doubles, where the library's own would be floats. */
export const identity = (): mat4 => mat4.identity(Array<number>(16));

/** Applies one part, at a state of its animation, within `matrix`. */
export function applyMove(matrix: mat4, { type, axis, origin, by, factor, degrees, span }: Move, state: number): mat4 {
  const share = Math.max(0, Math.min(1, (state - span[0]) / (span[1] - span[0])));
  if (share === 0) return matrix;
  if (type === 'translate') return mat4.translate(matrix, matrix, vec3.scale([0, 0, 0], by, share));
  mat4.translate(matrix, matrix, origin);
  if (type === 'scale') mat4.scale(matrix, matrix, vec3.lerp([0, 0, 0], [1, 1, 1], factor, share));
  else mat4.rotate(matrix, matrix, (degrees * share * Math.PI) / 180, axis);
  return mat4.translate(matrix, matrix, vec3.negate([0, 0, 0], origin));
}

/** The turn about an axis, in degrees from -180 to 180, that takes `from` nearest to `to`. None if `to` is the axis. */
export function turnTowards(axis: Vector, from: Vector, to: Vector): number | undefined {
  const unit = vec3.normalize([0, 0, 0], axis);
  const across = vec3.dot(unit, vec3.cross([0, 0, 0], from, to));
  const along = vec3.dot(from, to) - vec3.dot(from, unit) * vec3.dot(to, unit);
  return Math.hypot(across, along) < 1e-12 ? undefined : portable((Math.atan2(across, along) * 180) / Math.PI);
}
