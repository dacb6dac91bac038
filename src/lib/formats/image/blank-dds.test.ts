import { expect, it } from 'vitest';
import { blankDds } from './blank-dds';
import { decodeImage } from './decode';
import { readImageHeader } from './header';
import { ImageError } from './image';
import { pixelsOf } from './test-files';

it.each([
  [2700, 1920, 4096, 2048],
  [1024, 1025, 1024, 2048],
  [1, 3, 1, 4],
])('pads %i x %i to %i x %i', (wanted, wantedHeight, width, height) => {
  expect(readImageHeader(blankDds(wanted, wantedHeight, '#404040'))).toEqual({ format: 'dds', width, height });
});

it.each([
  ['#000000', '0,0,0,255'],
  ['#ffffff', '255,255,255,255'],
  ['#ff8040', '255,130,66,255'],
])('fills every pixel with opaque %s', (color, pixel) => {
  expect(new Set(pixelsOf(decodeImage(blankDds(10, 6, color))).map(String))).toEqual(new Set([pixel]));
});

it('refuses impossible sizes', () => {
  expect(() => blankDds(16385, 4, '#000000')).toThrow(ImageError);
  expect(() => blankDds(0, 4, '#000000')).toThrow(RangeError);
  expect(() => blankDds(4, NaN, '#000000')).toThrow(RangeError);
});
