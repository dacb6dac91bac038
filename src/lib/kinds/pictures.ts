import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from './kind';

export interface Picture extends Pick<Rect, 'width' | 'height'> {
  readonly source: CanvasImageSource;
}

/** The placement's texture, or with a `prefix` such as `needle.` that of one of its pieces. */
export function pictureOf({ placement, picture }: Drawing, prefix = ''): Picture | undefined {
  const texture = asText(placement.get(`${prefix}texture`));
  const source = texture && picture(texture, asText(placement.get(`${prefix}color_key`)));
  if (!source) return undefined;
  // Textures are decoded to bitmaps or canvases, and both have a size in pixels.
  const { width, height } = source as ImageBitmap;
  return { source, width, height };
}
