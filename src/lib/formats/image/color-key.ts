import { parseColor } from './color';
import type { Image } from './image';

/**
 * A copy in which every pixel of exactly the colour `key` ("#rrggbb") is transparent. Those pixels also turn black, so
 * that the key cannot bleed into the edges when the picture is scaled. A malformed key is a RangeError.
 */
export function applyColorKey(image: Image, key: string): Image {
  const [red, green, blue] = parseColor(key);
  const data = image.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) {
      data[at] = data[at + 1] = data[at + 2] = data[at + 3] = 0;
    }
  }
  return { width: image.width, height: image.height, data };
}
