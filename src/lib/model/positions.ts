import { asTexts, type Value } from './value';

/** The names of a control's positions. The index of each is the simulator's state number. */
export function positionsOf(fields: ReadonlyMap<string, Value | undefined> | undefined): string[] {
  return asTexts(fields?.get('positions'));
}
