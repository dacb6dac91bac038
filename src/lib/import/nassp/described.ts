import type { Rect } from '$lib/model/placement';
import type { Value } from '$lib/model/value';
import type { NoteKind } from '../notes';
import type { Bitmaps } from '../source/bitmaps';
import type { Family } from './families';
import type { Blit, Orbiter, Sheet } from './orbiter';
import type { Specimen } from './specimen';

/** Fields by their keys in the files. One without a value is left out. */
export type Draft = Record<string, Value | undefined>;

export interface Examination {
  readonly specimen: Specimen;
  readonly family: Family;
  /** The library's class that it is built on. */
  readonly base: string;
  readonly orbiter: Orbiter;
  readonly bitmaps: Bitmaps;
  /** The message goes on from the control's name. */
  note(kind: NoteKind, message: string): void;
}

export interface Described {
  readonly control: Draft;
  /** Lacking for a control that was given no place. */
  readonly placement?: Draft;
  /** Within its area. Without one, it has the whole area. */
  readonly rect?: Rect;
  /** Pictures that it draws over itself, such as a dial's glass. */
  readonly covers?: readonly Blit[];
}

export function sheetFields(bitmaps: Bitmaps, sheet: Sheet | undefined, prefix = ''): Draft {
  if (!sheet) return {};
  return { [`${prefix}texture`]: bitmaps.get(sheet.bitmap, sheet.at).name, [`${prefix}color_key`]: sheet.key };
}

/** Without the digits that arithmetic in radians leaves. */
export function tidy(number: number, decimals = 6): number {
  return Number(number.toFixed(decimals)) + 0;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
