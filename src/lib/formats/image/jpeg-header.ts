import { inFigures, MAX_JPEG_PIXELS } from '$lib/model/limits';
import { textAt, viewOf } from './bytes';
import { checkHeaderLength, checkSize, cutOff, damaged, unsupported } from './errors';
import { ImageError, type ImageSize } from './image';

export const JPEG_MAGIC = '\xff\xd8\xff';

const MARKER = { endOfImage: 0xd9, startOfScan: 0xda, adobe: 0xee, fill: 0xff } as const;
/** Baseline, extended and progressive. */
const SUPPORTED_FRAMES = [0xc0, 0xc1, 0xc2];
/** Lossless, hierarchical and arithmetic-coded. */
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
/** Every 8 x 8 block takes at least one bit. */
const MAX_PIXELS_PER_BYTE = 64 * 8;

export interface JpegHeader extends ImageSize {
  /** The channels are stored as they are, and not as luma and chroma. */
  untransformed: boolean;
}

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const view = viewOf(bytes);
  let size: ImageSize | undefined;
  let untransformed = false;
  let at = 2;
  for (let marker = 0; marker !== MARKER.startOfScan;) {
    checkHeaderLength('JPEG', bytes, at + 4);
    if (bytes[at] !== 0xff) throw damaged('JPEG', 'its header is not valid');
    marker = view.getUint8(at + 1);
    if (marker === MARKER.fill) {
      at++;
      continue;
    }
    const end = at + 2 + view.getUint16(at + 2);
    checkHeaderLength('JPEG', bytes, end);
    const segment = bytes.subarray(at + 4, end);
    if (OTHER_FRAMES.includes(marker)) throw unsupported('JPEG', 'uses lossless or arithmetic coding', 'a PNG');
    if (SUPPORTED_FRAMES.includes(marker)) size ??= readFrame(segment);
    if (marker === MARKER.adobe && textAt(segment, 0, 5) === 'Adobe') untransformed = segment[11] === 0;
    at = end;
  }
  if (!size) throw damaged('JPEG', 'its header gives no size');
  if (!hasEndMarker(bytes, at)) throw cutOff('JPEG', 'its end marker is missing');
  if ((bytes.length - at) * MAX_PIXELS_PER_BYTE < size.width * size.height) {
    throw damaged('JPEG', `it holds too little data for ${size.width} x ${size.height} pixels`);
  }
  if (size.width * size.height > MAX_JPEG_PIXELS) {
    const limit = `a JPEG may have at most ${inFigures(MAX_JPEG_PIXELS)}`;
    throw new ImageError(
      'too-large',
      `The picture is ${size.width} x ${size.height} pixels and ${limit}, so scale it down or save it as a PNG.`,
    );
  }
  return { ...size, untransformed };
}

function readFrame(segment: Uint8Array): ImageSize {
  if (segment.length < 6) throw damaged('JPEG', 'its header is not valid');
  const view = viewOf(segment);
  if (segment[0] !== 8) throw unsupported('JPEG', `has ${view.getUint8(0)} bits per channel`, 'a PNG');
  const size = { width: view.getUint16(3), height: view.getUint16(1) };
  checkSize('JPEG', size);
  return size;
}

/** Cameras append data after the marker, and a thumbnail in the header has a marker of its own. */
function hasEndMarker(bytes: Uint8Array, scanStart: number): boolean {
  for (let at = bytes.length - 2; at >= scanStart; at--) {
    if (bytes[at] === 0xff && bytes[at + 1] === MARKER.endOfImage) return true;
  }
  return false;
}
