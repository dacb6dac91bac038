import { expect, it } from 'vitest';
import { crop } from './compose';
import { decodeImage } from './decode';
import { encodePng, paddedDds } from './encode';

const image = { width: 5, height: 3, data: Uint8ClampedArray.from({ length: 60 }, (_, at) => (at * 37 + 1) % 256) };

it('loses nothing in a PNG', () => {
  expect(decodeImage(encodePng(image))).toEqual(image);
});

it.each([
  [undefined, 8, 4],
  [{ width: 4, height: 9 }, 4, 16],
])('pads or crops a DDS for a panel of %j, with the picture at the top left', (panel, width, height) => {
  expect(decodeImage(paddedDds(image, panel))).toEqual(crop(image, { x: 0, y: 0, width, height }));
});
