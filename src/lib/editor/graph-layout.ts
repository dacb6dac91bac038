import type { Id } from '$lib/model/ids';
import type { Point, Rect } from '$lib/model/placement';
import { youngestOf, type Revision, type Revisions } from '$lib/model/revisions';
import { graphlib, layout } from '@dagrejs/dagre';

const NODE = { width: 184, height: 52 };
const MARGIN_PX = 24;

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { readonly revision: Revision; readonly rect: Rect }[];
  readonly links: readonly { readonly parent: Id; readonly child: Id; readonly path: string }[];
}

/** Level at each point, so that a link leaves and arrives square to its boxes. */
function curveThrough(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
  });
  return steps.join('');
}

/** Parents to the left of their children. A link that only repeats a longer way is left out, unless it is in a cycle. */
export function layOutGraph(revisions: Revisions): GraphLayout {
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 22, ranksep: 64, marginx: MARGIN_PX, marginy: MARGIN_PX });
  graph.setDefaultEdgeLabel(() => ({}));
  for (const id of revisions.keys()) graph.setNode(id, { ...NODE });
  const pairs = [...revisions.values()].flatMap(({ id: child, parents, cycle }) => {
    const known = [...new Set(parents)].filter((id) => revisions.has(id) && id !== child);
    return (cycle ? known : youngestOf(revisions, known)).map((parent) => ({ parent, child }));
  });
  for (const { parent, child } of pairs) graph.setEdge(parent, child);
  layout(graph);

  const middleOf = (id: Id): Point => graph.node(id) as Point;
  const links = pairs.map(({ parent, child }) => {
    const [from, to] = [middleOf(parent), middleOf(child)];
    const [left, right] = [from.x + NODE.width / 2, to.x - NODE.width / 2];
    // A long link passes level between the boxes of each column in its way.
    const columns = (graph.edge(parent, child) as { points: Point[] }).points.filter(({ x }) =>
      [...revisions.keys()].some((id) => middleOf(id).x === x && x > left && x < right),
    );
    const passes = columns.flatMap(({ x, y }) => [-1, 1].map((side) => ({ x: x + (side * NODE.width) / 2, y })));
    return { parent, child, path: curveThrough([{ x: left, y: from.y }, ...passes, { x: right, y: to.y }]) };
  });
  const nodes = [...revisions.values()].map((revision) => {
    const { x, y } = middleOf(revision.id);
    return { revision, rect: { x: x - NODE.width / 2, y: y - NODE.height / 2, ...NODE } };
  });
  const { width = 0, height = 0 } = graph.graph() as Partial<Rect>;
  return { width, height, nodes, links };
}
