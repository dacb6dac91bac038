import { boundsOf, type Rect } from '$lib/model/placement';

/** Few enough to search at each change, and enough for a tile full of gauges. */
export const MOST_STALE_RECTS = 32;

const areaOf = ({ width, height }: Rect): number => width * height;

/**
 * Adds to a short list of what has to be painted. One box around them all would take in whatever lies between two
 * changes, so a rectangle joins another only if that is less to paint, or if the list is full. The order is kept.
 */
export function addStale(rects: Rect[], rect: Rect): void {
  let [best, leastWaste] = [-1, Infinity];
  // A drop of a thousand objects comes here for each, so no box is made until one is chosen.
  rects.forEach((other, index) => {
    const width = Math.max(other.x + other.width, rect.x + rect.width) - Math.min(other.x, rect.x);
    const height = Math.max(other.y + other.height, rect.y + rect.height) - Math.min(other.y, rect.y);
    const waste = width * height - areaOf(other) - areaOf(rect);
    if (waste < leastWaste) [best, leastWaste] = [index, waste];
  });
  const other = rects[best];
  if (other && (leastWaste < 0 || rects.length >= MOST_STALE_RECTS)) rects[best] = boundsOf([other, rect]) ?? rect;
  else rects.push(rect);
}
