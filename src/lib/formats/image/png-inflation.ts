import { Unzlib } from 'fflate';
import { damaged } from './errors';
import { MAX_DEFLATE_RATIO, type PngHeader } from './png-header';

/** Each slice is unpacked whole, to 16 MB at most. */
const SLICE_LENGTH = 16 * 1024;

/** fast-png keeps all that the data unpacks to, whatever size the header gives, and that can be a thousand times the file. */
export function checkInflation({ width, height, depth, channels, chunks }: PngHeader): void {
  // Twice the rows and a little leaves room for interlacing, and for the spare bytes that some writers add.
  let room = 2 * (Math.ceil((width * channels * depth) / 8) + 1) * height + 1024;
  const parts = chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data);
  let unread = parts.reduce((sum, { length }) => sum + length, 0);
  const inflater = new Unzlib(({ length }) => {
    if ((room -= length) < 0) throw damaged('PNG', `it holds too much data for ${width} x ${height} pixels`);
  });
  for (const part of parts) {
    for (let at = 0; at < part.length && unread * MAX_DEFLATE_RATIO > room; at += SLICE_LENGTH) {
      const slice = part.subarray(at, at + SLICE_LENGTH);
      inflater.push(slice);
      unread -= slice.length;
    }
  }
}
