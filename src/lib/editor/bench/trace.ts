import type { Reading } from '$lib/model/evaluate';

/** A trace is drawn in a box of this size, which is then stretched. */
export const TRACE_BOX = { width: 600, height: 100 };

export interface Trace {
  /** An SVG path. A broken reading is a gap. */
  readonly path: string;
  readonly range?: readonly [low: number, high: number];
  /** For texts: each stretch with one value, from and to a share of the width. */
  readonly stretches: readonly { readonly text: string; readonly from: number; readonly to: number }[];
}

/** The readings from one step to another. `start` is the step of the first reading. */
export function traceOf(
  readings: readonly Reading[],
  start: number,
  [from, to]: readonly [number, number],
  end = to,
): Trace {
  const first = Math.max(from, start);
  const shown = readings.slice(first - start, Math.max(0, Math.min(to, end) - start + 1));
  const shareOf = (index: number): number => (first + index - from) / (to - from);
  if (shown.some((reading) => typeof reading === 'string')) {
    const starts = shown.flatMap((reading, index) => (index === 0 || reading !== shown[index - 1] ? index : []));
    const stretches = starts.map((index, at) => ({
      text: String(shown[index] ?? 'broken'),
      from: shareOf(index),
      to: shareOf(starts[at + 1] ?? shown.length - 1),
    }));
    return { path: '', stretches };
  }

  const numbers = shown.flatMap((reading) => (reading === undefined ? [] : Number(reading)));
  const isFlag = shown.some((reading) => typeof reading === 'boolean');
  const [low, high] = isFlag ? [0, 1] : [Math.min(...numbers), Math.max(...numbers)];
  // Less than this is the solver's rounding, which must not be blown up to the full height.
  const span = Math.max(high - low, 1e-3 * Math.max(Math.abs(low), Math.abs(high)), 1e-4);
  const yOf = (value: number): string => (TRACE_BOX.height * (0.5 - (value - (low + high) / 2) / span)).toFixed(0);
  const ys = shown.map((reading) => (reading === undefined ? undefined : yOf(Number(reading))));
  const points = ys.map((y, index) => {
    if (y === undefined || (y === ys[index - 1] && y === ys[index + 1])) return '';
    return `${ys[index - 1] === undefined ? 'M' : 'L'}${(shareOf(index) * TRACE_BOX.width).toFixed(1)} ${y}`;
  });
  return { path: points.join(''), range: isFlag || numbers.length === 0 ? undefined : [low, high], stretches: [] };
}
