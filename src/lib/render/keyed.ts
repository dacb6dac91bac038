import { applyColorKey } from '$lib/formats/image/color-key';
import type { Image } from '$lib/formats/image/image';
import { COLOR_PATTERN } from '$lib/model/colors';

/** A mistyped colour key is reported by the checks, and left out here. */
export function keyed(image: Image, colorKey: string | undefined): Image {
  return colorKey !== undefined && COLOR_PATTERN.test(colorKey) ? applyColorKey(image, colorKey) : image;
}
