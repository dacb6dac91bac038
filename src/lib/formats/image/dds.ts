import { DDS_HEADER_LENGTH, readDdsHeader } from './dds-header';
import { decodeDxt } from './dxt';
import type { Image } from './image';
import { decodeMasked } from './masks';

export function decodeDds(bytes: Uint8Array): Image {
  const header = readDdsHeader(bytes);
  if (header.encoding !== 'masks') return decodeDxt(header.encoding, bytes.subarray(DDS_HEADER_LENGTH), header);
  // The header's pitch is wrong in many files, so rows are taken to be unpadded, as Direct3D takes them.
  const rowLength = (header.width * header.bitsPerPixel) / 8;
  return decodeMasked(bytes, { ...header, pixelOffset: DDS_HEADER_LENGTH, rowLength, bottomUp: false }, header.masks);
}
