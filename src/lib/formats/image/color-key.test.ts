import { expect, it } from 'vitest';
import { applyColorKey } from './color-key';

const pixels = [255, 0, 255, 255, 254, 0, 255, 255, 255, 1, 255, 90, 255, 0, 254, 255];
const image = { width: 2, height: 2, data: Uint8ClampedArray.from(pixels) };

it.each(['#ff00ff', '#FF00FF'])('clears only the exact matches of %s, in a copy', (key) => {
  const data = Uint8ClampedArray.from([0, 0, 0, 0, ...pixels.slice(4)]);
  expect(applyColorKey(image, key)).toEqual({ width: 2, height: 2, data });
  expect([...image.data]).toEqual(pixels);
});

it('refuses a malformed key', () => {
  expect(() => applyColorKey(image, 'magenta')).toThrow(/#rrggbb/);
});
