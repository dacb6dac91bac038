import type { Point, Rect } from '$lib/model/placement';

/** Which edges a resize handle moves: -1 the left or top, 1 the right or bottom. */
export type Handle = Point;

export const HANDLE_PX = 7;
export const REACH_PX = 6;
/** On anything smaller the handles would leave nothing to drag it by. */
const SMALLEST_SIDE_PX = { corners: 26, sides: 56 };

/** The handles of a rectangle on screen, each with its position. */
export function handlesOf({ x, y, width, height }: Rect): { handle: Handle; at: Point }[] {
  if (Math.max(width, height) < SMALLEST_SIDE_PX.corners) return [];
  const along = (length: number): number[] => (length < SMALLEST_SIDE_PX.sides ? [-1, 1] : [-1, 0, 1]);
  const handles = along(width).flatMap((column) => along(height).map((row) => ({ x: column, y: row })));
  return handles
    .filter((handle) => handle.x !== 0 || handle.y !== 0)
    .map((handle) => ({
      handle,
      at: { x: x + ((handle.x + 1) / 2) * width + handle.x, y: y + ((handle.y + 1) / 2) * height + handle.y },
    }));
}

export function handleAt(rect: Rect, { x, y }: Point): Handle | undefined {
  return handlesOf(rect).find(({ at }) => Math.abs(at.x - x) <= REACH_PX && Math.abs(at.y - y) <= REACH_PX)?.handle;
}

export function cursorFor({ x, y }: Handle): string {
  return x === 0 ? 'ns-resize' : y === 0 ? 'ew-resize' : x === y ? 'nwse-resize' : 'nesw-resize';
}
