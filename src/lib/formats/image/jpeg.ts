import { decode } from 'jpeg-js';
import type { Image } from './image';
import { readJpegHeader } from './jpeg-header';

/** Enough for the largest picture with four channels. Only a damaged file asks for more. */
const MAX_MEMORY_MB = 1024;

/** The EXIF orientation is ignored, so the picture always has the size that its header states. */
export function decodeJpeg(bytes: Uint8Array): Image {
  const header = readJpegHeader(bytes);
  const { width, height, data } = decode(bytes, {
    // Without this the result is a Node Buffer, which browsers lack.
    useTArray: true,
    colorTransform: header.untransformed ? false : undefined,
    // A second frame must not be larger than the one that was checked.
    maxResolutionInMP: (header.width * header.height + 1) / 1e6,
    maxMemoryUsageInMB: MAX_MEMORY_MB,
  });
  return { width, height, data: new Uint8ClampedArray(data) };
}
