import { readBmpHeader, type BmpPalette } from './bmp-header';
import { packedValue, viewOf } from './bytes';
import { packRgba } from './color';
import { cutOff } from './errors';
import { createImage, type Image } from './image';
import { decodeMasked, type RowLayout } from './masks';

const RLE_ESCAPE = { endOfRow: 0, endOfBitmap: 1, move: 2 } as const;

export function decodeBmp(bytes: Uint8Array): Image {
  const header = readBmpHeader(bytes);
  if (header.encoding === 'masks') {
    const image = decodeMasked(bytes, header, header.masks);
    // Some writers declare an alpha channel and leave it zero. Browsers show such a file as opaque.
    const isAlphaUnused = header.masks.alpha !== 0 && image.data.every((value, at) => at % 4 !== 3 || value === 0);
    return isAlphaUnused ? decodeMasked(bytes, header, { ...header.masks, alpha: 0 }) : image;
  }

  const indices = header.encoding === 'rle' ? readRleIndices(bytes, header) : readPlainIndices(bytes, header);
  const colors = readPalette(bytes, header.palette);
  const { width, height, bottomUp } = header;
  const image = createImage(header);
  const out = viewOf(image.data);
  for (let y = 0, to = 0; y < height; y++) {
    const row = (bottomUp ? height - 1 - y : y) * width;
    for (let x = 0; x < width; x++, to += 4) out.setInt32(to, colors[indices[row + x] ?? 0] ?? 0, true);
  }
  return image;
}

/** Indices past the end of a short palette are black. */
function readPalette(bytes: Uint8Array, { offset, count, entryLength }: BmpPalette): Int32Array {
  const view = viewOf(bytes);
  const colors = new Int32Array(256).fill(packRgba(0, 0, 0, 255));
  for (let index = 0, at = offset; index < count; index++, at += entryLength) {
    colors[index] = packRgba(view.getUint8(at + 2), view.getUint8(at + 1), view.getUint8(at), 255);
  }
  return colors;
}

function readPlainIndices(bytes: Uint8Array, layout: RowLayout): Uint8Array {
  const { width, height, bitsPerPixel, pixelOffset, rowLength } = layout;
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = pixelOffset + y * rowLength;
    for (let x = 0; x < width; x++) indices[y * width + x] = packedValue(bytes, row, x, bitsPerPixel);
  }
  return indices;
}

/** Pixels that the codes skip keep index 0. Runs past the right edge are clipped, as writers encode row padding. */
function readRleIndices(bytes: Uint8Array, { width, height, bitsPerPixel, pixelOffset }: RowLayout): Uint8Array {
  const indices = new Uint8Array(width * height);
  let at = pixelOffset;
  let x = 0;
  let y = 0;
  const take = (length: number): number => {
    if (at + length > bytes.length) throw cutOff('BMP', 'its pixels end before the last row');
    at += length;
    return at - length;
  };
  const nextByte = (): number => bytes[take(1)] ?? 0;

  while (y < height - 1 || (y === height - 1 && x < width)) {
    const runLength = nextByte();
    const value = nextByte();
    const to = y * width + x;
    if (runLength > 0) {
      const even = bitsPerPixel === 8 ? value : value >> 4;
      const odd = bitsPerPixel === 8 ? value : value & 15;
      for (let i = 0; i < Math.min(runLength, width - x); i++) indices[to + i] = i & 1 ? odd : even;
      x += runLength;
    } else if (value === RLE_ESCAPE.endOfRow) {
      x = 0;
      y++;
    } else if (value === RLE_ESCAPE.endOfBitmap) {
      break;
    } else if (value === RLE_ESCAPE.move) {
      x += nextByte();
      y += nextByte();
    } else {
      // Any other escape counts literal pixels, which are padded to a whole number of 16-bit words.
      const from = take(Math.ceil((value * bitsPerPixel) / 16) * 2);
      for (let i = 0; i < Math.min(value, width - x); i++) indices[to + i] = packedValue(bytes, from, i, bitsPerPixel);
      x += value;
    }
  }
  return indices;
}
