import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import type { Rect } from '$lib/model/placement';
import { graphlib } from '@dagrejs/dagre';
import { curveThrough, layOutFlow, type Flow, type Pair } from '../flow-layout';

const SPACING = { width: 136, height: 42, rowGap: 12, columnGap: 34, margin: 0 };
/** As between columns, so that loose boxes line up with the rest. */
const ISLAND_GAP_PX = SPACING.columnGap;
/** About that of the room between the side panes. */
const ASPECT = 1.4;

export interface Shape {
  readonly ids: readonly Id[];
  readonly pairs: readonly (Pair & { readonly key: string })[];
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly rects: ReadonlyMap<Id, Rect>;
  /** By the key of each pair. */
  readonly paths: ReadonlyMap<string, string>;
}

/** From the right side of one box to the left side of another, wherever that lies. */
export function curveBetween(from: Rect, to: Rect): string {
  const [left, top, right, bottom] = [from.x + from.width, from.y + from.height / 2, to.x, to.y + to.height / 2];
  const reach = Math.max(2 * SPACING.columnGap, (right - left) / 2);
  // Within one row, it bows out of the way of the boxes between.
  const bow = top === bottom && Math.abs(right - left) > SPACING.width ? SPACING.height : 0;
  return `M${left} ${top}C${left + reach} ${top - bow} ${right - reach} ${bottom - bow} ${right} ${bottom}`;
}

function islandsOf({ ids, pairs }: Shape): Shape[] {
  const graph = new graphlib.Graph();
  for (const id of ids) graph.setNode(id);
  for (const { from, to } of pairs) graph.setEdge(from, to);
  const numbers = new Map(graphlib.alg.components(graph).flatMap((members, index) => members.map((id) => [id, index])));
  const pairsOf = groupBy(pairs, ({ from }) => numbers.get(from));
  return [...groupBy(ids, (id) => numbers.get(id))].map(([index, own]) => ({
    ids: own,
    pairs: pairsOf.get(index) ?? [],
  }));
}

/** Each network is laid out by itself and the networks fill rows, or everything unwired would make one tall column. */
export function layOutDiagram(shape: Shape): Layout {
  const islands = islandsOf(shape)
    .map((island): Shape & Flow => ({ ...island, ...layOutFlow(island.ids, island.pairs, SPACING) }))
    .sort((a, b) => b.height - a.height);
  const area = islands.reduce((sum, { width, height }) => sum + (width + ISLAND_GAP_PX) * (height + ISLAND_GAP_PX), 0);
  const room = Math.max(Math.sqrt(area * ASPECT), ...islands.map(({ width }) => width));
  const [rects, paths] = [new Map<Id, Rect>(), new Map<string, string>()];
  let [left, top, width, height] = [0, 0, 0, 0];
  for (const island of islands) {
    if (left > 0 && left + island.width > room) [left, top] = [0, height + ISLAND_GAP_PX];
    for (const [id, rect] of island.rects) rects.set(id, { ...rect, x: rect.x + left, y: rect.y + top });
    for (const [index, { key }] of island.pairs.entries())
      paths.set(key, curveThrough((island.routes[index] ?? []).map(({ x, y }) => ({ x: x + left, y: y + top }))));
    [width, height] = [Math.max(width, left + island.width), Math.max(height, top + island.height)];
    left += island.width + ISLAND_GAP_PX;
  }
  return { width, height, rects, paths };
}
