import type { Point } from '$lib/model/placement';
import { REACH_PX } from '../canvas/handles';
import { followWheel } from '../canvas/wheel';
import { areaAt, gripsOf, moving, type Drag, type Grip } from './grips';
import type { Scene } from './scene.svelte';
import { clickWith, spotAt } from './tools';

/** A hand is never quite still during a click. */
const DRAG_FROM_PX = 4;
const [LEFT, MIDDLE, RIGHT] = [0, 1, 2];

interface Press {
  readonly at: Point;
  readonly event: PointerEvent;
  drag?: Drag;
}

/** The mouse in a cockpit. In preview, a press on an area never arrives here. */
export class CockpitInput {
  readonly #listening = new AbortController();
  #press: Press | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly scene: Scene,
  ) {
    const options = { signal: this.#listening.signal, passive: false };
    element.addEventListener('pointerdown', (event) => this.#down(event), options);
    element.addEventListener('pointermove', (event) => this.#move(event), options);
    element.addEventListener('pointerup', (event) => this.#up(event), options);
    element.addEventListener('pointercancel', () => this.cancel(), options);
    element.addEventListener('pointerleave', () => (scene.aim = scene.pointed = undefined), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    element.addEventListener('wheel', (event) => this.#wheel(event), options);
    element.addEventListener('keydown', (event) => this.#key(event), options);
  }

  cancel(): void {
    this.#press = undefined;
    this.scene.dragged = new Map();
    this.scene.draggedPin = undefined;
  }

  close(): void {
    this.#listening.abort();
  }

  #pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  #gripAt({ x, y }: Point): Grip | undefined {
    return gripsOf(this.scene).find(({ at }) => Math.abs(at.x - x) <= REACH_PX && Math.abs(at.y - y) <= REACH_PX);
  }

  #key(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.#press?.drag) return;
    event.preventDefault();
    this.cancel();
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    if (!this.#press) followWheel(this.scene.sight, event, this.#pointOf(event));
  }

  #down(event: PointerEvent): void {
    if (this.#press || event.defaultPrevented) return;
    this.element.focus();
    this.element.setPointerCapture(event.pointerId);
    this.#press = { at: this.#pointOf(event), event };
  }

  #move(event: PointerEvent): void {
    const [at, press] = [this.#pointOf(event), this.#press];
    if (!press) return this.#hover(at, event);
    if (event.pointerId !== press.event.pointerId) return;
    if (Math.hypot(at.x - press.at.x, at.y - press.at.y) >= DRAG_FROM_PX) press.drag ??= this.#begin(press);
    press.drag?.move(at, event);
  }

  #up({ pointerId }: PointerEvent): void {
    const press = this.#press;
    if (press?.event.pointerId !== pointerId) return;
    if (press.drag) press.drag.drop?.();
    else if (this.scene.editor.mode === 'edit') this.#click(press);
    this.cancel();
  }

  #hover(at: Point, { ctrlKey, altKey }: PointerEvent): void {
    const { scene } = this;
    if (scene.editor.mode !== 'edit') return;
    const { tool } = scene.bench.view3d;
    scene.aim = tool && spotAt(scene, at, !ctrlKey);
    scene.pointed = tool || altKey ? undefined : areaAt(scene, at);
    this.element.style.cursor = this.#gripAt(at) ? 'move' : tool ? 'crosshair' : '';
  }

  #begin({ at, event: { button, shiftKey, altKey } }: Press): Drag {
    const { scene } = this;
    const { editor, sight } = scene;
    scene.aim = scene.pointed = undefined;
    if (button === LEFT && editor.isEditable && !altKey) {
      const [grip, area] = [this.#gripAt(at), areaAt(scene, at)];
      if (grip) return grip.drag;
      const isFree =
        area && !scene.bench.view3d.tool && !shiftKey && area.pin === undefined && scene.areas.includes(area);
      if (isFree && !scene.selected.includes(area)) editor.select([area.holder.id]);
      if (area && scene.selected.includes(area)) return moving(scene, area, at);
    }
    const pivot = sight.pivotAt(at);
    const pans = button === MIDDLE || shiftKey;
    const looks = button === RIGHT || (sight.eye !== undefined && !altKey);
    let last = at;
    return {
      move(to) {
        const [dx, dy] = [to.x - last.x, to.y - last.y];
        last = to;
        if (pans) sight.panBy(dx, dy, pivot);
        else if (looks) sight.lookBy(dx, dy);
        else sight.orbitBy(dx, dy, pivot);
      },
    };
  }

  #click({ at, event }: Press): void {
    const { scene } = this;
    const { editor, bench } = scene;
    const { tool } = bench.view3d;
    if (event.button === MIDDLE) return;
    if (tool && event.button === LEFT) {
      const spot = spotAt(scene, at, !event.ctrlKey);
      return spot && clickWith(scene, tool, spot);
    }
    const area = event.altKey ? undefined : areaAt(scene, at);
    const id = area?.holder.id ?? '';
    if (!area) {
      const group = scene.touch(scene.sight.lens.rayAt(at))?.group.number;
      editor.select([], group === undefined ? undefined : { group });
    } else if (area.pin !== undefined) editor.select([], { pin: area.pin, object: id });
    else if (event.shiftKey || event.ctrlKey || event.metaKey) {
      const others = scene.selected.flatMap(({ holder }) => (holder.id === id ? [] : holder.id));
      editor.select(scene.selected.includes(area) ? others : [...others, id]);
    } else if (event.button === LEFT || !scene.selected.includes(area)) editor.select([id]);
    if (event.button === RIGHT) bench.aids.menuAt = at;
  }
}
