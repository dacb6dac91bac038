import { expect, it } from 'vitest';
import { frameAt, rowFrom } from './sheet';

const FRAME = { width: 39, height: 39 };
const CORNER = { x: 0, y: 0 };

it('leaves out the spare margin of a sheet that is not a whole number of frames wide', () => {
  const sheet = { width: 196, height: 39 };
  expect(rowFrom(CORNER, FRAME, sheet, 9).map(({ x }) => x)).toEqual([0, 39, 78, 117, 156]);
  expect(frameAt({ x: 195, y: 20 }, CORNER, FRAME, sheet)).toEqual({ x: 156, y: 0 });
});

it('keeps to the grid of an offset frame, also in the next row', () => {
  const [sheet, first] = [
    { width: 125, height: 90 },
    { x: 44, y: 2 },
  ];
  expect(rowFrom(first, FRAME, sheet, 3)).toEqual([first, { x: 83, y: 2 }, { x: 5, y: 41 }]);
  expect(frameAt({ x: 90, y: 50 }, first, FRAME, sheet)).toEqual({ x: 83, y: 41 });
});
