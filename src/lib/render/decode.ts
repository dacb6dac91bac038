import { decodeImage } from '$lib/formats/image/decode';
import type { Image } from '$lib/formats/image/image';
import { keyed } from './keyed';

/** A texture's pixels as they are drawn. */
export function decodeArtwork(bytes: Uint8Array, colorKey: string | undefined): Image {
  return keyed(decodeImage(bytes), colorKey);
}
