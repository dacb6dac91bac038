import { AXES, gapBetween } from '$lib/model/axes';
import type { Id } from '$lib/model/ids';
import { intersection, type Point, type Rect } from '$lib/model/placement';
import type { Pointer } from './gestures/gesture';
import type { Scene } from './scene';
import type { Surroundings } from './snap';
import type { Stage } from './stage';

/** On screen. */
const PULL_PX = 4;
/** How far from the pointer, and from what it drags, a neighbour counts: on screen, and at most on the panel. */
const NEAR_PX = { screen: 240, panel: 600 };
/** With more, every place would be level with something. */
const MOST_NEIGHBOURS = 16;

function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** The nearest objects, from the index. It looks only around the pointer, however large the panel or the selection. */
export function neighboursOf(
  scene: Pick<Scene, 'touching'>,
  rect: Rect,
  pointer: Point,
  zoom: number,
  moving: ReadonlySet<Id>,
): Rect[] {
  const nearPx = Math.min(NEAR_PX.screen / zoom, NEAR_PX.panel);
  const spot = { ...pointer, width: 0, height: 0 };
  const held = intersection(rect, grown(spot, nearPx)) ?? spot;
  const distanceTo = (other: Rect): number =>
    Math.hypot(...AXES.map((axis) => Math.max(0, gapBetween(held, other, axis))));
  return scene
    .touching(grown(held, nearPx))
    .filter(({ id }) => !moving.has(id))
    .map((figure) => ({ rect: figure.rect, distance: distanceTo(figure.rect) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_NEIGHBOURS)
    .map((near) => near.rect);
}

/** Nothing while snapping is off or suspended. */
export function surroundingsOf(
  { scene, viewport, aids }: Stage,
  rect: Rect,
  pointer: Pointer,
  moving: ReadonlySet<Id>,
): Surroundings | undefined {
  const { snaps, showsGrid, gridPx } = aids.settings;
  if (!scene || !snaps || pointer.ctrl) return undefined;
  return {
    neighbours: neighboursOf(scene, rect, pointer.at, viewport.zoom, moving),
    panel: scene.extent,
    guides: aids.guides,
    gridPx: showsGrid ? gridPx : undefined,
    pullPx: PULL_PX / viewport.zoom,
  };
}
