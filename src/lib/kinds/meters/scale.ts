import type { Complaint } from '$lib/model/catalog';
import { asNumber, type Fields } from '$lib/model/value';

export interface Scale {
  readonly min: number;
  readonly max: number;
}

export function scaleOf(control: Fields): Scale {
  return { min: asNumber(control.get('min')) ?? 0, max: asNumber(control.get('max')) ?? 100 };
}

export function clampTo({ min, max }: Scale, value: number): number {
  return Math.max(min, Math.min(max, value));
}

/** From 0 at `min` to 1 at `max`. A broken reading rests at `min`. */
export function fractionOf(scale: Scale, reading: number): number {
  return (clampTo(scale, reading) - scale.min) / (scale.max - scale.min) || 0;
}

/** A number on a scale, without the dust that arithmetic leaves. */
export function numeral(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function checkScale(control: Fields): Complaint[] {
  const { min, max } = scaleOf(control);
  if (min < max) return [];
  const field = control.has('max') ? 'max' : 'min';
  return [{ field, message: `has a scale from ${min} to ${max}.`, remedy: 'Make max greater than min.' }];
}
