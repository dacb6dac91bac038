import { decode } from 'fast-png';
import { unzlibSync, zlibSync } from 'fflate';
import { bytesOfText, concatBytes, packedValue, viewOf } from './bytes';
import { damaged } from './errors';
import { PNG_MAGIC, type PngHeader } from './png-header';

const PASSES = [
  { left: 0, top: 0, xStep: 8, yStep: 8 },
  { left: 4, top: 0, xStep: 8, yStep: 8 },
  { left: 0, top: 4, xStep: 4, yStep: 8 },
  { left: 2, top: 0, xStep: 4, yStep: 4 },
  { left: 0, top: 2, xStep: 2, yStep: 4 },
  { left: 1, top: 0, xStep: 2, yStep: 2 },
  { left: 0, top: 1, xStep: 1, yStep: 2 },
];

/**
 * One sample for each pixel of an interlaced PNG of 1, 2 or 4 bits.
 *
 * fast-png 8.0.0 reads such a file as if every sample filled a byte. Each pass is an ordinary picture by itself, though,
 * so the passes are handed to it one at a time.
 */
export function readPackedInterlacedSamples({ width, height, depth, chunks }: PngHeader): Uint8Array {
  const stream = unzlibSync(concatBytes(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data)));
  const samples = new Uint8Array(width * height);
  let at = 0;
  for (const { left, top, xStep, yStep } of PASSES) {
    const columns = Math.ceil((width - left) / xStep);
    const rows = Math.ceil((height - top) / yStep);
    if (columns <= 0 || rows <= 0) continue;
    const rowLength = Math.ceil((columns * depth) / 8);
    // Each row starts with a byte that names its filter.
    const end = at + (rowLength + 1) * rows;
    if (end > stream.length) throw damaged('PNG', 'its pixels end before the last row');
    const { data } = decode(greyPng(columns, rows, depth, stream.subarray(at, end)), { checkCrc: false });
    at = end;
    for (let row = 0; row < rows; row++) {
      const to = (top + row * yStep) * width + left;
      for (let x = 0; x < columns; x++) samples[to + x * xStep] = packedValue(data, row * rowLength, x, depth);
    }
  }
  return samples;
}

function greyPng(width: number, height: number, depth: number, filteredRows: Uint8Array): Uint8Array {
  const header = concatBytes([uint32(width), uint32(height), Uint8Array.of(depth, 0, 0, 0, 0)]);
  return concatBytes([
    bytesOfText(PNG_MAGIC),
    ...uncheckedChunk('IHDR', header),
    ...uncheckedChunk('IDAT', zlibSync(filteredRows, { level: 0 })),
    ...uncheckedChunk('IEND', new Uint8Array(0)),
  ]);
}

function uncheckedChunk(type: string, data: Uint8Array): Uint8Array[] {
  return [uint32(data.length), bytesOfText(type), data, uint32(0)];
}

function uint32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, value);
  return bytes;
}
