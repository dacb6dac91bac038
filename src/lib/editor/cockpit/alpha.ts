import type { Point } from '$lib/model/placement';

/** Enough to tell a layer of shadows or lettering from the panel beneath it. */
const SIDE_PX = 128;

const samples = new WeakMap<ImageBitmap, Uint8ClampedArray | undefined>();

function sample(bitmap: ImageBitmap): Uint8ClampedArray | undefined {
  // One that has been closed has no size.
  const context = bitmap.width > 0 ? new OffscreenCanvas(SIDE_PX, SIDE_PX).getContext('2d') : undefined;
  context?.drawImage(bitmap, 0, 0, SIDE_PX, SIDE_PX);
  return context?.getImageData(0, 0, SIDE_PX, SIDE_PX).data;
}

/** How opaque a repeating texture is at a pair of texture coordinates, from 0 to 1. */
export function alphaAt(bitmap: ImageBitmap, { x, y }: Point): number {
  if (!samples.has(bitmap)) samples.set(bitmap, sample(bitmap));
  const [column = 0, row = 0] = [x, y].map((share) => Math.floor((share - Math.floor(share)) * SIDE_PX));
  return (samples.get(bitmap)?.[4 * (row * SIDE_PX + column) + 3] ?? 255) / 255;
}
