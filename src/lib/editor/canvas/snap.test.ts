import { boundsOf, type Rect } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import { expect, test } from 'vitest';
import { marksOfMove, snapEdge, snapStart, type Surroundings } from './snap';
import { nearestTowards } from './stepping';
import { objectsAround } from './surroundings';

const box = (x: number, y = 100, width = 20): Rect => ({ x, y, width, height: 20 });

function among(rects: Rect[], more: Partial<Surroundings> = {}): Surroundings {
  return {
    neighbours: rects,
    inSight: rects,
    panel: { x: 0, y: 0, width: 2000, height: 1000 },
    guides: [],
    pullPx: 3,
    ...more,
  };
}

test.each([
  ['left edges', 102, 100],
  ['centres', 118, 120],
  ['right edges', 143, 140],
  ['edge against edge', 158, 160],
  ['nothing, beyond the pull', 104, 104],
  ['the middle of the panel', 992, 990],
  ['a guide, by its centre', 491, 490],
])('a move snaps to %s', (_, wanted, snapped) => {
  const around = among([box(100, 40, 60)], { guides: [{ axis: 'x', at: 500 }] });
  expect(snapStart(box(wanted), 'x', around)).toBe(snapped);
});

test('a gap in the row is repeated on either side, and a space is halved', () => {
  const around = among([box(100), box(150), box(401)]);
  expect([202, 48, 277].map((x) => snapStart(box(x), 'x', around))).toEqual([200, 50, 275]);
  expect(snapStart(box(202, 300), 'x', around)).toBe(202);
  const gapsAt = (x: number) => marksOfMove(box(x), around).gaps.map(({ from, to }) => to - from);
  expect([200, 275, 210].map(gapsAt)).toEqual([[30, 30], [105, 106], []]);
});

test('the grid takes what nothing else attracts', () => {
  const around = among([box(101, 40)], { gridPx: 16 });
  expect([99, 300].map((x) => snapStart(box(x), 'x', around))).toEqual([101, 304]);
  expect([123, 300].map((x) => snapEdge(x, 'x', around))).toEqual([121, 304]);
});

test('a line runs through all that are level', () => {
  expect(marksOfMove(box(100), among([box(100, 40, 60), box(300, 300)])).lines).toEqual([
    { axis: 'x', at: 100, from: 40, to: 120 },
  ]);
});

test('a huge selection, seen from afar, looks only around the pointer and never at itself', () => {
  const asked: Rect[] = [];
  const figures = Array.from({ length: 30 }, (_, index) => ({ id: `o${index}`, rect: box(index * 30) }) as Figure);
  const scene = { touching: (rect: Rect) => (asked.push(rect), figures) };
  const { neighbours } = objectsAround(
    scene,
    { x: 0, y: 0, width: 16000, height: 16000 },
    { x: 8000, y: 8000 },
    0.05,
    new Set(['o29']),
  );
  expect(boundsOf(asked)).toEqual({ x: 6400, y: 6400, width: 3200, height: 3200 });
  expect(neighbours).toEqual([28, 27, 26].map((index) => box(index * 30)));
});

test('a step by keyboard keeps to its row, though another object is nearer', () => {
  const items = [box(200), box(130, 140), box(40)].map((rect) => ({ rect }));
  const towards = (axis: 'x' | 'y', sign: number) => nearestTowards(box(100), items, axis, sign)?.rect.x;
  expect([towards('x', 1), towards('x', -1), towards('y', 1), towards('y', -1)]).toEqual([200, 40, 130, undefined]);
});
