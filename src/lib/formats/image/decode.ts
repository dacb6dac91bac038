import { decodeBmp } from './bmp';
import { decodeDds } from './dds';
import { damaged, outOfMemory } from './errors';
import { readImageHeader } from './header';
import { ImageError, type Image } from './image';
import { decodeJpeg } from './jpeg';
import { decodePng } from './png';

const DECODERS = {
  png: { name: 'PNG', decode: decodePng },
  jpeg: { name: 'JPEG', decode: decodeJpeg },
  dds: { name: 'DDS', decode: decodeDds },
  bmp: { name: 'BMP', decode: decodeBmp },
} as const;

/** Decodes a DDS, BMP, PNG or JPEG file, told apart by content. Throws only ImageError. */
export function decodeImage(bytes: Uint8Array): Image {
  const header = readImageHeader(bytes);
  const { name, decode } = DECODERS[header.format];
  try {
    return decode(bytes);
  } catch (error) {
    if (error instanceof ImageError) throw error;
    // Engines have no error type for a failed allocation, only wording.
    if (/allocation failed|out of memory/i.test(String(error))) throw outOfMemory(header, error);
    throw damaged(name, 'its pixels cannot be decoded', error);
  }
}
