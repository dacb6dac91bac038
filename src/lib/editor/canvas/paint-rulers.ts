import { along, AXES, type Axis } from '$lib/model/axes';
import type { Rect } from '$lib/model/placement';
import type { Viewport } from './viewport.svelte';

export const RULER_PX = 18;
const LABEL_ROOM_PX = 56;
const STEPS_PX = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000];

/** Rulers are part of the frame, and follow its theme. */
function tokenOf(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

function paintRuler(context: CanvasRenderingContext2D, viewport: Viewport, axis: Axis, selected?: Rect): void {
  const { zoom, offset, visible, size } = viewport;
  const onScreen = (at: number): number => Math.round(at * zoom + offset[axis]);
  const fill = (token: string, start: number, length: number, depth = RULER_PX): void => {
    context.fillStyle = tokenOf(token);
    if (axis === 'x') context.fillRect(start, RULER_PX - depth, length, depth);
    else context.fillRect(RULER_PX - depth, start, depth, length);
  };
  const label = (at: number, token: string, textAlign: CanvasTextAlign, shiftPx = 0): void => {
    context.save();
    Object.assign(context, {
      fillStyle: tokenOf(token),
      font: `10px ${tokenOf('--font')}`,
      textAlign,
      textBaseline: 'middle',
    });
    if (axis === 'x') context.translate(onScreen(at) + shiftPx, 7.5);
    else context.transform(0, -1, 1, 0, 7.5, onScreen(at) - shiftPx);
    context.fillText(String(at), 0, 0);
    context.restore();
  };

  const length = axis === 'x' ? size.width : size.height;
  fill('--surface', 0, length);
  fill('--line', 0, length, 1);
  const ends = selected ? [along(selected, axis, 0), along(selected, axis, 1)] : [];
  const step = STEPS_PX.find((each) => each * zoom >= LABEL_ROOM_PX) ?? Math.max(...STEPS_PX);
  for (let at = Math.floor(visible[axis] / step) * step; at <= along(visible, axis, 1); at += step) {
    fill('--line-strong', onScreen(at), 1, 5);
    if (ends.every((end) => Math.abs(end - at) * zoom > LABEL_ROOM_PX * 0.8)) label(at, '--faint', 'center');
  }
  const [from, to] = ends;
  if (from === undefined || to === undefined) return;
  fill('--accent-soft', onScreen(from), onScreen(to) - onScreen(from));
  // The left ruler reads upwards.
  label(axis === 'x' ? from : to, '--accent', 'right', -4);
  label(axis === 'x' ? to : from, '--accent', 'left', 4);
}

/** In panel pixels, with the extent of the selection. */
export function paintRulers(context: CanvasRenderingContext2D, viewport: Viewport, selected?: Rect): void {
  for (const axis of AXES) paintRuler(context, viewport, axis, selected);
  context.fillStyle = tokenOf('--surface');
  context.fillRect(0, 0, RULER_PX, RULER_PX);
}
