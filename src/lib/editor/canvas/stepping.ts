import { across, along, gapBetween, type Axis } from '$lib/model/axes';
import type { Rect } from '$lib/model/placement';

/** Straying from the row or column counts this many times as much as distance along it. */
const STRAY_COST = 4;

/** The nearest in one direction, with a liking for its own row or column. */
export function nearestTowards<Item extends { readonly rect: Rect }>(
  from: Rect,
  items: readonly Item[],
  axis: Axis,
  sign: number,
): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const centres = (on: Axis): number => along(item.rect, on, 0.5) - along(from, on, 0.5);
    // One whose centre is still alongside lies in the other direction.
    const isAhead = (along(item.rect, axis, 0.5) - along(from, axis, sign > 0 ? 1 : 0)) * sign > 0;
    const stray = Math.max(0, gapBetween(from, item.rect, across(axis))) * STRAY_COST + Math.abs(centres(across(axis)));
    const cost = centres(axis) * sign + stray;
    if (isAhead && cost < least) [best, least] = [item, cost];
  }
  return best;
}
