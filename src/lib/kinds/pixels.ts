// Rectangles within a placement.
import type { FieldSpec } from '$lib/model/fields';
import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import type { Point, Rect } from '$lib/model/placement';
import { asNumber, type Fields } from '$lib/model/value';
import { capitalised } from '$lib/model/words';

const SIDES = ['x', 'y', 'width', 'height'] as const;

/** `PREFIX.x`, `y`, `width` and `height`. */
export function rectFields(prefix: string, help: string, more: Partial<FieldSpec>): FieldSpec[] {
  return SIDES.map((side) => {
    const isSize = side.length > 1;
    return {
      key: `${prefix}.${side}`,
      label: capitalised(side),
      help,
      type: 'integer',
      unit: 'px',
      min: isSize ? 1 : -MAX_PANEL_SIDE_PX,
      max: MAX_PANEL_SIDE_PX,
      row: `${capitalised(prefix)} ${isSize ? 'size' : 'at'}`,
      ...more,
    };
  });
}

/** What those fields say, with `usual` for any that is unset or faulty. */
export function rectAt(placement: Fields, prefix: string, usual: Rect): Rect {
  const [x = 0, y = 0, width = 0, height = 0] = SIDES.map((side) => {
    const value = asNumber(placement.get(`${prefix}.${side}`));
    const isSound = value !== undefined && Math.abs(value) <= MAX_PANEL_SIDE_PX && (side.length === 1 || value >= 1);
    return Math.round(isSound ? value : usual[side]);
  });
  return { x, y, width, height };
}

/** All four edges count as inside, as they do for the simulator's switches. */
export function isWithin({ x, y }: Point, rect: Rect): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

/** A whole number within limits, whatever the file says. */
export function wholeAt(fields: Fields, key: string, least: number, most: number): number | undefined {
  const value = asNumber(fields.get(key));
  return value === undefined ? undefined : Math.max(least, Math.min(most, Math.round(value)));
}
