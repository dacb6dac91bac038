import { boundsOf, type Rect } from '$lib/model/placement';

/** Few enough to search at each change, and enough for a tile full of gauges. */
export const MOST_STALE_RECTS = 32;

const areaOf = ({ width, height }: Rect): number => width * height;

/**
 * Adds to a short list of what has to be painted. One box around them all would take in whatever lies between two
 * changes, so a rectangle joins another only if that is less to paint, or if the list is full. The order is kept.
 */
export function addStale(rects: Rect[], rect: Rect): void {
  let best: { index: number; joined: Rect; waste: number } | undefined;
  for (const [index, other] of rects.entries()) {
    const joined = boundsOf([other, rect]) ?? rect;
    const waste = areaOf(joined) - areaOf(other) - areaOf(rect);
    if (!best || waste < best.waste) best = { index, joined, waste };
  }
  if (best && (best.waste < 0 || rects.length >= MOST_STALE_RECTS)) rects[best.index] = best.joined;
  else rects.push(rect);
}
