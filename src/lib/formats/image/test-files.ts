// Writers of picture files for the tests. They share no format code with the decoders, so that mistakes cannot cancel.
import { zlibSync } from 'fflate';
import type { Image } from './image';

/** The same arbitrary bytes on every run. */
export function noise(length: number, seed = 1): number[] {
  let state = seed;
  return Array.from({ length }, () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 24);
}

export function pixelsOf({ data }: Image): number[][] {
  return Array.from({ length: data.length / 4 }, (_, pixel) => [...data.subarray(pixel * 4, pixel * 4 + 4)]);
}

export function ascii(text: string): number[] {
  return [...text].map((character) => character.charCodeAt(0));
}

export function littleEndian(length: number, ...values: number[]): number[] {
  return values.flatMap((value) => Array.from({ length }, (_, byte) => (value >> (byte * 8)) & 255));
}

export function bigEndian(length: number, ...values: number[]): number[] {
  return values.flatMap((value) => littleEndian(length, value).reverse());
}

function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export interface DdsOptions {
  fourCC?: string;
  flags?: number;
  bits?: number;
  masks?: readonly number[];
  caps2?: number;
}

export function ddsFile(width: number, height: number, pixels: number[], options: DdsOptions): Uint8Array {
  const { fourCC = '\0\0\0\0', flags = 0x4, bits = 0, masks = [0, 0, 0, 0], caps2 = 0 } = options;
  return Uint8Array.from([
    ...ascii('DDS '),
    ...littleEndian(4, 124, 0x1007, height, width, ...zeros(14), 32, flags),
    ...ascii(fourCC),
    ...littleEndian(4, bits, ...masks, 0x1000, caps2, 0, 0, 0),
    ...pixels,
  ]);
}

export interface BmpOptions {
  bits: number;
  compression?: number;
  infoLength?: number;
  masks?: number[];
  /** Blue, green, red and (except after a 12-byte header) a spare byte for each entry. */
  palette?: number[];
}

export function bmpFile(width: number, height: number, pixels: number[], options: BmpOptions): Uint8Array {
  const { bits, compression = 0, infoLength = 40, masks = [], palette = [] } = options;
  const fields =
    infoLength === 12
      ? littleEndian(2, width, height, 1, bits)
      : [
          ...littleEndian(4, width, height),
          ...littleEndian(2, 1, bits),
          ...littleEndian(4, compression, pixels.length, 0, 0, palette.length / 4, 0, ...masks),
        ];
  const info = [...littleEndian(4, infoLength), ...fields, ...zeros(Math.max(0, infoLength - 4 - fields.length))];
  const offset = 14 + info.length + palette.length;
  const fileHeader = [...ascii('BM'), ...littleEndian(4, offset + pixels.length, 0, offset)];
  return Uint8Array.from([...fileHeader, ...info, ...palette, ...pixels]);
}

export interface PngOptions {
  colorType: number;
  depth: number;
  interlaced?: boolean;
  chunks?: Record<string, number[]>;
}

/** The number of the pass that carries each pixel of an 8 x 8 tile. */
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

/** `pixels` holds the samples of each pixel, row by row. */
export function pngFile(width: number, height: number, pixels: number[][], options: PngOptions): Uint8Array {
  const { colorType, depth, interlaced = false, chunks = {} } = options;
  const stream: number[] = [];
  for (const pass of interlaced ? '1234567' : '*') {
    let above: number[] = [];
    for (let y = 0; y < height; y++) {
      const row = pixels
        .slice(y * width, (y + 1) * width)
        .filter((_, x) => !interlaced || ADAM7[y % 8]?.[x % 8] === pass);
      if (row.length === 0) continue;
      const bits = row.flatMap((pixel) => pixel.map((sample) => sample.toString(2).padStart(depth, '0'))).join('');
      const bytes = (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
      // The "up" filter, which goes wrong if a decoder carries a row over from one pass to the next.
      stream.push(2, ...bytes.map((byte, at) => (byte - (above[at] ?? 0)) & 255));
      above = bytes;
    }
  }
  return Uint8Array.from([
    ...ascii('\x89PNG\r\n\x1a\n'),
    ...pngChunk('IHDR', [...bigEndian(4, width, height), depth, colorType, 0, 0, Number(interlaced)]),
    ...Object.entries(chunks).flatMap(([type, data]) => pngChunk(type, data)),
    ...pngChunk('IDAT', [...zlibSync(Uint8Array.from(stream))]),
    ...pngChunk('IEND', []),
  ]);
}

function pngChunk(type: string, data: number[]): number[] {
  const body = [...ascii(type), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(4, data.length), ...body, ...bigEndian(4, ~crc)];
}
