import { groupBy } from '$lib/model/maps';
import type { Part } from '../../part';

/** One way by which power could get from one point to another, or to a point from nowhere. */
export interface Route {
  readonly part: Part;
  readonly from?: string;
  readonly to: string;
  readonly isOneWay?: boolean;
  isClear(): boolean;
}

interface Trail {
  /** Nothing once it has reached a source. */
  readonly point: string | undefined;
  readonly blockers: readonly Part[];
  /** Going against a wire's direction counts a little, so that a bus is traced to its own battery before a cross-tie. */
  readonly cost: number;
}

const AGAINST_THE_WIRE = 0.01;

/**
 * What is open on the way from a point to a source that has the fewest such things, the nearest first. Nothing if no
 * way leads to a source.
 */
export function blockersOn(routes: readonly Route[], start: string): readonly Part[] | undefined {
  const ways = routes.flatMap((route) => [
    { route, at: route.to, next: route.from, cost: 0 },
    ...(route.from === undefined || route.isOneWay
      ? []
      : [{ route, at: route.from, next: route.to, cost: AGAINST_THE_WIRE }]),
  ]);
  const byPoint = groupBy(ways, ({ at }) => at);
  const reached = new Set<string>();
  const trails: Trail[] = [{ point: start, blockers: [], cost: 0 }];
  for (let trail = trails.pop(); trail; trail = trails.sort((a, b) => b.cost - a.cost).pop()) {
    if (trail.point === undefined) return trail.blockers;
    if (reached.has(trail.point)) continue;
    reached.add(trail.point);
    for (const { route, next, cost } of byPoint.get(trail.point) ?? []) {
      const blockers = route.isClear() ? trail.blockers : [...trail.blockers, route.part];
      trails.push({ point: next, blockers, cost: trail.cost + cost + blockers.length - trail.blockers.length });
    }
  }
  return undefined;
}

/** A point, and all that are joined to it by something that conducts. */
export function pointsJoinedTo(routes: readonly Route[], start: string): Set<string> {
  const ways = routes.flatMap(({ from, to, isClear, part }) =>
    // The two sides of an inverter are apart, and it is its own output.
    from === undefined || to === part.name || !isClear()
      ? []
      : [
          { at: from, next: to },
          { at: to, next: from },
        ],
  );
  const [byPoint, joined] = [groupBy(ways, ({ at }) => at), new Set([start])];
  for (const point of joined) for (const { next } of byPoint.get(point) ?? []) joined.add(next);
  return joined;
}
