import { decodeImage } from '$lib/formats/image/decode';
import { readImageHeader } from '$lib/formats/image/header';
import { ImageError } from '$lib/formats/image/image';
import { bmpFile, ddsFile, noise, pngFile } from '$lib/formats/image/test-files';
import { encode } from 'jpeg-js';
import { expect, test } from 'vitest';
import { BOTH, fuzz } from './fuzz';
import { mutateBytes } from './mutations';
import { resultOf } from './outcomes';

const palette = noise(64);
const samples = (channels: number, depth: number) =>
  Array.from({ length: 45 }, (_, pixel) => noise(channels, pixel + 1).map((sample) => sample % 2 ** depth));

const SAMPLES = {
  DDS: [
    ...['DXT1', 'DXT3', 'DXT5'].map((fourCC) => ddsFile(6, 5, noise(64), { fourCC })),
    ddsFile(3, 2, noise(24), { flags: 0x41, bits: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] }),
    ddsFile(3, 2, noise(12), { flags: 0x40, bits: 16, masks: [0xf800, 0x7e0, 0x1f, 0] }),
  ],
  BMP: [
    bmpFile(3, -2, noise(24), { bits: 24 }),
    bmpFile(3, 2, noise(8), { bits: 4, infoLength: 12, palette }),
    bmpFile(3, 2, noise(16), { bits: 16, compression: 3, infoLength: 56, masks: [0xf800, 0x7e0, 0x1f, 0] }),
    bmpFile(8, 3, [2, 1, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 1, 1, 3, 2, 0, 1], { bits: 8, compression: 1, palette }),
    bmpFile(8, 2, [5, 18, 0, 3, 18, 48, 0, 0, 8, 33, 0, 1], { bits: 4, compression: 2, palette }),
  ],
  PNG: [
    pngFile(9, 5, samples(4, 8), { colorType: 6, depth: 8 }),
    pngFile(9, 5, samples(3, 16), { colorType: 2, depth: 16, interlaced: true, chunks: { tRNS: noise(6) } }),
    pngFile(9, 5, samples(1, 2), { colorType: 3, depth: 2, interlaced: true, chunks: { PLTE: noise(12) } }),
  ],
  JPEG: [encode({ width: 16, height: 12, data: noise(16 * 12 * 4) }, 50).data],
};

test.each(Object.entries(SAMPLES))('a %s file gives the size that its header states, or a reason', async (_, files) => {
  const count = await fuzz(
    5,
    (dice) => mutateBytes(dice, dice.pick<Uint8Array>(files)),
    (bytes) => {
      const header = resultOf(() => readImageHeader(bytes), ImageError);
      const image = resultOf(() => decodeImage(bytes), ImageError);
      if (header instanceof ImageError) expect(image).toEqual(header);
      if (header instanceof ImageError || image instanceof ImageError) return false;
      expect([image.width, image.height, image.data.length]).toEqual([
        header.width,
        header.height,
        header.width * header.height * 4,
      ]);
      return true;
    },
  );
  expect(count).toEqual(BOTH);
});
