import { describe, expect, it } from 'vitest';
import { decodeImage } from './decode';
import { bigEndian, noise, pixelsOf, pngFile } from './test-files';

function arbitraryPixels(count: number, channels: number, depth: number): number[][] {
  return Array.from({ length: count }, (_, pixel) => {
    const bytes = noise(channels * 2, pixel * 7919 + 1);
    return bytes.slice(channels).map((low, channel) => ((bytes[channel] ?? 0) * 256 + low) % 2 ** depth);
  });
}

describe.each([
  { width: 19, height: 11, interlaced: false },
  { width: 19, height: 11, interlaced: true },
  { width: 1, height: 2, interlaced: true },
])('$width x $height, interlaced: $interlaced', ({ width, height, interlaced }) => {
  describe.each([
    { name: 'grey', colorType: 0, channels: 1, depths: [1, 2, 4, 8, 16] },
    { name: 'RGB', colorType: 2, channels: 3, depths: [8, 16] },
    { name: 'grey with alpha', colorType: 4, channels: 2, depths: [8, 16] },
    { name: 'RGBA', colorType: 6, channels: 4, depths: [8, 16] },
  ])('$name', ({ colorType, channels, depths }) => {
    it.each(depths)('reads %i bits with transparency', (depth) => {
      const pixels = arbitraryPixels(width * height, channels, depth);
      const hasAlpha = channels % 2 === 0;
      const key = pixels[0] ?? [];
      const chunks = hasAlpha ? undefined : { tRNS: bigEndian(2, ...key) };
      const expected = pixels.map((samples) => {
        const levels = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
        const alpha = hasAlpha ? levels.pop() : String(samples) === String(key) ? 0 : 255;
        return [...(levels.length === 1 ? [...levels, ...levels, ...levels] : levels), alpha];
      });
      const file = pngFile(width, height, pixels, { colorType, depth, interlaced, chunks });
      expect(pixelsOf(decodeImage(file))).toEqual(expected);
    });
  });

  it.each([1, 2, 4, 8])('reads a %i-bit palette whose first entry is translucent', (depth) => {
    const pixels = arbitraryPixels(width * height, 1, depth);
    const PLTE = noise(3 << depth);
    const file = pngFile(width, height, pixels, { colorType: 3, depth, interlaced, chunks: { PLTE, tRNS: [90] } });
    const expected = pixels.flat().map((index) => [...PLTE.slice(index * 3, index * 3 + 3), index === 0 ? 90 : 255]);
    expect(pixelsOf(decodeImage(file))).toEqual(expected);
  });
});

it('is opaque without tRNS, and overlooks a broken colour profile', () => {
  const file = pngFile(1, 1, [[0, 0, 0]], { colorType: 2, depth: 8, chunks: { iCCP: noise(20) } });
  expect(pixelsOf(decodeImage(file))).toEqual([[0, 0, 0, 255]]);
});

it('refuses pixels that do not match their checksum', () => {
  const file = pngFile(1, 1, [[1, 2, 3]], { colorType: 2, depth: 8 });
  const damaged = file.map((byte, at) => (at === file.length - 13 ? byte ^ 1 : byte));
  expect(() => decodeImage(damaged)).toThrow(/PNG file is damaged/);
});

it('refuses indices without a palette', () => {
  expect(() => decodeImage(pngFile(1, 1, [[0]], { colorType: 3, depth: 8 }))).toThrow(/palette is missing/);
});

it('refuses data that unpacks to far more than the size calls for', () => {
  const options = { colorType: 0, depth: 8 };
  const large = pngFile(200, 200, Array(200 * 200).fill([0]), options);
  const headerEnd = 33;
  const file = Uint8Array.of(...pngFile(1, 1, [[0]], options).subarray(0, headerEnd), ...large.subarray(headerEnd));
  expect(() => decodeImage(file)).toThrow('too much data for 1 x 1 pixels');
});
