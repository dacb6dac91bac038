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
