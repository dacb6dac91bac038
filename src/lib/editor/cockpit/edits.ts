import { centreOf, type ClickArea, type Shape } from '$lib/model/cockpit/areas';
import { facingOf, largestTriangleOf, mappingOf, rectangleAround, triangleOf } from '$lib/model/cockpit/face';
import { GROUPS, PINS } from '$lib/model/cockpit/fields';
import { edgesOf, movedBy, quadThrough, turned } from '$lib/model/cockpit/shaping';
import { cross, distance, dot, lengthOf, plus, rayThrough, unit, type Vector } from '$lib/model/cockpit/vectors';
import { addPin, makeScreen, pinCorners, setEye, setPart, type Screen } from '$lib/model/edits/cockpits';
import { EditError } from '$lib/model/edits/draft';
import { addHotspots, copiesOf, reshapeHotspots, type NewHotspot } from '$lib/model/edits/hotspots';
import type { Id } from '$lib/model/ids';
import type { Rect } from '$lib/model/placement';
import type { Value } from '$lib/model/value';
import { Lens } from './camera';
import type { Scene } from './scene.svelte';

const NUDGE_M = 0.001;
/** A surface further than this from a hotspot is not the one that it is on. */
export const ON_SURFACE_M = 0.05;

/** What can be done to the open cockpit, each as one undo step. */
export class SceneEdits {
  constructor(private readonly scene: Scene) {}

  /** Selects them, and asks for the control of a single one that has none. */
  add(label: string, hotspots: readonly NewHotspot[]): void {
    const { editor, id } = this.scene;
    let made: readonly Id[] = [];
    const isDone = editor.perform(label, (model, revision) => {
      const { ids, changes } = addHotspots(model, revision, id, hotspots);
      made = ids;
      return changes;
    });
    if (!isDone) return;
    editor.select(made);
    if (made.length === 1 && !hotspots[0]?.control) editor.wantedField = { entity: made[0] ?? '', key: 'control' };
  }

  reshape(label: string, shapes: Iterable<readonly [Id, Shape]>, continues = false): void {
    this.scene.editor.perform(label, (model, revision) => reshapeHotspots(model, revision, shapes), continues);
  }

  /** Right and down as the picture has them, along the surface that the selection lies on. */
  directions(): [right: Vector, down: Vector] {
    const { selected, sight } = this.scene;
    const { right, up, camera } = sight.lens;
    const shape = selected[0]?.shape;
    if (shape?.type === 'quad') {
      const [across, down] = edgesOf(shape.corners).map(unit) as [Vector, Vector];
      const [level, upright] =
        Math.abs(dot(across, right)) >= Math.abs(dot(down, right)) ? [across, down] : [down, across];
      const towards = (edge: Vector, wanted: number): Vector => plus([0, 0, 0], edge, wanted < 0 ? -1 : 1);
      const way = towards(level, dot(level, right));
      return [way, towards(upright, dot(cross(way, upright), rayThrough(centreOf(shape), camera.position).direction))];
    }
    const normal = (shape && this.#normalAround(shape)) ?? cross(up, right);
    // Rows run level, wherever the camera is. On a floor or a ceiling every line is, so there they follow an axis.
    const level = cross(normal, [0, 1, 0]);
    const line: Vector =
      lengthOf(level) > 0.01 ? unit(level) : Math.abs(right[0]) > Math.SQRT1_2 ? [1, 0, 0] : [0, 0, 1];
    const way = plus([0, 0, 0], line, dot(line, right) < 0 ? -1 : 1);
    return [way, unit(cross(normal, way))];
  }

  /** A sphere's centre is on its switch, whose faces point anywhere. So this is what most of the surface around it has. */
  #normalAround({ centre, radius }: Shape & { type: 'sphere' }): Vector | undefined {
    const { right, up, camera } = this.scene.sight.lens;
    const normals = [1, 1.5, 2].flatMap((reach) =>
      [0, 1, 2, 3, 4, 5].flatMap((step) => {
        const angle = step + reach;
        const aside = plus(plus(centre, right, reach * radius * Math.cos(angle)), up, reach * radius * Math.sin(angle));
        const touch = this.scene.touch(rayThrough(camera.position, aside));
        const isNear = touch && distance(touch.point, aside) < ON_SURFACE_M + 2 * radius;
        return isNear ? [unit(facingOf(triangleOf(touch.group, touch.triangle)))] : [];
      }),
    );
    const votesFor = (normal: Vector): number => normals.filter((other) => dot(normal, other) > 0.999).length;
    return normals.toSorted((a, b) => votesFor(b) - votesFor(a))[0];
  }

