import { decode } from 'jpeg-js';
import { outOfMemory } from './errors';
import type { Image } from './image';
import { readJpegHeader } from './jpeg-header';

/** jpeg-js takes about 22 bytes a pixel in millions of small arrays, so this admits about 48 megapixels. */
const MAX_MEMORY_MB = 1024;

/** The EXIF orientation is ignored, so the picture always has the size that its header states. */
export function decodeJpeg(bytes: Uint8Array): Image {
  const header = readJpegHeader(bytes);
  try {
    const { width, height, data } = decode(bytes, {
      // Without this the result is a Node Buffer, which browsers lack.
      useTArray: true,
      colorTransform: header.untransformed ? false : undefined,
      maxResolutionInMP: Infinity,
      maxMemoryUsageInMB: MAX_MEMORY_MB,
    });
    return { width, height, data: new Uint8ClampedArray(data) };
  } catch (error) {
    if (error instanceof Error && error.message.startsWith('maxMemoryUsageInMB')) throw outOfMemory(header, error);
    throw error;
  }
}
