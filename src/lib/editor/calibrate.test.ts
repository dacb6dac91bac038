import { expect, it } from 'vitest';
import { marksFault, settle, type Mark } from './calibrate';

type Pairs = [number | null, number | null][];

const marks = (pairs: Pairs, isBearing = true): Mark[] =>
  pairs.map(([reading, position], id) => ({ id, reading, position, isBearing }));
const positions = (pairs: Pairs, direction = 1, isBearing = true) =>
  settle(marks(pairs, isBearing), direction).map(({ position }) => position);

it('sorts the finished marks, and leaves typed positions alone', () => {
  expect(
    positions(
      [
        [9, 720],
        [null, 5],
        [1, 800],
      ],
      1,
      false,
    ),
  ).toEqual([800, 720]);
});

it('turns two clicks on a dial the way that the gauge sweeps', () => {
  expect(
    positions([
      [0, -135],
      [9, 135],
    ]),
  ).toEqual([-135, 135]);
  expect(
    positions([
      [0, 135],
      [9, -135],
    ]),
  ).toEqual([135, 225]);
  expect(
    positions(
      [
        [0, 135],
        [9, -135],
      ],
      -1,
    ),
  ).toEqual([135, -135]);
});

it('lets three clicks decide, also through 6 o’clock', () => {
  expect(
    positions([
      [0, -120],
      [9, 120],
      [5, 180],
    ]),
  ).toEqual([-120, -180, -240]);
});

it('refuses what is unfinished, repeated or alone, and takes no marks at all', () => {
  const faults = (
    [
      [[1, null]],
      [
        [1, 0],
        [1, 5],
      ],
      [[1, 0]],
      [],
    ] as Pairs[]
  ).map((pairs) => marksFault(marks(pairs)));
  expect(faults).toEqual([
    expect.stringContaining('Give each point'),
    expect.stringContaining('1 twice'),
    expect.stringContaining('at least two'),
    undefined,
  ]);
});
