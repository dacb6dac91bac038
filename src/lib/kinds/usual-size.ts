import type { Rect } from '$lib/model/placement';
import { asNumber, sameValue, type Fields } from '$lib/model/value';
import type { ControlKind, Sample } from './kind';

const SIDE_PX = 64;

/** For a control that is on no panel: the size of the palette's item that is most like it. */
export function usualRect({ samples }: ControlKind, control: Fields): Rect {
  const likeness = (sample: Sample): number =>
    Object.entries(sample.control ?? {}).filter(([key, value]) => sameValue(control.get(key), value)).length;
  const { width, height } = samples.toSorted((a, b) => likeness(b) - likeness(a))[0]?.placement ?? {};
  return { x: 0, y: 0, width: asNumber(width) ?? SIDE_PX, height: asNumber(height) ?? SIDE_PX };
}
