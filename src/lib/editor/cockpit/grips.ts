// What the pointer can take hold of in a cockpit, and what dragging it does.
import { centreOf, cornersOn, type ClickArea, type Corners, type Shape } from '$lib/model/cockpit/areas';
import { facingOf, triangleOf } from '$lib/model/cockpit/face';
import { passedBy } from '$lib/model/cockpit/pick';
import { edgesOf, LEAST_SIDE_M, movedBy, normalOf, pointOn, stretched, tilted } from '$lib/model/cockpit/shaping';
import { cross, distance, dot, lengthOf, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import type { Point } from '$lib/model/placement';
import { handlesOf } from '../canvas/handles';
import { ON_SURFACE_M } from './edits';
import type { Scene } from './scene.svelte';
import { spotAt } from './tools';

export interface Drag {
  move(at: Point, event: PointerEvent): void;
  drop?(): void;
}

export interface Grip {
  readonly at: Point;
  readonly drag: Drag;
}

/** On a smaller sphere the handles would leave nothing to drag it by. */
const LEAST_GRIPPED_PX = 11;
/** A quadrilateral glides over anything lower, such as the switches of its panel. */
const BUMP_M = 0.03;

/** Unlike Orbiter's rule, this reaches every area: of those under the pointer, the one that shows smallest. */
export function areaAt({ areas, ghosts, sight: { lens }, editor }: Scene, at: Point): ClickArea | undefined {
  const ray = lens.rayAt(at);
  const sizeOf = ({ shape }: ClickArea): number =>
    (shape.type === 'sphere' ? Math.PI * shape.radius ** 2 : lengthOf(cross(...edgesOf(shape.corners)))) /
    lens.depthOf(centreOf(shape)) ** 2;
  const isHit = ({ shape }: ClickArea): boolean => {
    const { x = NaN, y = NaN, isAhead = false } = passedBy(shape, ray) ?? {};
    return isAhead && (shape.type === 'sphere' ? x < shape.radius : x >= 0 && x <= 1 && y >= 0 && y <= 1);
  };
  const isPinned = ({ pin }: ClickArea): number => Number(pin !== undefined);
  const hit = [...areas, ...(editor.showsMarks ? ghosts : [])].filter(isHit);
  return hit.sort((a, b) => isPinned(a) - isPinned(b) || sizeOf(a) - sizeOf(b))[0];
}

export function pinCornersOf({ pin, draggedPin }: Scene): Corners | undefined {
  const [a, b, c] = draggedPin ?? (pin ? cornersOn(pin, pin.region) : []);
  return a && b && c && [a, b, c, plus(b, minus(c, a))];
}

function pinGrips(scene: Scene): Grip[] {
  const { lens } = scene.sight;
  const points = pinCornersOf(scene)?.slice(0, 3) ?? [];
  return points.flatMap((point, index) => {
    const drag: Drag = {
      move(at, { ctrlKey }) {
        const spot = spotAt(scene, at, !ctrlKey);
        if (spot) scene.draggedPin = points.with(index, spot.point);
      },
      drop: () => scene.draggedPin && scene.edits.movePin(scene.draggedPin),
    };
    return lens.isAhead(point) ? { at: lens.project(point), drag } : [];
  });
}

/** The handles of the picked pin, or of the one selected hotspot. */
export function gripsOf(scene: Scene): Grip[] {
  const [area, other] = scene.selected;
  const { lens } = scene.sight;
  if (!scene.editor.isEditable) return [];
  if (!area || other) return pinGrips(scene);
  const { id } = area.holder;
  const shape = scene.dragged.get(id) ?? area.shape;
  const resizing = (resize: (passed: Point) => Shape): Drag => ({
    move(at) {
      const passed = passedBy(shape, scene.sight.lens.rayAt(at));
      if (passed?.isAhead) scene.dragged = new Map([[id, resize(passed)]]);
    },
    drop: () => scene.edits.reshape('Resize', scene.dragged),
  });

  if (shape.type === 'sphere') {
    if ((shape.radius * lens.focalPx) / lens.depthOf(shape.centre) < LEAST_GRIPPED_PX) return [];
    const drag = resizing(({ x }) => ({ ...shape, radius: Math.max(LEAST_SIDE_M, Number(x.toFixed(4))) }));
    const rim = rimOf(shape, lens.camera.position, 4);
    return rim.every((point) => lens.isAhead(point)) ? rim.map((point) => ({ at: lens.project(point), drag })) : [];
  }
  const { corners } = shape;
  if (!corners.every((corner) => lens.isAhead(corner))) return [];
  const origin = lens.project(corners[0]);
  const [width = 0, height = 0] = [corners[1], corners[2]]
    .map(lens.project)
    .map(({ x, y }) => Math.hypot(x - origin.x, y - origin.y));
  return handlesOf({ x: 0, y: 0, width, height }).map(({ handle }) => ({
    at: lens.project(pointOn(corners, { x: (handle.x + 1) / 2, y: (handle.y + 1) / 2 })),
    drag: resizing((passed) => ({ type: 'quad', corners: stretched(corners, handle, passed) })),
  }));
}

/** Points of a sphere's outline as it is seen from somewhere. From inside, it has none. */
export function rimOf({ centre, radius }: Shape & { type: 'sphere' }, from: Vector, count: number): Vector[] {
  const [sight, share] = [minus(centre, from), radius / distance(centre, from)];
  const level = cross([0, 1, 0], sight);
  const right: Vector = lengthOf(level) > 0 ? unit(level) : [1, 0, 0];
  const [up, reach] = [unit(cross(sight, right)), radius / Math.sqrt(1 - share ** 2)];
  return Array.from({ length: share < 1 ? count : 0 }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return plus(plus(centre, right, reach * Math.cos(angle)), up, reach * Math.sin(angle));
  });
}

