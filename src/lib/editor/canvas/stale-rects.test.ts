import { intersection, type Rect } from '$lib/model/placement';
import { expect, it } from 'vitest';
import { addStale, MOST_STALE_RECTS } from './stale-rects';

const box = (x: number, y: number): Rect => ({ x, y, width: 20, height: 20 });

function staleAfter(changes: readonly Rect[]): Rect[] {
  const rects: Rect[] = [];
  for (const rect of changes) addStale(rects, rect);
  return rects;
}

it('keeps changes apart, and joins where an object was to where it is', () => {
  expect(staleAfter([box(0, 0), box(400, 400), box(2, 1), box(400, 400)])).toEqual([
    { x: 0, y: 0, width: 22, height: 21 },
    box(400, 400),
  ]);
});

it('stays short, and still covers every change', () => {
  const changes = Array.from({ length: 100 }, (_, index) => box((index % 10) * 50, Math.floor(index / 10) * 50));
  const rects = staleAfter(changes);
  expect(rects).toHaveLength(MOST_STALE_RECTS);
  for (const change of changes) expect(rects.map((rect) => intersection(rect, change))).toContainEqual(change);
});
