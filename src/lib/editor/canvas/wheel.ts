import type { Point } from '$lib/model/placement';
import type { Viewport } from './viewport.svelte';

const ZOOM_PER_WHEEL_PX = 0.0018;
/** A touchpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_GAIN = 5;
const WHEEL_LINE_PX = 32;

/** A wheel zooms around the pointer, and two fingers on a touchpad pan. */
export function followWheel(
  viewport: Pick<Viewport, 'zoom' | 'zoomTo' | 'panBy'>,
  event: WheelEvent,
  around: Point,
): void {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
  const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
  if (dx !== 0 && !event.ctrlKey) return viewport.panBy(-dx, -dy);
  const gain = event.ctrlKey && Math.abs(dy) < WHEEL_LINE_PX ? PINCH_GAIN : 1;
  viewport.zoomTo(viewport.zoom * Math.exp(-dy * gain * ZOOM_PER_WHEEL_PX), around);
}
