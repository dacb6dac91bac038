/**
 * Engines agree exactly on + - * / and square roots, but may differ in the last digit of a power, an exponential or an
 * angle. Such a result goes through this, so that a browser and the command line get the same trace.
 */
export function portable(value: number): number {
  return Number(value.toPrecision(10));
}

export function squared(value: number): number {
  return value * value;
}

export function clamped(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
