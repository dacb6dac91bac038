// Sparse Gaussian elimination for networks, in the form of Grassmann, Taksar and Heyman: a pivot is the sum of what
// leaves its node, so nothing is ever subtracted. A general solver loses a leak of 1e-9 S beside a contact of 1e4 S, and
// those for JavaScript take tens of milliseconds where a step has one.
import { obtain } from '$lib/model/maps';

interface Line {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

interface Point {
  readonly links: Map<Point, Link>;
  /** What flows to the ground for each unit of its level, and what flows in regardless. */
  ground: number;
  feed: number;
  pivot: number;
  level: number;
}

/** What flows into one point for each unit of level at `source`. */
interface Link {
  readonly source: Point;
  weight: number;
}

interface Stage {
  readonly point: Point;
  /** With each of the neighbours that are left: into the point, and out of it. */
  readonly ties: readonly { readonly inward: Link; readonly outward: Link }[];
  /** The paths through the point, each with the direct link that takes its place. */
  readonly bypasses: readonly { readonly inward: Link; readonly outward: Link; readonly direct: Link }[];
}

function linkInto(target: Point, source: Point): Link {
  return obtain(target.links, source, () => ({ source, weight: 0 }));
}

/** Takes the points with the fewest neighbours first, so that a tree gains no links at all. */
function plan(points: readonly Point[]): Stage[] {
  const left = new Set(points);
  const stages: Stage[] = [];
  let most = 1;
  while (left.size > 0) {
    const before = stages.length;
    for (const point of left) {
      const neighbours = [...point.links.keys()].filter((other) => left.has(other));
      if (neighbours.length > most) continue;
      const ties = neighbours.map((other) => ({ inward: linkInto(point, other), outward: linkInto(other, point) }));
      const bypasses = ties.flatMap(({ inward }) =>
        neighbours
          .filter((target) => target !== inward.source)
          .map((target) => ({ inward, outward: linkInto(target, point), direct: linkInto(target, inward.source) })),
      );
      stages.push({ point, ties, bypasses });
      left.delete(point);
    }
    most = stages.length > before ? 1 : most + 1;
  }
  return stages;
}

/** The shape of a network, worked out once and then solved for any lines along its branches. */
export class Elimination {
  readonly #points: readonly Point[];
  readonly #ends: readonly { from?: Point; to?: Point; forward?: Link; backward?: Link }[];
  readonly #stages: readonly Stage[];
  readonly #reversed: readonly Stage[];
  readonly #links: readonly Link[];
  readonly #levels: Float64Array;

  /** `ends` are the numbers of each branch's nodes, with -1 for the ground. */
  constructor(size: number, ends: readonly (readonly [from: number, to: number])[]) {
    this.#points = Array.from({ length: size }, () => ({ links: new Map(), ground: 0, feed: 0, pivot: 0, level: 0 }));
    this.#ends = ends.map(([start, end]) => {
      const [from, to] = [this.#points[start], this.#points[end]];
      if (from === to) return {};
      return from && to ? { from, to, forward: linkInto(to, from), backward: linkInto(from, to) } : { from };
    });
    this.#stages = plan(this.#points);
    this.#reversed = this.#stages.toReversed();
    this.#links = this.#points.flatMap(({ links }) => [...links.values()]);
    this.#levels = new Float64Array(size);
  }

  /** The level of each node. `a` and `b` must not be negative. */
  solve(lines: readonly Line[], leak: number): Float64Array {
    this.#fill(lines, leak);
    for (const { point, ties, bypasses } of this.#stages) {
      point.pivot = point.ground;
      for (const { outward } of ties) point.pivot += outward.weight;
      for (const { inward, outward } of ties) {
        inward.source.ground += (point.ground * inward.weight) / point.pivot;
        inward.source.feed += (point.feed * outward.weight) / point.pivot;
      }
      for (const { inward, outward, direct } of bypasses)
        direct.weight += (inward.weight * outward.weight) / point.pivot;
    }
    for (const { point, ties } of this.#reversed) {
      let inflow = point.feed;
      for (const { inward } of ties) inflow += inward.weight * inward.source.level;
      point.level = inflow / point.pivot;
    }
    this.#points.forEach(({ level }, index) => (this.#levels[index] = level));
    return this.#levels;
  }

  #fill(lines: readonly Line[], leak: number): void {
    for (const link of this.#links) link.weight = 0;
    for (const point of this.#points) {
      point.ground = leak;
      point.feed = 0;
    }
    lines.forEach(({ a, b, c }, index) => {
      const { from, to, forward, backward } = this.#ends[index] ?? {};
      if (!from) return;
      from.feed -= c;
      if (to && forward && backward) {
        to.feed += c;
        forward.weight += a;
        backward.weight += b;
      } else from.ground += a;
    });
  }
}
