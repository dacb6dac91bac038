import { partKey, partsOf } from '$lib/model/parts';
import { asNumber, type Fields } from '$lib/model/value';
import type { Pose } from '../kind';
import { clampTo, type Scale } from '../meters/scale';

export const USUAL_POINTS = 150;
export const MAX_POINTS = 2000;
export const USUAL_INTERVAL_SECONDS = 0.2;
/** One step of a run. */
export const LEAST_INTERVAL_SECONDS = 0.02;

export interface History {
  /** By series, the oldest first. NaN is a gap. */
  readonly samples: ReadonlyMap<string, readonly number[]>;
  readonly ageSeconds: number;
}

export function pointsOf(control: Fields): number {
  return Math.round(clampTo({ min: 2, max: MAX_POINTS }, asNumber(control.get('points')) ?? USUAL_POINTS));
}

/** From one sample to the next, in the whole steps that a run makes. */
export function intervalOf(control: Fields): number {
  const steps = (asNumber(control.get('refresh_s')) ?? USUAL_INTERVAL_SECONDS) / LEAST_INTERVAL_SECONDS;
  return Math.max(1, Math.round(steps)) * LEAST_INTERVAL_SECONDS;
}

export function record({ memory, readings }: Pose<History>, control: Fields, seconds: number): History {
  const ageSeconds = (memory?.ageSeconds ?? Infinity) + seconds;
  if (memory && ageSeconds < intervalOf(control) - seconds / 2) return { ...memory, ageSeconds };
  const samples = [...partsOf(control, 'series').keys()].map((name): [string, number[]] => {
    const sample = Number(readings?.get(partKey('series', name, 'bind.value')));
    return [name, [...(memory?.samples.get(name) ?? []), sample].slice(-pointsOf(control))];
  });
  return { samples: new Map(samples), ageSeconds: 0 };
}

/** The least of 1, 2 and 5 times a power of ten that is no less than `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
}

/** An end that is not given follows the samples, to a round number. */
export function axisOf(control: Fields, samples: readonly number[]): Scale {
  const [min, max] = [asNumber(control.get('min')), asNumber(control.get('max'))];
  const sound = samples.filter(Number.isFinite);
  const low = min ?? sound.reduce((a, b) => Math.min(a, b), Math.min(0, (max ?? 1) - 1));
  const high = max ?? sound.reduce((a, b) => Math.max(a, b), low);
  const top = high > low ? high : low + 1;
  const step = roundStep((top - low) / 5);
  return { min: min ?? Math.floor(low / step) * step, max: top === max ? max : Math.ceil(top / step) * step };
}

/** The multiples of a round step within a scale: no more than `most` intervals. */
export function gridOf({ min, max }: Scale, most: number): number[] {
  const step = roundStep((max - min) / Math.max(1, most));
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 || 0 }, (_, index) => (first + index) * step);
}
