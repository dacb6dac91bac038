import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import type { Rect } from '$lib/model/placement';
import type { Fields } from '$lib/model/value';
import { wholeAt } from '../pixels';

export const HANDLE_LENGTH_PX = 22;

export interface Track {
  readonly isHorizontal: boolean;
  /** The handle's size along the track. */
  readonly handle: number;
  /** Where the handle's middle is at `min`, and how far it is from there at `max`. Upwards is negative. */
  readonly start: number;
  readonly travel: number;
}

export function trackOf(control: Fields, placement: Fields, { width, height }: Pick<Rect, 'width' | 'height'>): Track {
  const isHorizontal = control.get('horizontal') === true;
  const length = isHorizontal ? width : height;
  const handle = Math.min(length / 2, wholeAt(placement, 'handle.length', 1, MAX_PANEL_SIDE_PX) ?? HANDLE_LENGTH_PX);
  return isHorizontal
    ? { isHorizontal, handle, start: handle / 2, travel: length - handle }
    : { isHorizontal, handle, start: length - handle / 2, travel: handle - length };
}
