// Drawing a part of a layer again, so that it cannot be told from drawing all of it.
import { grown, intersection, type Rect } from '$lib/model/placement';
import type { Viewport } from './viewport.svelte';

/** How far smoothing carries a pixel: in those of the panel when it enlarges, and of the device when it reduces. */
const BLUR_PX = { panel: 2, device: 4 };

export interface Patch {
  /** In whole device pixels, because a clip between two of them would leave a seam. */
  readonly pixels: Rect;
  /** All of the panel that shows in them. */
  readonly region: Rect;
}

/** What a change to a rectangle of the panel touches on the screen. Nothing if that is out of view. */
export function patchFor(rect: Rect, { zoom, offset, visible }: Viewport): Patch | undefined {
  const scale = zoom * devicePixelRatio;
  const touched = intersection(grown(rect, BLUR_PX.panel + BLUR_PX.device / scale), visible);
  if (!touched) return undefined;
  const [left, top] = [
    touched.x * scale + offset.x * devicePixelRatio,
    touched.y * scale + offset.y * devicePixelRatio,
  ];
  const [x, y] = [Math.floor(left), Math.floor(top)];
  const [right, bottom] = [Math.ceil(left + touched.width * scale), Math.ceil(top + touched.height * scale)];
  // Both the patch and the tiles are rounded to device pixels.
  return { pixels: { x, y, width: right - x, height: bottom - y }, region: grown(touched, 2 / scale) };
}

export function patchOfPixels(pixels: Rect, viewport: Viewport): Patch {
  const scale = viewport.zoom * devicePixelRatio;
  const corner = viewport.toPanel({ x: pixels.x / devicePixelRatio, y: pixels.y / devicePixelRatio });
  const shown = { ...corner, width: pixels.width / scale, height: pixels.height / scale };
  // What smoothing carries into them has to be up to date too.
  return { pixels, region: grown(shown, BLUR_PX.panel + (BLUR_PX.device + 2) / scale) };
}

export function paintWithin(context: CanvasRenderingContext2D, patches: readonly Patch[], paint: () => void): void {
  const transform = context.getTransform();
  context.save();
  context.resetTransform();
  context.beginPath();
  for (const { pixels } of patches) context.rect(pixels.x, pixels.y, pixels.width, pixels.height);
  context.clip();
  context.setTransform(transform);
  paint();
  context.restore();
}
