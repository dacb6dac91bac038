import { expect, onTestFinished, test, vi } from 'vitest';
import { throttled } from './throttle';

test('the first call is served at once, and those that follow it together', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const work = vi.fn();
  const ask = throttled(100, work);
  for (let count = 0; count < 3; count++) ask();
  expect(work).toHaveBeenCalledTimes(1);
  vi.advanceTimersByTime(1000);
  expect(work).toHaveBeenCalledTimes(2);
  ask();
  expect(work).toHaveBeenCalledTimes(3);
});
