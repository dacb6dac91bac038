import type { Rect } from './placement';

export const AXES = ['x', 'y'] as const;
export type Axis = (typeof AXES)[number];

export function across(axis: Axis): Axis {
  return axis === 'x' ? 'y' : 'x';
}

export function lengthOf(rect: Rect, axis: Axis): number {
  return axis === 'x' ? rect.width : rect.height;
}

/** The left or top edge at 0, the centre at 0.5, and the right or bottom edge at 1. */
export function along(rect: Rect, axis: Axis, share: number): number {
  return rect[axis] + lengthOf(rect, axis) * share;
}

/** The room between two rectangles on one axis. It is negative where they overlap. */
export function gapBetween(a: Rect, b: Rect, axis: Axis): number {
  return Math.max(a[axis], b[axis]) - Math.min(along(a, axis, 1), along(b, axis, 1));
}
