import { boundsOf, grown, intersection, type Rect } from '$lib/model/placement';

/** Wide enough for the legend above a switch and its neighbours, by which a reviewer knows the place. */
const MARGIN_PX = 70;
const MIN_CROP = { width: 320, height: 220 };
/** Two crops of this size, side by side on a page, can still be read. */
const MAX_SHARED_PX = 560;
/** Differing pixels this close are one stroke of the brush. */
const STROKE_GAP_PX = 24;

export interface Cluster<T> {
  readonly rect: Rect;
  readonly items: readonly T[];
}

function gather<T>(parts: readonly Cluster<T>[], belong: (a: Rect, b: Rect) => boolean): Cluster<T>[] {
  const clusters: Cluster<T>[] = [];
  for (let part of parts) {
    // What has grown may reach others that its parts did not.
    for (let at; (at = clusters.findLastIndex(({ rect }) => belong(rect, part.rect))) >= 0;) {
      const both = [...clusters.splice(at, 1), part];
      part = { rect: boundsOf(both.map(({ rect }) => rect)) ?? part.rect, items: both.flatMap(({ items }) => items) };
    }
    clusters.push(part);
  }
  return clusters.sort((a, b) => a.rect.y - b.rect.y || a.rect.x - b.rect.x);
}

function sharesCrop(a: Rect, b: Rect): boolean {
  if (!intersection(grown(a, 2 * MARGIN_PX), b)) return false;
  const both = boundsOf([a, b]) ?? a;
  return (['width', 'height'] as const).every((side) => both[side] <= Math.max(MAX_SHARED_PX, a[side], b[side]));
}

function framed(rect: Rect, extent: Rect): Rect {
  const along = (start: 'x' | 'y', side: 'width' | 'height'): [number, number] => {
    const length = Math.min(Math.max(rect[side] + 2 * MARGIN_PX, MIN_CROP[side]), extent[side]);
    const centred = Math.round(rect[start] + (rect[side] - length) / 2);
    return [Math.max(extent[start], Math.min(centred, extent[start] + extent[side] - length)), length];
  };
  const [[x, width], [y, height]] = [along('x', 'width'), along('y', 'height')];
  return { x, y, width, height };
}

/** Rectangles within `extent` that show all of the parts that lie there, with those near one another together. */
export function cropsAround<T>(parts: readonly Cluster<T>[], extent: Rect): Cluster<T>[] {
  const visible = parts.flatMap(({ rect, items }) => {
    const within = intersection(rect, extent);
    return within ? [{ rect: within, items }] : [];
  });
  return gather(visible, sharesCrop).map(({ rect, items }) => ({ rect: framed(rect, extent), items }));
}

/** Where two pictures of `region` differ. Each has one number for a pixel, row by row. */
export function differingPatches(before: Uint32Array, after: Uint32Array, region: Rect): Rect[] {
  const { width, height } = region;
  const cells: Cluster<never>[] = [];
  for (let cellY = 0; cellY < height; cellY += STROKE_GAP_PX) {
    for (let cellX = 0; cellX < width; cellX += STROKE_GAP_PX) {
      let [left, top, right, bottom] = [width, height, -1, -1];
      for (let y = cellY; y < Math.min(cellY + STROKE_GAP_PX, height); y++) {
        for (let x = cellX; x < Math.min(cellX + STROKE_GAP_PX, width); x++) {
          if (before[y * width + x] === after[y * width + x]) continue;
          left = Math.min(left, x);
          right = Math.max(right, x);
          top = Math.min(top, y);
          bottom = y;
        }
      }
      const rect = { x: region.x + left, y: region.y + top, width: right - left + 1, height: bottom - top + 1 };
      if (right >= 0) cells.push({ rect, items: [] });
    }
  }
  return gather(cells, (a, b) => Boolean(intersection(grown(a, STROKE_GAP_PX), b))).map(({ rect }) => rect);
}
