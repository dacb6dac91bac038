import { applyColorKey } from '$lib/formats/image/color-key';
import { decodeImage } from '$lib/formats/image/decode';
import type { Image } from '$lib/formats/image/image';
import { COLOR_PATTERN } from '$lib/model/checks/values';

/** A texture's pixels as they are drawn. A mistyped colour key is reported by the checks, and left out here. */
export function decodeArtwork(bytes: Uint8Array, colorKey: string | undefined): Image {
  const image = decodeImage(bytes);
  return colorKey !== undefined && COLOR_PATTERN.test(colorKey) ? applyColorKey(image, colorKey) : image;
}
