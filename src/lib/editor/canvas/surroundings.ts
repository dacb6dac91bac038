import { gapBetween } from '$lib/model/axes';
import type { Id } from '$lib/model/ids';
import { grown, intersection, type Point, type Rect } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import type { Pointer } from './gestures/gesture';
import type { Scene } from './scene';
import type { Surroundings } from './snap';
import type { Stage } from './stage';

/** On screen. */
const PULL_PX = 3.5;
/** How far from the pointer, and from what it drags, anything counts: on screen, and at most on the panel. */
const SIGHT_PX = { screen: 400, panel: 800 };
/** The ring of objects around it. With more, every place would be level with something. */
const NEIGHBOURS = { least: 3, most: 8, screenPx: 160 };
/** With this many in sight, it looks no further. */
const CROWD = 100;

/** From the index, and only around the pointer, however large the panel or the selection. */
export function objectsAround(
  scene: Pick<Scene, 'touching'>,
  rect: Rect,
  pointer: Point,
  zoom: number,
  moving: ReadonlySet<Id>,
): Pick<Surroundings, 'neighbours' | 'inSight'> {
  const sightPx = Math.min(SIGHT_PX.screen / zoom, SIGHT_PX.panel);
  const spot = { ...pointer, width: 0, height: 0 };
  let [held, near]: [Rect, Figure[]] = [spot, []];
  for (let reachPx = sightPx / 16; reachPx <= sightPx && near.length < CROWD; reachPx *= 2) {
    held = intersection(rect, grown(spot, reachPx)) ?? spot;
    near = scene.touching(grown(held, reachPx)).filter(({ id }) => !moving.has(id));
  }
  const distanceTo = (other: Rect): number =>
    Math.hypot(Math.max(0, gapBetween(held, other, 'x')), Math.max(0, gapBetween(held, other, 'y')));
  const found = near
    .map((figure) => ({ rect: figure.rect, distance: distanceTo(figure.rect) }))
    .sort((a, b) => a.distance - b.distance);
  const neighbours = found
    .slice(0, NEIGHBOURS.most)
    .filter(({ distance }, index) => index < NEIGHBOURS.least || distance * zoom <= NEIGHBOURS.screenPx);
  return { neighbours: neighbours.map((each) => each.rect), inSight: found.map((each) => each.rect) };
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
    ...objectsAround(scene, rect, pointer.at, viewport.zoom, moving),
    panel: scene.extent,
    guides: aids.guides,
    gridPx: showsGrid ? gridPx : undefined,
    pullPx: PULL_PX / viewport.zoom,
  };
}
