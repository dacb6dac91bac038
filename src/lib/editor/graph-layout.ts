import type { Id } from '$lib/model/ids';
import type { Rect } from '$lib/model/placement';
import { youngestOf, type Revision, type Revisions } from '$lib/model/revisions';
import { curveThrough, layOutFlow } from './flow-layout';

const SPACING = { width: 184, height: 52, rowGap: 22, columnGap: 64, margin: 24 };

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { readonly revision: Revision; readonly rect: Rect }[];
  readonly links: readonly { readonly parent: Id; readonly child: Id; readonly path: string }[];
}

/** Parents to the left of their children. A link that only repeats a longer way is left out, unless it is in a cycle. */
export function layOutGraph(revisions: Revisions): GraphLayout {
  const pairs = [...revisions.values()].flatMap(({ id: to, parents, cycle }) => {
    const known = [...new Set(parents)].filter((id) => revisions.has(id) && id !== to);
    return (cycle ? known : youngestOf(revisions, known)).map((from) => ({ from, to }));
  });
  const { width, height, rects, routes } = layOutFlow([...revisions.keys()], pairs, SPACING);
  const links = pairs.map(({ from, to }, index) => ({
    parent: from,
    child: to,
    path: curveThrough(routes[index] ?? []),
  }));
  const nodes = [...revisions.values()].flatMap((revision) => {
    const rect = rects.get(revision.id);
    return rect ? { revision, rect } : [];
  });
  return { width, height, nodes, links };
}