  nudge(right: number, down: number, continues: boolean): void {
    const [across, along] = this.directions();
    const by = plus(plus([0, 0, 0], across, right * NUDGE_M), along, down * NUDGE_M);
    const shapes = this.scene.selected.map(({ holder, shape }) => [holder.id, movedBy(shape, by)] as const);
    this.reshape('Nudge', shapes, continues);
  }

  turnCorners(): void {
    const shapes = this.scene.selected.flatMap(({ holder, shape }): [Id, Shape][] =>
      shape.type === 'quad' ? [[holder.id, { type: 'quad', corners: turned(shape.corners) }]] : [],
    );
    this.reshape('Turn the corners', shapes);
  }

  /** How far the selection reaches in a direction, from end to end. */
  lengthAlong(direction: Vector): number {
    const reaches = this.scene.selected.flatMap(({ shape }) =>
      shape.type === 'quad'
        ? shape.corners.map((corner) => dot(corner, direction))
        : [-1, 1].map((side) => dot(shape.centre, direction) + side * shape.radius),
    );
    return Math.max(...reaches) - Math.min(...reaches);
  }

  row(count: number, step: Vector): NewHotspot[] {
    const shapesOf = ({ shape }: ClickArea): Shape[] =>
      Array.from({ length: count }, (_, index) => movedBy(shape, plus([0, 0, 0], step, index + 1)));
    return this.scene.selected.flatMap((area) => copiesOf(this.scene.editor.view, area.holder, shapesOf(area)));
  }

  duplicate(): void {
    const [right] = this.directions();
    this.add('Duplicate', this.row(1, plus([0, 0, 0], right, this.lengthAlong(right))));
  }

  setEye(name: string): void {
    const { editor, id, sight } = this.scene;
    const eye = { ...sight.camera, name };
    const changes = setEye(editor.model, editor.revision?.id ?? '', id, eye);
    if (editor.perform('Set the eye point', () => changes)) sight.lookFrom(eye);
  }

  pin(panel: string, region: Rect | undefined, points: readonly Vector[]): void {
    const { editor, id } = this.scene;
    const { name, changes } = addPin(editor.model, editor.revision?.id ?? '', id, { panel, region, points });
    if (editor.perform('Pin a panel', () => changes)) editor.select([], { pin: name });
  }

  movePin(points: readonly Vector[]): void {
    const { editor, id, pin } = this.scene;
    if (pin)
      editor.perform('Move the pin', (model, revision) =>
        setPart(model, revision, id, [PINS, pin.name], pinCorners(points)),
      );
  }

  setGroup(label: string, values: Readonly<Record<string, Value | undefined>>): void {
    const { editor, id, group } = this.scene;
    const address = group && this.scene.entryOf(group).address;
    if (address) editor.perform(label, (model, revision) => setPart(model, revision, id, [GROUPS, address], values));
  }

  toggleHidden(): void {
    const isHidden = this.scene.hidden.has(this.scene.group?.number ?? -1);
    this.setGroup(isHidden ? 'Show the group' : 'Hide the group', { hidden: isHidden ? undefined : true });
  }

  /** Throws an error whose message can be shown. */
  makeScreen(layout: Omit<Screen, 'group' | 'corners'>): void {
    const { editor, id, group, sight } = this.scene;
    if (!group) throw new EditError('Pick a mesh group first.');
    const triangle = largestTriangleOf(group);
    const points = rectangleAround(group, triangle);
    const facing = rayThrough(sight.camera.position, points[0] ?? [0, 0, 0]).direction;
    // The picture follows the texture coordinates, so they say which way up the screen is.
    const seen = mappingOf(group, triangle) ?? new Lens({ ...sight.camera, direction: facing }, 1, 1).project;
    const corners = quadThrough(points, seen);
    if (!corners) throw new EditError('This group has no flat face that could be a screen.');
    const wanted = { ...layout, corners, group: this.scene.entryOf(group).address };
    editor.perform('Make an MFD screen', (model, revision) => makeScreen(model, revision, id, wanted));
  }
}
