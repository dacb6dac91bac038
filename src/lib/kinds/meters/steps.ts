// How finely a reading shows, so that a draining battery does not have its gauges drawn in every frame.
import type { Fields } from '$lib/model/value';
import type { State } from '../kind';
import { calibrationOf, interpolate } from './calibration';
import { clampTo, fractionOf, scaleOf } from './scale';

/** One of them is about half a pixel at the tip of a needle on a dial 500 px across. */
export const NEEDLE_STEPS = 2000;

/** Which of so many even steps along its way a needle is at. A calibration can spread a small range over many. */
export function stepOf(state: State, control: Fields, placement: Fields, steps = NEEDLE_STEPS): number {
  const [scale, table] = [scaleOf(control), calibrationOf(placement)];
  if (!table) return Math.round(fractionOf(scale, state) * steps);
  const positions = table.map(([, position]) => position);
  const way = { min: Math.min(...positions), max: Math.max(...positions) };
  return Math.round(fractionOf(way, interpolate(table, clampTo(scale, state))) * steps);
}
