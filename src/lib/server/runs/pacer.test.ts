import { expect, onTestFinished, test, vi } from 'vitest';
import { Pacer } from './pacer';

test('runs that overrun their turns get half of the time between them, and the live run never waits', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  let nowMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());

  const runs = [200, 30, 0].map((costMs) => ({
    isLive: costMs === 0,
    spentMs: 0,
    waits: 0,
    turn(_: number, hasTime: () => boolean) {
      if (!hasTime()) return void this.waits++;
      nowMs += costMs;
      this.spentMs += costMs;
    },
  }));
  const pacer = new Pacer();
  for (const run of runs) pacer.add(run);
  while (nowMs < 60_000) {
    nowMs += 20;
    vi.advanceTimersToNextTimer();
  }
  const [heavy, light, live] = runs;
  expect((heavy.spentMs + light.spentMs) / nowMs).toBeLessThan(0.5);
  expect(Math.min(heavy.spentMs, light.spentMs) / nowMs).toBeGreaterThan(0.1);
  expect(live.waits).toBe(0);
});
