import type { Rect } from '$lib/model/placement';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Backlog } from './backlog';

const box = (x: number, y = 0): Rect => ({ x, y, width: 20, height: 20 });

beforeEach(() => {
  vi.stubGlobal('requestAnimationFrame', (draw: () => void) => setTimeout(draw, 16));
  vi.stubGlobal('cancelAnimationFrame', (frame: number) => clearTimeout(frame));
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** On a clock that only drawing moves. */
function backlogCosting(batchMs: number) {
  let nowMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const drawn: Rect[] = [];
  const backlog = new Backlog((batches) => {
    for (const batch of batches) {
      drawn.push(...batch);
      nowMs += batchMs;
    }
  });
  return { backlog, frame: () => (vi.advanceTimersByTime(16), drawn.splice(0).map(({ x }) => x)) };
}

it('leaves for the next frame what there is no time for, and then rests', () => {
  const { backlog, frame } = backlogCosting(3);
  for (const x of [0, 600, 1200]) backlog.add(box(x));
  expect([frame(), frame(), vi.getTimerCount()]).toEqual([[0, 600], [1200], 0]);
});

it('gives everything its turn, although all of it changes in every frame', () => {
  const { backlog, frame } = backlogCosting(100);
  const all = [0, 30, 60, 90, 120, 150, 600];
  const frames = [1, 2, 3].map(() => (all.forEach((x) => backlog.add(box(x))), frame()));
  expect(frames).toEqual([[0, 30, 60, 90], [600], [120, 150, 0, 30]]);
});

it('draws what is urgent first, without stopping the rest', () => {
  const { backlog, frame } = backlogCosting(100);
  for (const x of [0, 600]) backlog.add(box(x));
  backlog.add(box(1200), true);
  expect([frame(), frame()]).toEqual([[1200, 0], [600]]);
});

it('draws nothing once it is cleared', () => {
  const { backlog, frame } = backlogCosting(0);
  backlog.add(box(0));
  backlog.add(box(600), true);
  backlog.clear();
  expect(vi.getTimerCount()).toBe(0);
  backlog.add(box(30));
  expect(frame()).toEqual([30]);
});
