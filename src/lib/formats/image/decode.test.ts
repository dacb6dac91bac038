import fc from 'fast-check';
import { encode } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { decodeImage } from './decode';
import { readImageHeader } from './header';
import { ImageError } from './image';
import { ascii, bmpFile, ddsFile, noise, pngFile } from './test-files';

const size = { width: 8, height: 4 };
const samples = (depth: number) => noise(32).map((value) => [value % 2 ** depth]);
const rle = { bits: 8, compression: 1, palette: noise(16) };
const FILES = [
  ['DXT1', 'dds', ddsFile(8, 4, noise(16), { fourCC: 'DXT1' })],
  ['DXT5', 'dds', ddsFile(8, 4, noise(32), { fourCC: 'DXT5' })],
  ['16-bit DDS', 'dds', ddsFile(8, 4, noise(64), { flags: 0x41, bits: 16, masks: [0xf00, 0xf0, 0xf, 0xf000] })],
  ['4-bit BMP', 'bmp', bmpFile(8, 4, noise(16), { bits: 4, palette: noise(64) })],
  ['bit-field BMP', 'bmp', bmpFile(8, 4, noise(64), { bits: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f] })],
  ['RLE8 BMP', 'bmp', bmpFile(8, 4, [8, 1, 0, 0, 0, 3, 1, 2, 3, 0, 0, 2, 1, 1, 2, 3, 0, 1], rle)],
  ['grey PNG', 'png', pngFile(8, 4, samples(8), { colorType: 0, depth: 8 })],
  ['interlaced PNG', 'png', pngFile(8, 4, samples(2), { colorType: 0, depth: 2, interlaced: true })],
  ['JPEG', 'jpeg', Uint8Array.from(encode({ ...size, data: noise(128) }).data)],
] as const;

function failureOf(read: () => unknown): unknown {
  try {
    read();
    return undefined;
  } catch (error) {
    return error;
  }
}

describe.each(FILES)('a %s file', (_, format, file) => {
  it('is recognised by its content', () => {
    expect(readImageHeader(file)).toEqual({ format, ...size });
  });

  it('is read from the middle of a larger buffer', () => {
    expect(decodeImage(Uint8Array.from([1, 2, 3, ...file, 4]).subarray(3, -1))).toEqual(decodeImage(file));
  });

  it('is refused by the header check wherever it is cut', () => {
    for (let length = 8; length < file.length; length++) {
      expect(() => readImageHeader(file.subarray(0, length)), `${length} bytes`).toThrow(/file is cut off/);
    }
  });

  it('gives a whole picture or an ImageError however it is damaged', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 128, 255));
    const edits = fc.array(fc.tuple(fc.nat(file.length - 1), byte), { minLength: 1, maxLength: 4 });
    const property = fc.property(edits, (changes) => {
      const damaged = file.slice();
      for (const [at, value] of changes) damaged[at] = value;
      const failure = failureOf(() => decodeImage(damaged));
      if (failure) {
        expect(failure).toBeInstanceOf(ImageError);
      } else {
        const { width, height } = readImageHeader(damaged);
        expect(decodeImage(damaged).data.length).toBe(width * height * 4);
      }
    });
    fc.assert(property, { seed: 1969, numRuns: 400 });
  });
});

it.each([
  ['an empty file', new Uint8Array(0), 'bad-texture', /is empty/],
  [
    'an LFS pointer',
    ascii('version https://git-lfs.github.com/spec/v1\noid sha256:0\n'),
    'bad-texture',
    /git lfs pull/,
  ],
  ['another format', ascii('GIF89a'), 'bad-texture', /not a DDS, BMP, PNG or JPEG/],
  ['a DX10 header', ddsFile(4, 4, noise(36), { fourCC: 'DX10' }), 'bad-texture', /BC7.*save it as DXT5/],
  ['other compression', ddsFile(4, 4, noise(16), { fourCC: 'ATI2' }), 'bad-texture', /ATI2.*save it as DXT5/],
  ['a cube map', ddsFile(4, 4, noise(48), { fourCC: 'DXT1', caps2: 0xfe00 }), 'bad-texture', /cube map.*DXT5/],
  ['a volume', ddsFile(4, 4, noise(48), { fourCC: 'DXT1', caps2: 0x200000 }), 'bad-texture', /volume.*DXT5/],
  ['a DDS palette', ddsFile(1, 1, noise(1025), { flags: 0x20, bits: 8 }), 'bad-texture', /pixel layout.*DXT5/],
  ['a JPEG inside a BMP', bmpFile(1, 1, noise(9), { bits: 0, compression: 4 }), 'bad-texture', /24-bit BMP/],
  ['no width', bmpFile(0, 4, [], { bits: 24 }), 'bad-texture', /0 x 4 pixels/],
  ['a size without the data', pngFile(9000, 9000, [], { colorType: 6, depth: 8 }), 'bad-texture', /too little data/],
  [
    'runs that cannot fill the size',
    bmpFile(16000, 16000, [0, 1], { bits: 8, compression: 1, palette: [0, 0, 0, 0] }),
    'bad-texture',
    /too little data/,
  ],
  ['a side over the limit', ddsFile(16385, 4, [], { fourCC: 'DXT1' }), 'too-large', /16385 x 4.*16384/],
])('explains %s', (_, bytes, code, message) => {
  const failure = failureOf(() => readImageHeader(Uint8Array.from(bytes)));
  expect(failure).toBeInstanceOf(ImageError);
  expect(failure).toMatchObject({ code, message: expect.stringMatching(message) });
});
