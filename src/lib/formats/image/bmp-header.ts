import { viewOf } from './bytes';
import { checkHeaderLength, checkPixelLength, checkSize, cutOff, damaged, unsupported } from './errors';
import { areUsableMasks, type Masks, type RowLayout } from './masks';

export const BMP_MAGIC = 'BM';

const FILE_HEADER_LENGTH = 14;
const CORE_INFO_LENGTH = 12;
/** BITMAPINFOHEADER and its versions 2 to 5, each of which extends the one before. */
const INFO_LENGTHS = [40, 52, 56, 108, 124];
const MASKS_OFFSET = 54;
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, bitFields: 3, alphaBitFields: 6 } as const;
/** A run of 255 takes two bytes. */
const MAX_RLE_PIXELS_PER_BYTE = 128;
/** Run-length coding can also skip pixels, which no paint program does to a whole large picture. */
const MAX_SKIPPED_PIXELS = 2 ** 20;

export interface BmpPalette {
  offset: number;
  count: number;
  entryLength: number;
}

export type BmpHeader = RowLayout &
  ({ encoding: 'indexed' | 'rle'; palette: BmpPalette } | { encoding: 'masks'; masks: Masks });

interface Info {
  length: number;
  width: number;
  /** Negative if the top row comes first. */
  height: number;
  bitsPerPixel: number;
  compression: number;
  compressedLength: number;
  colorCount: number;
}

export function readBmpHeader(bytes: Uint8Array): BmpHeader {
  const info = readInfo(bytes);
  const { width, bitsPerPixel } = info;
  const layout: RowLayout = {
    width,
    height: Math.abs(info.height),
    bitsPerPixel,
    pixelOffset: viewOf(bytes).getUint32(10, true),
    rowLength: Math.ceil((width * bitsPerPixel) / 32) * 4,
    bottomUp: info.height > 0,
  };
  checkSize('BMP', layout);
  if (layout.pixelOffset < FILE_HEADER_LENGTH + info.length) throw damaged('BMP', 'its pixels overlap its header');

  const encoding = encodingOf(info);
  if (encoding === 'rle') {
    checkRleLength(bytes, layout, info.compressedLength);
  } else {
    // Some writers leave out the padding of the last row.
    const lastRowLength = Math.ceil((width * bitsPerPixel) / 8);
    checkPixelLength('BMP', bytes, layout.pixelOffset + layout.rowLength * (layout.height - 1) + lastRowLength);
  }
  return encoding === 'masks'
    ? { ...layout, encoding, masks: readMasks(bytes, info) }
    : { ...layout, encoding, palette: locatePalette(info, layout.pixelOffset) };
}

function readInfo(bytes: Uint8Array): Info {
  checkHeaderLength('BMP', bytes, FILE_HEADER_LENGTH + CORE_INFO_LENGTH);
  const view = viewOf(bytes);
  const length = view.getUint32(FILE_HEADER_LENGTH, true);
  if (length === CORE_INFO_LENGTH) {
    return {
      length,
      width: view.getUint16(18, true),
      height: view.getUint16(20, true),
      bitsPerPixel: view.getUint16(24, true),
      compression: COMPRESSION.none,
      compressedLength: 0,
      colorCount: 0,
    };
  }
  if (!INFO_LENGTHS.includes(length)) throw unsupported('BMP', 'has an unknown kind of header', 'a 24-bit BMP');
  checkHeaderLength('BMP', bytes, FILE_HEADER_LENGTH + length);
  return {
    length,
    width: view.getInt32(18, true),
    height: view.getInt32(22, true),
    bitsPerPixel: view.getUint16(28, true),
    compression: view.getUint32(30, true),
    compressedLength: view.getUint32(34, true),
    colorCount: view.getUint32(46, true),
  };
}

function encodingOf({ compression, bitsPerPixel }: Info): BmpHeader['encoding'] {
  const { none, rle8, rle4, bitFields, alphaBitFields } = COMPRESSION;
  if (compression === none && [1, 4, 8].includes(bitsPerPixel)) return 'indexed';
  if (compression === none && [16, 24, 32].includes(bitsPerPixel)) return 'masks';
  if ((compression === rle8 && bitsPerPixel === 8) || (compression === rle4 && bitsPerPixel === 4)) return 'rle';
  if ((compression === bitFields || compression === alphaBitFields) && [16, 32].includes(bitsPerPixel)) return 'masks';
  throw unsupported('BMP', `has ${bitsPerPixel} bits per pixel with compression type ${compression}`, 'a 24-bit BMP');
}

function checkRleLength(bytes: Uint8Array, { width, height, pixelOffset }: RowLayout, compressedLength: number): void {
  checkPixelLength('BMP', bytes, pixelOffset + Math.max(compressedLength, 2));
  // Without a stated length, the end-of-bitmap code is the only cheap sign that the file is whole.
  if (compressedLength === 0 && !(bytes.at(-2) === 0 && bytes.at(-1) === 1)) {
    throw cutOff('BMP', 'its end marker is missing');
  }
  if (width * height > MAX_SKIPPED_PIXELS + (bytes.length - pixelOffset) * MAX_RLE_PIXELS_PER_BYTE)
    throw damaged('BMP', `it holds too little data for ${width} x ${height} pixels`);
}

function locatePalette(info: Info, pixelOffset: number): BmpPalette {
  const offset = FILE_HEADER_LENGTH + info.length;
  const entryLength = info.length === CORE_INFO_LENGTH ? 3 : 4;
  const room = Math.floor((pixelOffset - offset) / entryLength);
  const count = Math.min(info.colorCount || Infinity, 2 ** info.bitsPerPixel, room);
  if (count === 0) throw damaged('BMP', 'its palette is missing');
  return { offset, count, entryLength };
}

function readMasks(bytes: Uint8Array, { length, compression, bitsPerPixel }: Info): Masks {
  const view = viewOf(bytes);
  // The masks lie at the same place whether they are part of a long header or follow a short one.
  const mask = (index: number): number => view.getUint32(MASKS_OFFSET + index * 4, true);
  const hasAlphaMask = length >= 56 || compression === COMPRESSION.alphaBitFields;

  if (compression === COMPRESSION.none) {
    if (bitsPerPixel === 16) return { red: 0x7c00, green: 0x3e0, blue: 0x1f, alpha: 0 };
    const hasAlpha = bitsPerPixel === 32 && hasAlphaMask && mask(3) === 0xff000000;
    return { red: 0xff0000, green: 0xff00, blue: 0xff, alpha: hasAlpha ? 0xff000000 : 0 };
  }
  checkHeaderLength('BMP', bytes, MASKS_OFFSET + (hasAlphaMask ? 16 : 12));
  const masks = { red: mask(0), green: mask(1), blue: mask(2), alpha: hasAlphaMask ? mask(3) : 0 };
  if (!areUsableMasks(masks, bitsPerPixel)) throw damaged('BMP', 'its colour masks are not valid');
  return masks;
}
