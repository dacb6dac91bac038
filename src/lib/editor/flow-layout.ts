// Boxes in columns from left to right, with curves between them. The revision graph and the systems diagram share it.
import type { Id } from '$lib/model/ids';
import type { Point, Rect } from '$lib/model/placement';
import { graphlib, layout } from '@dagrejs/dagre';

export interface Pair {
  readonly from: Id;
  readonly to: Id;
  /** A heavier link is kept shorter and straighter. 1 if unset. */
  readonly weight?: number;
}

export interface Spacing {
  /** Of each box. */
  readonly width: number;
  readonly height: number;
  readonly rowGap: number;
  readonly columnGap: number;
  readonly margin: number;
}

export interface Flow {
  readonly width: number;
  readonly height: number;
  readonly rects: ReadonlyMap<Id, Rect>;
  /** For each pair, in their order: from the side of one box to the side of the other. */
  readonly routes: readonly (readonly Point[])[];
}

/** Level at each point, so that a link leaves and arrives square to its boxes. */
export function curveThrough(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
  });
  return steps.join('');
}

export function layOutFlow(ids: readonly Id[], pairs: readonly Pair[], spacing: Spacing): Flow {
  const { width, height, rowGap, columnGap, margin } = spacing;
  const graph = new graphlib.Graph();
  const edgesep = rowGap / 2;
  graph.setGraph({ rankdir: 'LR', nodesep: rowGap, edgesep, ranksep: columnGap, marginx: margin, marginy: margin });
  for (const id of ids) graph.setNode(id, { width, height });
  for (const { from, to, weight = 1 } of pairs) graph.setEdge(from, to, { weight });
  layout(graph);

  const middleOf = (id: Id): Point => graph.node(id) as Point;
  const columns = new Set(ids.map((id) => middleOf(id).x));
  const routes = pairs.map(({ from, to }) => {
    const [start, end] = [middleOf(from), middleOf(to)];
    // In a cycle, one link has to run from right to left.
    const half = (Math.sign(end.x - start.x) * width) / 2;
    // A long link passes level between the boxes of each column in its way.
    const passes = (graph.edge(from, to) as { points: Point[] }).points
      .filter(({ x }) => columns.has(x) && (x - start.x) * (x - end.x) < 0)
      .flatMap(({ x, y }) => [-1, 1].map((side) => ({ x: x + side * half, y })));
    return [{ x: start.x + half, y: start.y }, ...passes, { x: end.x - half, y: end.y }];
  });
  const rects = new Map(
    ids.map((id) => [id, { x: middleOf(id).x - width / 2, y: middleOf(id).y - height / 2, width, height }]),
  );
  const size = graph.graph() as Partial<Rect>;
  return { width: size.width ?? 0, height: size.height ?? 0, rects, routes };
}
