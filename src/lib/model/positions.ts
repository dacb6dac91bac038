import { asTexts, isList, type Value } from './value';

/** A run asks for them with every reading of a switch. */
const known = new WeakMap<readonly Value[], readonly string[]>();

/** The names of a control's positions. The index of each is the simulator's state number. */
export function positionsOf(fields: ReadonlyMap<string, Value | undefined> | undefined): readonly string[] {
  const written = fields?.get('positions');
  if (!isList(written)) return [];
  let positions = known.get(written);
  if (!positions) known.set(written, (positions = asTexts(written)));
  return positions;
}
