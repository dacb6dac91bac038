import { textAt, viewOf } from './bytes';
import { checkHeaderLength, checkSize, cutOff, damaged } from './errors';
import type { ImageSize } from './image';

export const PNG_MAGIC = '\x89PNG\r\n\x1a\n';

export const PNG_COLOR_TYPE = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;

const LAYOUTS: Record<number, { channels: number; depths: number[] }> = {
  [PNG_COLOR_TYPE.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [PNG_COLOR_TYPE.rgb]: { channels: 3, depths: [8, 16] },
  [PNG_COLOR_TYPE.palette]: { channels: 1, depths: [1, 2, 4, 8] },
  [PNG_COLOR_TYPE.greyAlpha]: { channels: 2, depths: [8, 16] },
  [PNG_COLOR_TYPE.rgba]: { channels: 4, depths: [8, 16] },
};

/** The length, type and checksum around a chunk's data. */
const CHUNK_FRAME_LENGTH = 12;
const IHDR_LENGTH = 13;
export const MAX_DEFLATE_RATIO = 1032;

export interface PngChunk {
  type: string;
  data: Uint8Array;
  /** The chunk as it lies in the file, with its length, type and checksum. */
  framed: Uint8Array;
}

export interface PngHeader extends ImageSize {
  depth: number;
  colorType: number;
  channels: number;
  interlaced: boolean;
  chunks: PngChunk[];
}

export function readPngHeader(bytes: Uint8Array): PngHeader {
  checkHeaderLength('PNG', bytes, PNG_MAGIC.length + CHUNK_FRAME_LENGTH + IHDR_LENGTH);
  const chunks = readChunks(bytes);
  const [first, ...rest] = chunks;
  // A second IHDR would replace the size that is checked here.
  if (first?.type !== 'IHDR' || first.data.length !== IHDR_LENGTH || rest.some(({ type }) => type === 'IHDR')) {
    throw damaged('PNG', 'its header is not valid');
  }
  const view = viewOf(first.data);
  const size = { width: view.getUint32(0), height: view.getUint32(4) };
  checkSize('PNG', size);
  const depth = view.getUint8(8);
  const colorType = view.getUint8(9);
  const layout = LAYOUTS[colorType];
  if (!layout?.depths.includes(depth)) throw damaged('PNG', 'its colour type or bit depth is not valid');

  const compressedLength = rest.reduce((sum, { type, data }) => sum + (type === 'IDAT' ? data.length : 0), 0);
  if (compressedLength * MAX_DEFLATE_RATIO < (size.width * size.height * layout.channels * depth) / 8) {
    throw damaged('PNG', `it holds too little data for ${size.width} x ${size.height} pixels`);
  }
  return { ...size, depth, colorType, channels: layout.channels, interlaced: view.getUint8(12) === 1, chunks };
}

function readChunks(bytes: Uint8Array): PngChunk[] {
  const view = viewOf(bytes);
  const chunks: PngChunk[] = [];
  for (let at = PNG_MAGIC.length; at + CHUNK_FRAME_LENGTH <= bytes.length;) {
    const end = at + CHUNK_FRAME_LENGTH + view.getUint32(at);
    if (end > bytes.length) break;
    const type = textAt(bytes, at + 4, 4);
    if (!/^[a-z]{4}$/i.test(type)) throw damaged('PNG', 'one of its chunks is not valid');
    chunks.push({ type, data: bytes.subarray(at + 8, end - 4), framed: bytes.subarray(at, end) });
    if (type === 'IEND') return chunks;
    at = end;
  }
  throw cutOff('PNG', 'its end marker is missing');
}
