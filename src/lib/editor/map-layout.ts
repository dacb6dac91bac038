import { neighborOf, OPPOSITE, type Direction } from '$lib/model/edits/neighbors';
import { DIRECTIONS } from '$lib/model/entity-fields';
import type { Id } from '$lib/model/ids';
import type { Point } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';

export const NODE_PX = { x: 124, y: 24 };
export const PITCH_PX = { x: 156, y: 48 };
export const STEP: Record<Direction, Point> = {
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

export interface Link {
  readonly from: Id;
  readonly direction: Direction;
  readonly to: Id;
  /** The opposite direction leads back. */
  readonly isMutual: boolean;
}

export function linksOf(view: Resolution): Link[] {
  return view.all('panel').flatMap((panel) =>
    DIRECTIONS.flatMap((direction) => {
      const to = neighborOf(view, panel, direction);
      const isMutual = neighborOf(view, to, OPPOSITE[direction])?.id === panel.id;
      return to ? { from: panel.id, direction, to: to.id, isMutual } : [];
    }),
  );
}

/** The panels that links join to `start`, each in the cell that its link points at, or the next free one that way. */
function island(start: Id, links: readonly Link[]): Map<Id, Point> {
  const cells = new Map([[start, { x: 0, y: 0 }]]);
  const taken = new Set(['0 0']);
  const joins = ({ from, to }: Link): boolean => cells.has(from) !== cells.has(to);
  for (;;) {
    // Links that go both ways are the surer guide. Among them, the panel that was placed first has the say.
    const placed = [...cells.keys()];
    const age = ({ from, to }: Link): number => Math.max(placed.indexOf(from), placed.indexOf(to));
    const [link] = links.filter(joins).sort((a, b) => Number(b.isMutual) - Number(a.isMutual) || age(a) - age(b));
    if (!link) return cells;
    const isForward = cells.has(link.from);
    const step = STEP[isForward ? link.direction : OPPOSITE[link.direction]];
    let { x, y } = cells.get(isForward ? link.from : link.to) ?? step;
    while (taken.has(`${x} ${y}`)) [x, y] = [x + step.x, y + step.y];
    taken.add(`${x} ${y}`);
    cells.set(isForward ? link.to : link.from, { x, y });
  }
}

/** The middle of each panel on the map, in pixels. Groups that no link joins stand side by side. */
export function layOut(panels: readonly Id[], links: readonly Link[]): Map<Id, Point> {
  const LONERS_PER_COLUMN = 3;
  const degree = (id: Id): number => links.filter(({ from, to }) => from !== to && (from === id || to === id)).length;
  const centres = new Map<Id, Point>();
  const put = (id: Id, x: number, y: number): void =>
    void centres.set(id, { x: (x + 0.5) * PITCH_PX.x, y: (y + 0.5) * PITCH_PX.y });
  let [free, loners] = [0, 0];
  for (const start of panels.toSorted((a, b) => degree(b) - degree(a))) {
    if (centres.has(start)) continue;
    if (degree(start) === 0) {
      put(start, free + Math.floor(loners / LONERS_PER_COLUMN), loners++ % LONERS_PER_COLUMN);
      continue;
    }
    const cells = island(start, links);
    const [xs, ys] = [[...cells.values()].map(({ x }) => x), [...cells.values()].map(({ y }) => y)];
    for (const [id, { x, y }] of cells) put(id, free + x - Math.min(...xs), y - Math.min(...ys));
    free += Math.max(...xs) - Math.min(...xs) + 1;
  }
  return centres;
}

/** The middle of one side of a panel, or with `size` of the cell around it. */
export function sideOf({ x, y }: Point, direction: Direction, size = NODE_PX): Point {
  return { x: x + (STEP[direction].x * size.x) / 2, y: y + (STEP[direction].y * size.y) / 2 };
}

/** The corners of a link's line. It keeps to the gaps between the panels, so that it never seems to touch a third. */
export function routeOf(from: Point, direction: Direction, to: Point): Point[] {
  const back = OPPOSITE[direction];
  const [out, into] = [sideOf(from, direction, PITCH_PX), sideOf(to, back, PITCH_PX)];
  const [along, across] = STEP[direction].x === 0 ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const lane = to[across] + ((from[across] < to[across] ? -1 : 1) * PITCH_PX[across]) / 2;
  const detour = out[along] === into[along] ? [] : [out, into].map((point) => ({ ...point, [across]: lane }));
  return [sideOf(from, direction), out, ...detour, into, sideOf(to, back)];
}
