import { expect, it } from 'vitest';
import { traceOf } from './trace';

it('keeps a spike of one step, leaves a gap where a signal is broken, and drops points on a level line', () => {
  const { path, range } = traceOf([0, 0, 0, 8, 0, undefined, 4, 4], 2, [0, 10]);
  expect([path, range]).toEqual(['M120.0 100L240.0 100L300.0 0L360.0 100M480.0 50L540.0 50', [0, 8]]);
});

it('draws a steady reading through the middle, and nothing of a future that was rewound', () => {
  expect(traceOf([28, 28.00001, 28, 0], 0, [0, 10], 2).path).toBe('M0.0 50L120.0 50');
});

it('gives texts as stretches', () => {
  expect(traceOf(['OFF', 'OFF', 'ON', 'ON', 'ON'], 0, [0, 4]).stretches).toEqual([
    { text: 'OFF', from: 0, to: 0.5 },
    { text: 'ON', from: 0.5, to: 1 },
  ]);
});
