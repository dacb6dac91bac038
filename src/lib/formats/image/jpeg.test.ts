import { encode } from 'jpeg-js';
import { afterEach, expect, it, vi } from 'vitest';
import { decodeImage } from './decode';
import { readImageHeader } from './header';
import { ascii, pixelsOf } from './test-files';

const colorAt = (pixel: number) => (pixel < 16 * 8 ? [200, 40, 40, 255] : [40, 40, 200, 255]);
const data = Array.from({ length: 16 * 12 }, (_, pixel) => colorAt(pixel)).flat();
const file = Uint8Array.from(encode({ width: 16, height: 12, data }, 100).data);
const withSegment = (marker: number, body: number[]) =>
  Uint8Array.from([0xff, 0xd8, 0xff, marker, 0, body.length + 2, ...body, ...file.subarray(2)]);

afterEach(() => vi.unstubAllGlobals());

it('decodes without Buffer, as a browser has to', () => {
  vi.stubGlobal('Buffer', undefined);
  const image = decodeImage(file);
  vi.unstubAllGlobals();
  expect(image).toMatchObject({ width: 16, height: 12 });
  expect(Math.max(...data.map((value, at) => Math.abs(value - (image.data[at] ?? NaN))))).toBeLessThanOrEqual(2);
});

it('accepts data after the end marker', () => {
  expect(decodeImage(Uint8Array.from([...file, 1, 2, 3]))).toEqual(decodeImage(file));
});

it("does not take a thumbnail's end marker for the picture's", () => {
  expect(() => readImageHeader(withSegment(0xe1, [0xff, 0xd8, 0xff, 0xd9]).subarray(0, -2))).toThrow(/cut off/);
});

it('leaves channels alone that an Adobe segment declares to be RGB', () => {
  const [first] = pixelsOf(decodeImage(withSegment(0xee, [...ascii('Adobe'), 0, 100, 0, 0, 0, 0, 0])));
  const luma = 0.299 * 200 + 0.587 * 40 + 0.114 * 40;
  expect(first?.[0]).toBeCloseTo(luma, -1);
});

it('names arithmetic coding as unsupported', () => {
  expect(() => readImageHeader(withSegment(0xc9, [8, 0, 1, 0, 1, 1]))).toThrow(/arithmetic coding.*save it as a PNG/);
});

it('names the limit on its pixels', () => {
  const header = withSegment(0xc0, [8, 0x20, 0, 0x20, 0, 1]);
  const padded = new Uint8Array(200_000);
  padded.set(header);
  expect(() => readImageHeader(padded)).toThrow(/8192 x 8192.*at most 33,554,432/);
});
