import { viewOf } from './bytes';
import { packRgba } from './color';
import { createImage, type Image, type ImageSize } from './image';

/** Which bits of a little-endian pixel hold each channel; 0 if the channel is absent. */
export interface Masks {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

export interface RowLayout extends ImageSize {
  bitsPerPixel: number;
  pixelOffset: number;
  rowLength: number;
  bottomUp: boolean;
}

function lowestBit(mask: number): number {
  return mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
}

/** Whether each mask is an unbroken run of bits inside the pixel, and at least one is in use. */
export function areUsableMasks({ red, green, blue, alpha }: Masks, bitsPerPixel: number): boolean {
  const masks = [red, green, blue, alpha];
  const isUsable = (mask: number): boolean => {
    const run = mask >>> lowestBit(mask);
    return (run & (run + 1)) === 0 && mask < 2 ** bitsPerPixel;
  };
  return masks.some((mask) => mask !== 0) && masks.every(isUsable);
}

interface Channel {
  shift: number;
  max: number;
  /** The 8-bit level of each stored value. */
  levels: Uint8Array;
}

function channelOf(mask: number, whenAbsent: number): Channel {
  if (mask === 0) return { shift: 0, max: 0, levels: Uint8Array.of(whenAbsent) };
  // Bits below the top 12 hardly matter in an 8-bit result, and dropping them keeps the table small.
  const shift = Math.max(lowestBit(mask), 32 - Math.clz32(mask) - 12);
  const max = mask >>> shift;
  return { shift, max, levels: Uint8Array.from({ length: max + 1 }, (_, value) => Math.round((value * 255) / max)) };
}

function level({ shift, max, levels }: Channel, pixel: number): number {
  return levels[(pixel >>> shift) & max] ?? 0;
}

/** Decodes the uncompressed 8, 16, 24 and 32-bit pixels of DDS and BMP. */
export function decodeMasked(bytes: Uint8Array, layout: RowLayout, masks: Masks): Image {
  const { width, height, pixelOffset, rowLength, bottomUp } = layout;
  const pixelLength = layout.bitsPerPixel / 8;
  const red = channelOf(masks.red, 0);
  const green = channelOf(masks.green, 0);
  const blue = channelOf(masks.blue, 0);
  const alpha = channelOf(masks.alpha, 255);
  const image = createImage(layout);
  const out = viewOf(image.data);
  for (let y = 0, to = 0; y < height; y++) {
    let from = pixelOffset + (bottomUp ? height - 1 - y : y) * rowLength;
    for (let x = 0; x < width; x++, to += 4) {
      let pixel = 0;
      for (let byte = 0; byte < pixelLength; byte++) pixel |= (bytes[from++] ?? 0) << (byte * 8);
      out.setInt32(to, packRgba(level(red, pixel), level(green, pixel), level(blue, pixel), level(alpha, pixel)), true);
    }
  }
  return image;
}
