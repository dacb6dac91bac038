// What a few clicks on the mesh make.
import { cornersOn, type Shape } from '$lib/model/cockpit/areas';
import { facingOf, rectangleAround, triangleOf } from '$lib/model/cockpit/face';
import type { MeshGroup } from '$lib/model/cockpit/mesh';
import { hasArea, LEAST_SIDE_M, middleOf, parallelogram, pointOn, quadThrough } from '$lib/model/cockpit/shaping';
import { distance, minus, rounded, unit, type Vector } from '$lib/model/cockpit/vectors';
import { obtain } from '$lib/model/maps';
import { intersection, rectOf, takesClicks, type Point, type Rect } from '$lib/model/placement';
import type { Scene } from './scene.svelte';
import type { Touch } from './viewer';

export type Tool =
  | { readonly name: 'sphere' | 'face' | 'corners'; readonly control?: string }
  | { readonly name: 'pin'; readonly panel: string; readonly region?: Rect }
  | { readonly name: 'origin' | 'normal' | 'axis' };

export interface Spot extends Touch {
  readonly isSnapped?: boolean;
}

const USUAL_RADIUS_M = 0.01;
const SNAP_PX = 7;

/** One for each click. */
const PROMPTS: Record<Tool['name'], readonly string[]> = {
  sphere: ['Click the surface to place a sphere'],
  face: ['Click a flat face to cover it with a quadrilateral'],
  corners: [
    'Click four corners, in any order',
    'Click three more corners',
    'Click two more corners',
    'Click the last corner',
  ],
  pin: ['Click the top left corner', 'Click the top right corner', 'Click the bottom left corner'],
  origin: ['Click the point that the group turns about'],
  normal: ['Click a face that the axis stands upright on'],
  axis: ['Click a point on the axis', 'Click a second point on the axis'],
};

export function promptFor(tool: Tool, clicks: number): string {
  const prompt = PROMPTS[tool.name][clicks];
  if (tool.name === 'pin') return `${prompt} of ${tool.region ? 'the region of ' : ''}${tool.panel}`;
  return 'control' in tool && tool.control ? `${prompt} for ${tool.control}` : (prompt ?? '');
}

const rectangles = new WeakMap<MeshGroup, Map<number, Vector[]>>();

/** Remembered, since each move of the pointer asks. */
function faceAt({ group, triangle }: Touch): Vector[] {
  const known = rectangles.get(group) ?? new Map<number, Vector[]>();
  rectangles.set(group, known);
  return obtain(known, triangle, () => rectangleAround(group, triangle));
}

/** The pointer snaps to the middle of a face, which is where a button or a knob has its own, and to vertices. */
export function spotAt(scene: Scene, at: Point, snaps: boolean): Spot | undefined {
  const { lens } = scene.sight;
  const touch = scene.touch(lens.rayAt(at));
  const name = scene.bench.view3d.tool?.name;
  if (!touch || !snaps || name === 'face' || name === 'normal') return touch;
  const wayTo = (point: Vector): number => Math.hypot(lens.project(point).x - at.x, lens.project(point).y - at.y);
  const [point] = [middleOf(faceAt(touch)), ...(name === 'sphere' ? [] : triangleOf(touch.group, touch.triangle))]
    .filter((each) => lens.isAhead(each) && wayTo(each) <= SNAP_PX)
    .sort((a, b) => wayTo(a) - wayTo(b));
  return point ? { ...touch, point, isSnapped: true } : touch;
}

/** The panel's own outline comes first, and then its areas. */
function pinnedShapes(
  { editor: { view, textures }, areas }: Scene,
  tool: Tool & { name: 'pin' },
  points: Vector[],
): Shape[] {
  const [origin, right, below] = points;
  const panel = view.entity(view.find('panel', tool.panel) ?? '');
  if (!origin || !right || !below || !panel) return [];
  const corners = parallelogram(origin, minus(right, origin), minus(below, origin));
  const region = tool.region ?? { ...rectOf(panel, textures), x: 0, y: 0 };
  const place = ({ x, y }: Point): Vector =>
    pointOn(corners, { x: (x - region.x) / region.width, y: (y - region.y) / region.height });
  const worked = new Set(areas.flatMap(({ holder, pin }) => (pin === undefined && holder.control) || []));
  const rects = view
    .objectsOf(panel.id)
    .flatMap(
      (each) =>
        (takesClicks(each) && !worked.has(each.control ?? '') && intersection(rectOf(each, textures), region)) || [],
    );
  return hasArea(corners)
    ? [region, ...rects].map((rect) => ({ type: 'quad', corners: cornersOn({ place }, rect) }))
    : [];
}

/** What the tool makes of these spots. Nothing while they are too few, or if they enclose no area. */
export function shapesFrom(scene: Scene, tool: Tool, spots: readonly Spot[]): Shape[] {
  const [[first], points] = [spots, spots.map(({ point }) => point)];
  if (!first || spots.length < PROMPTS[tool.name].length) return [];
  if (tool.name === 'pin') return pinnedShapes(scene, tool, points);
  if (tool.name === 'sphere') {
    // The switches of a cockpit are mostly of one size.
    const like = [...scene.areas, ...scene.selected]
      .map(({ shape }) => shape)
      .findLast((shape) => shape.type === 'sphere');
    return [{ type: 'sphere', centre: rounded(first.point), radius: like?.radius ?? USUAL_RADIUS_M }];
  }
  const { lens } = scene.sight;
  const around = tool.name === 'face' ? faceAt(first) : tool.name === 'corners' ? points : [];
  const corners =
    around.length > 0 && around.every((point) => lens.isAhead(point)) ? quadThrough(around, lens.project) : undefined;
  return corners ? [{ type: 'quad', corners }] : [];
}

/** A tool that places hotspots stays, for the next one. */
export function clickWith(scene: Scene, tool: Tool, spot: Spot): void {
  const { edits, editor, bench } = scene;
  const spots = [...scene.spots, spot];
  scene.spots = spots.length < PROMPTS[tool.name].length ? spots : [];
  if (scene.spots.length > 0) return;
  const [[shape], { point: first } = spot] = [shapesFrom(scene, tool, spots), spots[0]];

  if (tool.name === 'origin') edits.setGroup('Set the origin', { origin: rounded(first) });
  else if (tool.name === 'normal')
    edits.setGroup('Set the axis', { axis: rounded(unit(facingOf(triangleOf(spot.group, spot.triangle)))) });
  else if (tool.name === 'axis') {
    if (distance(first, spot.point) < LEAST_SIDE_M) return editor.tell('An axis needs two points that are apart.');
    edits.setGroup('Set the axis', { origin: rounded(first), axis: rounded(unit(minus(spot.point, first))) });
  } else if (!shape)
    return editor.tell(
      tool.name === 'face'
        ? 'That face is too small, or reaches behind you.'
        : 'Those points enclose no area. Begin again.',
    );
  else if (tool.name === 'pin')
    edits.pin(
      tool.panel,
      tool.region,
      spots.map(({ point }) => point),
    );
  else {
    const control = 'control' in tool ? tool.control : undefined;
    edits.add(shape.type === 'sphere' ? 'Place a sphere' : 'Place a quadrilateral', [{ shape, control }]);
    if (!control) return;
  }
  bench.view3d.tool = undefined;
}