/** Drags the selection by one of its hotspots, which keeps its height above the surface. */
export function moving(scene: Scene, { shape }: ClickArea, from: Point): Drag {
  const { lens } = scene.sight;
  const { selected } = scene;
  const centre = centreOf(shape);
  // A sphere goes by the surface beneath its centre, and a quadrilateral by where it was taken.
  const shown = shape.type === 'sphere' ? lens.project(centre) : from;
  const passed = passedBy(shape, lens.rayAt(from));
  const held = shape.type === 'quad' && passed ? pointOn(shape.corners, passed) : centre;
  const beneath = scene.pointAt(shown);
  const lift: Vector = beneath && distance(beneath, held) < ON_SURFACE_M ? minus(held, beneath) : [0, 0, 0];
  const allBy = (by: Vector): Shape[] => selected.map((area) => movedBy(area.shape, by));

  function shapesAt({ x, y }: Point, staysInPlane: boolean): Shape[] | undefined {
    const ray = lens.rayAt({ x: x + shown.x - from.x, y: y + shown.y - from.y });
    const touch = scene.touch(ray);
    if (shape.type === 'sphere') return touch && allBy(minus(plus(touch.point, lift), held));
    const usual = normalOf(shape.corners);
    const normal = plus([0, 0, 0], usual, dot(usual, minus(ray.from, centre)) < 0 ? -1 : 1);
    if (!touch || staysInPlane || selected.length > 1 || Math.abs(dot(minus(touch.point, held), normal)) < BUMP_M) {
      const there = passedBy(shape, ray);
      return there?.isAhead ? allBy(minus(pointOn(shape.corners, there), held)) : undefined;
    }
    const landed = tilted(shape, normal, unit(facingOf(triangleOf(touch.group, touch.triangle))));
    return landed.type === 'quad' && passed
      ? [movedBy(landed, minus(touch.point, pointOn(landed.corners, passed)))]
      : undefined;
  }

  return {
    move(at, { shiftKey }) {
      const shapes = shapesAt(at, shiftKey);
      if (shapes)
        scene.dragged = new Map(selected.map(({ holder, shape: old }, index) => [holder.id, shapes[index] ?? old]));
    },
    drop: () => scene.edits.reshape('Move', scene.dragged),
  };
}
