import { hashOf } from '$lib/model/hash';
import type { Snapshot } from '$lib/runtime/run';

/** Browsers differ in the last digits of `Math.exp` and the like, which a hash would take for a disagreement. */
const TOLERANCE = 1e-6;

function weightOf(seed: number): number {
  return 1.5 + seed / 2 ** 32;
}

/** Each value is weighted by the keys that lead to it, so two that have changed places do not cancel out. */
function sumOf(value: unknown, seed: number): number {
  // An engine's own bytes only repeat what the records beside them say.
  if (value === undefined || value instanceof Uint8Array) return 0;
  if (typeof value === 'number' && Number.isFinite(value)) return weightOf(seed) * Math.asinh(value);
  if (typeof value !== 'object' || value === null) return weightOf(hashOf(String(value), seed));
  let sum = 0;
  for (const [key, member] of value instanceof Map || value instanceof Set ? value.entries() : Object.entries(value))
    sum += sumOf(member, hashOf(String(key), seed));
  return sum;
}

/** One number for all that a run remembers. */
export function checksumOf(snapshot: Snapshot): number {
  return sumOf(snapshot, 1);
}

export function agrees(snapshot: Snapshot, checksum: number): boolean {
  return Math.abs(checksumOf(snapshot) - checksum) <= TOLERANCE;
}
