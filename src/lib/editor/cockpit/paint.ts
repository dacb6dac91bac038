// The marks over the mesh. Nothing hides them, just as nothing keeps a click from an area in Orbiter.
import { centreOf, type ClickArea, type Shape } from '$lib/model/cockpit/areas';
import { pointOn } from '$lib/model/cockpit/shaping';
import { asVector, lengthOf, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import { boundsOf, type Point, type Rect } from '$lib/model/placement';
import type { Marks } from '../canvas/marks';
import { NEAR_M, type Lens } from './camera';
import { gripsOf, pinCornersOf, rimOf } from './grips';
import type { Scene } from './scene.svelte';
import { shapesFrom } from './tools';

const RIM_POINTS = 32;
const CORNER_MARK_PX = 9;
const AXIS_PX = 70;

/** An outline on the screen, without what lies behind the camera. */
function projected(lens: Lens, loop: readonly Vector[]): Point[] {
  return loop.flatMap((point, index) => {
    const next = loop[(index + 1) % loop.length] ?? point;
    const share = (NEAR_M - lens.depthOf(point)) / (lens.depthOf(next) - lens.depthOf(point));
    const cut = lens.isAhead(point) === lens.isAhead(next) ? [] : [plus(point, minus(next, point), share)];
    return [...(lens.isAhead(point) ? [point] : []), ...cut].map(lens.project);
  });
}

function outlineOf(lens: Lens, shape: Shape): Point[] {
  if (shape.type === 'sphere') return projected(lens, rimOf(shape, lens.camera.position, RIM_POINTS));
  const [topLeft, topRight, bottomLeft, bottomRight] = shape.corners;
  return projected(lens, [topLeft, topRight, bottomRight, bottomLeft]);
}

function pathOf(points: readonly Point[], isClosed = true): Path2D {
  const path = new Path2D();
  for (const { x, y } of points) path.lineTo(x, y);
  if (isClosed) path.closePath();
  return path;
}

const boxOf = (points: readonly Point[]): Rect | undefined =>
  boundsOf(points.map((point) => ({ ...point, width: 0, height: 0 })));

class Painter {
  readonly lens: Lens;

  constructor(
    private readonly marks: Marks,
    private readonly scene: Scene,
  ) {
    this.lens = scene.sight.lens;
  }

  shapeOf({ holder, shape, pin }: ClickArea): Shape {
    return (pin === undefined && this.scene.dragged.get(holder.id)) || shape;
  }

  outline(shape: Shape, color: string, style: Parameters<Marks['path']>[2]): void {
    this.marks.path(pathOf(outlineOf(this.lens, shape)), color, style);
  }

  /** A quadrilateral's top left corner is filled in, longer along its top edge. A sphere has a dot at its centre. */
  sign(shape: Shape, color: string): void {
    const { lens, marks } = this;
    if (shape.type === 'sphere') return this.dot(shape.centre, color, 1);
    if (!shape.corners.every((corner) => lens.isAhead(corner))) return;
    const origin = lens.project(shape.corners[0]);
    const [x = 0, y = 0] = [shape.corners[1], shape.corners[2]]
      .map(lens.project)
      .map((end) => Math.min(0.3, CORNER_MARK_PX / Math.hypot(end.x - origin.x, end.y - origin.y)));
    const ends = [
      { x: 1.6 * x, y: 0 },
      { x: 0, y },
    ].map((share) => lens.project(pointOn(shape.corners, share)));
    marks.path(pathOf([origin, ...ends]), color, { wash: 1, opacity: 0 });
  }

  dot(point: Vector, color: string, radiusPx: number): void {
    const [{ x, y }, path] = [this.lens.project(point), new Path2D()];
    path.arc(x, y, radiusPx, 0, 2 * Math.PI);
    if (this.lens.isAhead(point)) this.marks.path(path, color, { wash: 1, widthPx: 1 });
  }

  name(area: ClickArea, color: string): void {
    const box = boxOf(outlineOf(this.lens, this.shapeOf(area)));
    if (box) this.marks.tag(area.holder.name, { x: box.x, y: box.y - 24 }, color);
  }

  areas(): void {
    const color = this.marks.token('--area');
    for (const area of this.scene.areas) {
      const isPinned = area.pin !== undefined;
      if (this.scene.selected.includes(area) && this.scene.editor.mode === 'edit') continue;
      this.outline(area.shape, color, {
        widthPx: 1,
        wash: isPinned ? 0.06 : 0.16,
        opacity: isPinned ? 0.6 : 1,
      });
      if (!isPinned) this.sign(area.shape, color);
    }
  }

  changes(): void {
    const { marks, scene, lens } = this;
    const changes = new Map(
      scene.editor.ownDifferences.map(({ change, before, after }) => [(after ?? before)?.id, change]),
    );
    for (const area of [...scene.areas, ...scene.ghosts]) {
      const change = changes.get(area.holder.id) ?? (changes.has(area.holder.control ?? '') ? 'changed' : undefined);
      const box = change && lens.shows(centreOf(this.shapeOf(area))) && boxOf(outlineOf(lens, this.shapeOf(area)));
      if (!change || !box) continue;
      const dashes = change === 'removed' ? [4, 3] : [];
      this.outline(this.shapeOf(area), marks.token(`--${change}`), {
        dashes,
        opacity: area.pin === undefined ? 1 : 0.6,
      });
      marks.badge(change, box);
    }
  }

  selection(): void {
    const { marks, scene } = this;
    const { editor, areas, selected, pointed, ghosts } = scene;
    for (const { selection, color, revision } of editor.peers) {
      const theirs = areas.filter(({ holder, pin }) => pin === undefined && selection.includes(holder.id));
      if (revision === editor.revision?.id) for (const { shape } of theirs) this.outline(shape, color, { widthPx: 2 });
    }
    const corners = pinCornersOf(scene);
    if (corners) this.outline({ type: 'quad', corners }, marks.accent, { dashes: [6, 4] });
    if (corners) this.sign({ type: 'quad', corners }, marks.accent);
    const chosen = [
      ...selected,
      ...ghosts.filter(({ holder }) => editor.selectedGhosts.includes(holder)),
      ...areas.filter(
        ({ holder, pin }) => pin !== undefined && pin === editor.part?.pin && holder.id === editor.part.object,
      ),
    ];
    for (const area of chosen) {
      this.outline(this.shapeOf(area), marks.accent, { widthPx: 2, wash: 0.2 });
      this.sign(this.shapeOf(area), marks.accent);
    }
    if (chosen.length === 1 && chosen[0]) this.name(chosen[0], marks.accent);
    if (pointed && areas.includes(pointed) && !chosen.includes(pointed)) {
      this.outline(pointed.shape, marks.token('--area'), { widthPx: 2 });
      this.name(pointed, marks.token('--area'));
    }
    marks.handlesAt(gripsOf(scene).map(({ at }) => at));
  }

  /** The picked group's name, and what it turns about. */
  group(): void {
    const { marks, scene, lens } = this;
    const { group } = scene;
    if (!group) return;
    marks.tag(`Group ${group.number}${group.label ? ` · ${group.label}` : ''}`, { x: 10, y: 10 }, marks.accent);
    const { fields } = scene.entryOf(group);
    const [origin, given] = [asVector(fields.get('origin')), asVector(fields.get('axis'))];
    if (!origin || !lens.isAhead(origin)) return;
    const axis: Vector = given && lengthOf(given) > 0 ? unit(given) : [1, 0, 0];
    const reach = (AXIS_PX * lens.depthOf(origin)) / lens.focalPx;
    const [tail, tip] = [plus(origin, axis, -reach / 2), plus(origin, axis, reach)];
    const color = marks.token('--snap');
    this.dot(origin, color, 3.5);
    if (!lens.isAhead(tail) || !lens.isAhead(tip)) return;
    // Each is a point, which `arrow` takes as a rectangle with next to no size.
    const [from, to] = [tail, tip].map((point) => ({ ...lens.project(point), width: 0.01, height: 0.01 })) as [
      Rect,
      Rect,
    ];
    marks.arrow(from, to, color);
  }

  sketch(): void {
    const { marks, scene, lens } = this;
    const { tool } = scene.bench.view3d;
    const spots = [...scene.spots, ...(scene.aim ? [scene.aim] : [])];
    const shapes = [...scene.proposed, ...(tool ? shapesFrom(scene, tool, spots) : [])];
    for (const shape of shapes) this.outline(shape, marks.accent, { dashes: [4, 3], wash: 0.12 });
    if (shapes[0]) this.sign(shapes[0], marks.accent);
    if (!tool) return;
    const points = spots.flatMap(({ point }) => (lens.isAhead(point) ? lens.project(point) : []));
    if (shapes.length === 0) marks.path(pathOf(points, false), marks.accent, { widthPx: 1, dashes: [4, 3] });
    for (const { point, isSnapped } of spots) this.dot(point, isSnapped ? marks.token('--snap') : marks.accent, 3);
  }
}

/** There can be a thousand, so they have a layer of their own, which the pointer's moves leave alone. */
export function paintAreas(marks: Marks, scene: Scene): void {
  if (scene.editor.mode === 'edit' || scene.bench.aids.settings.showsClicks) new Painter(marks, scene).areas();
}

export function paintMarks(marks: Marks, scene: Scene): void {
  const painter = new Painter(marks, scene);
  if (scene.editor.mode !== 'edit') return;
  if (scene.editor.showsMarks) painter.changes();
  painter.selection();
  painter.group();
  painter.sketch();
}
