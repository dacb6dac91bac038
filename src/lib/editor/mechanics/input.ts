import type { Point } from '$lib/model/placement';
import { followWheel } from '../canvas/wheel';
import type { Orbit } from './orbit';

/** A hand is never quite still during a click. */
const DRAG_FROM_PX = 4;
const KEY_PX = 20;
const KEY_ZOOM = 1.25;
const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-KEY_PX, 0],
  ArrowRight: [KEY_PX, 0],
  ArrowUp: [0, -KEY_PX],
  ArrowDown: [0, KEY_PX],
};

interface Listener {
  onMove(): void;
  onClick(at: Point): void;
}

/** The mouse and the keys in the view of the mechanics, until the function that it returns is called. */
export function steer(element: HTMLElement, orbit: Orbit, { onMove, onClick }: Listener): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  let press: { readonly event: PointerEvent; last: Point; isDrag: boolean } | undefined;

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function down(event: PointerEvent): void {
    if (press) return;
    element.focus();
    element.setPointerCapture(event.pointerId);
    press = { event, last: pointOf(event), isDrag: false };
  }

  function move(event: PointerEvent): void {
    if (press?.event.pointerId !== event.pointerId) return;
    const at = pointOf(event);
    const [dx, dy] = [at.x - press.last.x, at.y - press.last.y];
    if (!(press.isDrag ||= Math.hypot(dx, dy) >= DRAG_FROM_PX)) return;
    press.last = at;
    if (press.event.button !== 0 || press.event.shiftKey) orbit.panBy(dx, dy);
    else orbit.orbitBy(dx, dy);
    onMove();
  }

  function up({ pointerId }: PointerEvent): void {
    if (press?.event.pointerId !== pointerId) return;
    if (!press.isDrag && press.event.button === 0) onClick(press.last);
    press = undefined;
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    followWheel(orbit, event, pointOf(event));
    onMove();
  }

  function key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) orbit.panBy(...arrow);
    else if (arrow) orbit.orbitBy(...arrow);
    else if (event.key === '+' || event.key === '=') orbit.zoomTo(orbit.zoom * KEY_ZOOM);
    else if (event.key === '-') orbit.zoomTo(orbit.zoom / KEY_ZOOM);
    else if (event.key.toLowerCase() === 'f') orbit.fit();
    else return;
    event.preventDefault();
    onMove();
  }

  element.addEventListener('pointerdown', down, options);
  element.addEventListener('pointermove', move, options);
  element.addEventListener('pointerup', up, options);
  element.addEventListener('pointercancel', () => (press = undefined), options);
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  element.addEventListener('wheel', wheel, options);
  element.addEventListener('keydown', key, options);
  return () => listening.abort();
}
