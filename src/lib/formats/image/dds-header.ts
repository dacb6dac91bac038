import { textAt, viewOf } from './bytes';
import { dxtLength, type DxtKind } from './dxt';
import { checkHeaderLength, checkPixelLength, checkSize, damaged, unsupported } from './errors';
import type { ImageSize } from './image';
import { areUsableMasks, type Masks } from './masks';

export const DDS_MAGIC = 'DDS ';
export const DDS_HEADER_LENGTH = 128;

/** Byte offsets from the start of the file. */
export const DDS_FIELD = {
  headerSize: 4,
  flags: 8,
  height: 12,
  width: 16,
  linearSize: 20,
  pixelFormatSize: 76,
  pixelFlags: 80,
  fourCC: 84,
  bitsPerPixel: 88,
  redMask: 92,
  greenMask: 96,
  blueMask: 100,
  alphaMask: 104,
  caps: 108,
  caps2: 112,
} as const;

export const DDS_PIXEL_FLAG = { hasAlpha: 0x1, alphaOnly: 0x2, fourCC: 0x4, rgb: 0x40, luminance: 0x20000 } as const;

const CAPS2_CUBE_MAP = 0x200;
const CAPS2_VOLUME = 0x200000;

export type DdsHeader = ImageSize & ({ encoding: DxtKind } | { encoding: 'masks'; bitsPerPixel: number; masks: Masks });

/** Only the first mipmap has to be present, as the others are never read. */
export function readDdsHeader(bytes: Uint8Array): DdsHeader {
  checkHeaderLength('DDS', bytes, DDS_HEADER_LENGTH);
  const view = viewOf(bytes);
  const field = (name: keyof typeof DDS_FIELD): number => view.getUint32(DDS_FIELD[name], true);
  if (field('headerSize') !== DDS_HEADER_LENGTH - DDS_MAGIC.length) throw damaged('DDS', 'its header is not valid');
  if (field('caps2') & CAPS2_CUBE_MAP) throw unsupported('DDS', 'is a cube map', 'a 2D DXT5 texture');
  if (field('caps2') & CAPS2_VOLUME) throw unsupported('DDS', 'is a volume texture', 'a 2D DXT5 texture');
  const size = { width: field('width'), height: field('height') };
  checkSize('DDS', size);

  const flags = field('pixelFlags');
  if (flags & DDS_PIXEL_FLAG.fourCC) {
    const encoding = dxtKindOf(textAt(bytes, DDS_FIELD.fourCC, 4));
    checkPixelLength('DDS', bytes, DDS_HEADER_LENGTH + dxtLength(encoding, size));
    return { ...size, encoding };
  }

  const bitsPerPixel = field('bitsPerPixel');
  const { rgb, luminance, alphaOnly, hasAlpha } = DDS_PIXEL_FLAG;
  // Writers leave stale values in masks that the flags do not call for.
  const grey = flags & luminance ? field('redMask') : 0;
  const masks = {
    red: flags & rgb ? field('redMask') : grey,
    green: flags & rgb ? field('greenMask') : grey,
    blue: flags & rgb ? field('blueMask') : grey,
    alpha: flags & (alphaOnly | hasAlpha) ? field('alphaMask') : 0,
  };
  const isKnown = (flags & (rgb | luminance | alphaOnly)) !== 0 && [8, 16, 24, 32].includes(bitsPerPixel);
  if (!isKnown || !areUsableMasks(masks, bitsPerPixel)) throw unsupported('DDS', 'has an unusual pixel layout', 'DXT5');
  checkPixelLength('DDS', bytes, DDS_HEADER_LENGTH + (size.width * size.height * bitsPerPixel) / 8);
  return { ...size, encoding: 'masks', bitsPerPixel, masks };
}

function dxtKindOf(fourCC: string): DxtKind {
  if (fourCC === 'DXT1' || fourCC === 'DXT3' || fourCC === 'DXT5') return fourCC;
  if (fourCC === 'DX10') throw unsupported('DDS', 'has a DX10 header (as used for BC7)', 'DXT5');
  // Floating-point formats put a number in this field instead of letters.
  const feature = /^\w{4}$/.test(fourCC) ? `uses ${fourCC} compression` : 'has an unusual pixel layout';
  throw unsupported('DDS', feature, 'DXT5');
}
