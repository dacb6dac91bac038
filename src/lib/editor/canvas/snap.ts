import { across, along, AXES, gapBetween, lengthOf, type Axis } from '$lib/model/axes';
import type { Rect } from '$lib/model/placement';
import type { Guide } from '../stored-aids';

/** What there is to snap to, in panel pixels. */
export interface Surroundings {
  /** Their edges and centres attract. */
  readonly neighbours: readonly Rect[];
  /** Gaps are measured among these. */
  readonly inSight: readonly Rect[];
  readonly panel: Rect;
  readonly guides: readonly Guide[];
  readonly gridPx?: number;
  /** How far a snap may pull. */
  readonly pullPx: number;
}

/** A stroke at `at` on its axis, which runs across that axis from `from` to `to`. */
export interface SnapLine extends Guide {
  readonly from: number;
  readonly to: number;
}

/** Why something lies where it does: what it is level with, and the gaps that are equal. */
export interface SnapMarks {
  readonly lines: readonly SnapLine[];
  readonly gaps: readonly SnapLine[];
}

/** Own share and the other's, as in `along`: like with like, or edge against edge. */
const PAIRS = [
  [0, 0],
  [0.5, 0.5],
  [1, 1],
  [0, 1],
  [1, 0],
] as const;
const SHARES = [0, 0.5, 1];
/** Centres fall on half pixels, and positions do not. */
const HALF_PX = 0.5;
/** How many on either side in a row have gaps that are repeated. */
const ROW_DEPTH = 3;

/** The nearest place within reach, or else the grid's. */
function pulled(wanted: number, places: readonly number[], { pullPx, gridPx }: Surroundings): number {
  const distance = (place: number): number => Math.abs(place - wanted);
  const nearest = places
    .map(Math.floor)
    .reduce((best, place) => (distance(place) < distance(best) ? place : best), Infinity);
  if (distance(nearest) <= pullPx) return nearest;
  return gridPx ? Math.round(wanted / gridPx) * gridPx : wanted;
}

function guidesOn(axis: Axis, { guides }: Surroundings): number[] {
  return guides.filter((guide) => guide.axis === axis).map(({ at }) => at);
}

/** Its row or column: the nearest on either side, and the pairs with a gap that it could repeat. */
function rowOf(
  rect: Rect,
  axis: Axis,
  { inSight }: Surroundings,
): { before?: Rect; after?: Rect; pairs: [Rect, Rect][] } {
  const row = inSight
    .filter((other) => gapBetween(rect, other, across(axis)) < 0 && gapBetween(rect, other, axis) >= 0)
    .sort((a, b) => a[axis] - b[axis]);
  const before = row.filter((other) => other[axis] < rect[axis]).slice(-ROW_DEPTH);
  const after = row.filter((other) => other[axis] > rect[axis]).slice(0, ROW_DEPTH);
  const pairs = [before, after].flatMap((side) =>
    side.flatMap((other, index): [Rect, Rect][] => {
      const next = side[index + 1];
      const facesNext = next && gapBetween(other, next, axis) > 0 && gapBetween(other, next, across(axis)) < 0;
      return facesNext ? [[other, next]] : [];
    }),
  );
  return { before: before.at(-1), after: after[0], pairs };
}

/** Where a moved rectangle's left or top edge goes. `also` are further places for it. */
export function snapStart(rect: Rect, axis: Axis, around: Surroundings, also: readonly number[] = []): number {
  const length = lengthOf(rect, axis);
  const { before, after, pairs } = rowOf(rect, axis, around);
  const gaps = pairs.map(([a, b]) => gapBetween(a, b, axis));
  const places = [
    ...also,
    ...guidesOn(axis, around).flatMap((at) => SHARES.map((share) => at - length * share)),
    ...around.neighbours.flatMap((other) => PAIRS.map(([own, its]) => along(other, axis, its) - length * own)),
    ...SHARES.map((share) => along(around.panel, axis, share) - length * share),
    ...(before ? gaps.map((gap) => along(before, axis, 1) + gap) : []),
    ...(after ? gaps.map((gap) => after[axis] - gap - length) : []),
    ...(before && after ? [(along(before, axis, 1) + after[axis] - length) / 2] : []),
  ];
  return pulled(rect[axis], places, around);
}

/** Where a single edge or a guide goes. `shares` are the parts of the others that attract it. */
export function snapEdge(at: number, axis: Axis, around: Surroundings, shares: readonly number[] = [0, 1]): number {
  const edges = [...around.neighbours, around.panel].flatMap((other) =>
    shares.map((share) => along(other, axis, share)),
  );
  return pulled(at, [...guidesOn(axis, around), ...edges], around);
}

/** The lines on which the given parts of a rectangle are level with something. */
export function levelLines(
  rect: Rect,
  axis: Axis,
  around: Surroundings,
  shares: readonly number[] = SHARES,
): SnapLine[] {
  return shares.flatMap((share) => {
    const at = along(rect, axis, share);
    const isLevel = (place: number): boolean => Math.abs(place - at) <= HALF_PX;
    const level = around.neighbours.filter((other) =>
      PAIRS.some(([own, its]) => own === share && isLevel(along(other, axis, its))),
    );
    if ([along(around.panel, axis, share), ...guidesOn(axis, around)].some(isLevel)) level.push(around.panel);
    const ends = [rect, ...level].flatMap((each) => [0, 1].map((end) => along(each, across(axis), end)));
    return level.length > 0 ? { axis, at, from: Math.min(...ends), to: Math.max(...ends) } : [];
  });
}

function equalGaps(rect: Rect, axis: Axis, around: Surroundings): SnapLine[] {
  const { before, after, pairs } = rowOf(rect, axis, around);
  const other = across(axis);
  const lineOf = ([a, b]: readonly [Rect, Rect]): SnapLine => ({
    axis: other,
    at: Math.max(a[other], b[other]) - gapBetween(a, b, other) / 2,
    from: along(a, axis, 1),
    to: b[axis],
  });
  const own = [...(before ? [lineOf([before, rect])] : []), ...(after ? [lineOf([rect, after])] : [])];
  const all = [...own, ...pairs.map(lineOf)].filter(({ from, to }) => to > from);
  // An odd space cannot be halved, so the two gaps beside it may differ by a pixel.
  const areEqual = (a: SnapLine, b: SnapLine): boolean =>
    a !== b && Math.abs(a.to - a.from - (b.to - b.from)) <= Number(own.includes(a) && own.includes(b));
  return all.filter((gap) => (own.includes(gap) ? all : own).some((each) => areEqual(gap, each)));
}

export function marksOfMove(rect: Rect, around: Surroundings): SnapMarks {
  return {
    lines: AXES.flatMap((axis) => levelLines(rect, axis, around)),
    gaps: AXES.flatMap((axis) => equalGaps(rect, axis, around)),
  };
}
