import { decode } from 'bmp-ts';
import { describe, expect, it } from 'vitest';
import { decodeImage } from './decode';
import { bmpFile, littleEndian, noise, pixelsOf } from './test-files';

/** bmp-ts leaves alpha 0 where the file has none. */
function opaqueOracle(file: Uint8Array): Uint8ClampedArray {
  return new Uint8ClampedArray(decode(Buffer.from(file), { toRGBA: true }).data).map((v, at) => (at % 4 < 3 ? v : 255));
}

/** Entry n has red n, so that the red channel shows the indices. */
const indexPalette = Array.from({ length: 16 }, (_, index) => [0, 0, index, 0]).flat();
const redOf = (file: Uint8Array) => pixelsOf(decodeImage(file)).map(([red]) => red);
const rgbMasks = [0xff0000, 0xff00, 0xff];

describe.each([1, 4, 8, 24, 32])('%i-bit', (bits) => {
  it.each([
    { height: 5, infoLength: 40 },
    { height: -5, infoLength: 40 },
    { height: 5, infoLength: 108 },
    { height: 5, infoLength: 124 },
  ])('matches bmp-ts with height $height and a $infoLength-byte header', ({ height, infoLength }) => {
    const palette = bits <= 8 ? noise(4 << bits, 2) : [];
    const masks = infoLength > 40 && bits === 32 ? rgbMasks : [];
    const file = bmpFile(13, height, noise(Math.ceil((13 * bits) / 32) * 4 * 5), { bits, palette, infoLength, masks });
    expect(decodeImage(file)).toEqual({ width: 13, height: 5, data: opaqueOracle(file) });
  });
});

describe('masks', () => {
  it.each([
    ['plain 16-bit as 5:5:5', { bits: 16 }, 0x7e01, [255, 132, 8, 255]],
    ['5:6:5', { bits: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f] }, 0xfc01, [255, 130, 8, 255]],
    ['a spare fourth byte as opaque', { bits: 32 }, 0x40102030, [16, 32, 48, 255]],
    ['alpha bit fields', { bits: 16, compression: 6, masks: [0xf00, 0xf0, 0xf, 0xf000] }, 0x8f12, [255, 17, 34, 136]],
    [
      'the alpha of a V5 header',
      { bits: 32, compression: 3, infoLength: 124, masks: [0xff000000, 0xff0000, 0xff00, 0xff] },
      0x10203040,
      [16, 32, 48, 64],
    ],
    [
      'alpha that is zero throughout as opaque',
      { bits: 32, compression: 3, infoLength: 108, masks: [...rgbMasks, 0xff000000] },
      0x102030,
      [16, 32, 48, 255],
    ],
  ])('reads %s', (_, options, stored, expected) => {
    expect(pixelsOf(decodeImage(bmpFile(1, 1, littleEndian(4, stored), options)))).toEqual([expected]);
  });
});

describe('run-length encoding', () => {
  // A run, literals with padding, the end of a row, a move to the next row, a run past the edge, the end.
  it.each([
    {
      bits: 8,
      compression: 1,
      codes: [2, 7, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 3, 1, 4, 9, 0, 1],
      rows: ['00099', '00000', '77123'],
    },
    {
      bits: 4,
      compression: 2,
      codes: [2, 0x78, 0, 3, 0x12, 0x30, 0, 0, 0, 2, 2, 1, 4, 0x94, 0, 1],
      rows: ['00949', '00000', '78123'],
    },
  ])('reads every code of RLE$bits', ({ bits, compression, codes, rows }) => {
    const file = bmpFile(5, 3, codes, { bits, compression, palette: indexPalette });
    expect(redOf(file).join('')).toBe(rows.join(''));
    expect(decodeImage(file).data).toEqual(opaqueOracle(file));
  });

  it('refuses codes that stop before the last row', () => {
    const file = bmpFile(2, 2, [2, 7, 0, 0], { bits: 8, compression: 1, palette: indexPalette });
    expect(() => decodeImage(file)).toThrow(/cut off/);
  });
});

it('reads the 12-byte header with its 3-byte palette entries', () => {
  expect(redOf(bmpFile(2, 1, [0x40, 0, 0, 0], { bits: 1, infoLength: 12, palette: [0, 0, 5, 0, 0, 6] }))).toEqual([
    5, 6,
  ]);
});

it('shows an index past the palette as black, and does without padding after the last row', () => {
  expect(pixelsOf(decodeImage(bmpFile(2, 1, [0, 200], { bits: 8, palette: [3, 2, 1, 0] })))).toEqual([
    [1, 2, 3, 255],
    [0, 0, 0, 255],
  ]);
});
