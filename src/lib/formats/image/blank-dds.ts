import { bytesOfText, viewOf } from './bytes';
import { parseColor } from './color';
import { DDS_FIELD, DDS_HEADER_LENGTH, DDS_MAGIC, DDS_PIXEL_FLAG } from './dds-header';
import { dxtLength } from './dxt';
import { paddedSize } from './encode';
import { checkSize } from './errors';

/** The caps, height, width, pixel format and linear size fields are filled in. */
const HEADER_FLAGS = 0x1 | 0x2 | 0x4 | 0x1000 | 0x80000;
const PIXEL_FORMAT_LENGTH = 32;
const CAPS_TEXTURE = 0x1000;

/**
 * An opaque DXT1 file of one colour ("#rrggbb", rounded to DXT's 5:6:5 bits). Each side is padded up to a power of two,
 * which is what the simulator assumes of a panel's background.
 *
 * A side above the limit is an ImageError; any other impossible size or a malformed colour is a RangeError.
 */
export function blankDds(width: number, height: number, color: string): Uint8Array {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new RangeError(`${width} x ${height} is not a size in whole pixels.`);
  }
  checkSize('DDS', { width, height });
  const [red, green, blue] = parseColor(color);
  const size = paddedSize({ width, height });
  const pixelLength = dxtLength('DXT1', size);
  const bytes = new Uint8Array(DDS_HEADER_LENGTH + pixelLength);
  const view = viewOf(bytes);
  const set = (name: keyof typeof DDS_FIELD, value: number): void => view.setUint32(DDS_FIELD[name], value, true);

  bytes.set(bytesOfText(DDS_MAGIC));
  set('headerSize', DDS_HEADER_LENGTH - DDS_MAGIC.length);
  set('flags', HEADER_FLAGS);
  set('height', size.height);
  set('width', size.width);
  set('linearSize', pixelLength);
  set('pixelFormatSize', PIXEL_FORMAT_LENGTH);
  set('pixelFlags', DDS_PIXEL_FLAG.fourCC);
  bytes.set(bytesOfText('DXT1'), DDS_FIELD.fourCC);
  set('caps', CAPS_TEXTURE);

  // The indices stay 0, which picks a block's first colour and is opaque in both of DXT1's modes.
  const packed = (narrow(red, 31) << 11) | (narrow(green, 63) << 5) | narrow(blue, 31);
  for (let block = DDS_HEADER_LENGTH; block < bytes.length; block += 8) view.setUint16(block, packed, true);
  return bytes;
}

function narrow(level: number, max: number): number {
  return Math.round((level * max) / 255);
}
