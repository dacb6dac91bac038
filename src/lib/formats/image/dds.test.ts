import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { decodeImage } from './decode';
import { ddsFile, littleEndian, noise, pixelsOf } from './test-files';

// dxt-js ships no types.
const dxt = createRequire(import.meta.url)('dxt-js') as {
  decompress(blocks: Uint8Array, width: number, height: number, flags: number): Uint8Array;
  flags: Record<'DXT1' | 'DXT3' | 'DXT5', number>;
};

describe.each(['DXT1', 'DXT3', 'DXT5'] as const)('%s', (fourCC) => {
  // Any bytes are valid blocks, and arbitrary ones reach both colour modes and both alpha modes.
  const blocksFor = (width: number, height: number) =>
    noise(Math.ceil(width / 4) * Math.ceil(height / 4) * (fourCC === 'DXT1' ? 8 : 16), width);

  it.each([
    [64, 32],
    [30, 13],
    [3, 6],
    [1, 1],
  ])('matches dxt-js at %i x %i', (width, height) => {
    const blocks = blocksFor(width, height);
    // Copied at once, because the library's next call overwrites its last result.
    const expected = new Uint8ClampedArray(dxt.decompress(Uint8Array.from(blocks), width, height, dxt.flags[fourCC]));
    expect(decodeImage(ddsFile(width, height, blocks, { fourCC }))).toEqual({ width, height, data: expected });
  });

  it('ignores mipmaps', () => {
    const withMipmaps = ddsFile(8, 8, [...blocksFor(8, 8), ...blocksFor(4, 4)], { fourCC });
    expect(decodeImage(withMipmaps)).toEqual(decodeImage(ddsFile(8, 8, blocksFor(8, 8), { fourCC })));
  });
});

it('finds 1-bit alpha in DXT1 blocks although the header announces none', () => {
  const block = [...littleEndian(2, 0x001f, 0xf800), 0b11_10_01_00, 0, 0, 0];
  expect(pixelsOf(decodeImage(ddsFile(4, 1, block, { fourCC: 'DXT1' })))).toEqual([
    [0, 0, 255, 255],
    [255, 0, 0, 255],
    [127, 0, 127, 255],
    [0, 0, 0, 0],
  ]);
});

it.each([
  ['A8R8G8B8', 0x41, 32, [0xff0000, 0xff00, 0xff, 0xff000000], 0x80102030, [16, 32, 48, 128]],
  ['A8B8G8R8', 0x41, 32, [0xff, 0xff00, 0xff0000, 0xff000000], 0x80102030, [48, 32, 16, 128]],
  ['X8R8G8B8 with a stale alpha mask', 0x40, 32, [0xff0000, 0xff00, 0xff, 0xff000000], 0x102030, [16, 32, 48, 255]],
  ['A2R10G10B10', 0x41, 32, [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000], 0x7ff80000, [255, 128, 0, 85]],
  ['G16R16', 0x40, 32, [0xffff, 0xffff0000, 0, 0], 0xffff4040, [64, 255, 0, 255]],
  ['R8G8B8', 0x40, 24, [0xff0000, 0xff00, 0xff, 0], 0x102030, [16, 32, 48, 255]],
  ['R5G6B5', 0x40, 16, [0xf800, 0x7e0, 0x1f, 0], 0xfc01, [255, 130, 8, 255]],
  ['A1R5G5B5', 0x41, 16, [0x7c00, 0x3e0, 0x1f, 0x8000], 0x03e0, [0, 255, 0, 0]],
  ['A4R4G4B4', 0x41, 16, [0xf00, 0xf0, 0xf, 0xf000], 0x8f12, [255, 17, 34, 136]],
  ['A8L8', 0x20001, 16, [0xff, 0, 0, 0xff00], 0x4080, [128, 128, 128, 64]],
  ['L8', 0x20000, 8, [0xff, 0, 0, 0], 77, [77, 77, 77, 255]],
  ['A8', 0x2, 8, [0, 0, 0, 0xff], 77, [0, 0, 0, 77]],
])('reads %s in unpadded rows, top row first', (_, flags, bits, masks, stored, expected) => {
  const pixels = littleEndian(bits / 8, 0, 0, 0, stored, 0, 0);
  const [first, , , fourth, , last] = pixelsOf(decodeImage(ddsFile(3, 2, pixels, { flags, bits, masks })));
  expect(fourth).toEqual(expected);
  expect(last).toEqual(first);
  expect(first).not.toEqual(expected);
});
