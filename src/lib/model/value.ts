/** A value that only TOML can spell, kept as its text: a date, `30.0` where an integer belongs, a table in a list. */
export interface Literal {
  readonly toml: string;
}

/** What one field holds. Plain data, so that it passes through Yjs and the store unchanged. */
export type Value = string | number | boolean | readonly Value[] | Literal;

/** Leaves by dotted key, such as `pos2d.x`. */
export type Fields = ReadonlyMap<string, Value>;

/** A revision's way of taking an inherited field away. */
export const UNSET = { unset: true } as const;

/** The side of a merge that the document did not take; `null` if that side has no such field. */
export interface OtherSide {
  readonly other: Stored | null;
}

export type Stored = Value | typeof UNSET | OtherSide;

export function isList(value: Stored | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isLiteral(value: Stored | undefined): value is Literal {
  return typeof value === 'object' && 'toml' in value;
}

export function isUnset(value: Stored | undefined): value is typeof UNSET {
  return typeof value === 'object' && 'unset' in value;
}

export function isOtherSide(value: Stored | undefined): value is OtherSide {
  return typeof value === 'object' && 'other' in value;
}

export function asValue(stored: Stored | undefined): Value | undefined {
  return isUnset(stored) || isOtherSide(stored) ? undefined : stored;
}

export function asText(value: Stored | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asNumber(value: Stored | undefined): number | undefined {
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

export function asTexts(value: Stored | undefined): string[] {
  return isList(value) ? value.filter((item) => typeof item === 'string') : [];
}

export function sameValue(a: Stored | undefined, b: Stored | undefined): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
  if (isLiteral(a)) return isLiteral(b) && a.toml === b.toml;
  if (isOtherSide(a)) return isOtherSide(b) && sameValue(a.other ?? undefined, b.other ?? undefined);
  return isUnset(a) && isUnset(b);
}

export function sameFields(a: ReadonlyMap<string, Stored>, b: ReadonlyMap<string, Stored>): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (const [key, value] of a) if (!sameValue(value, b.get(key))) return false;
  return true;
}

/** A value as a message shows it. */
export function showValue(value: Stored | undefined): string {
  if (value === undefined || isUnset(value) || isOtherSide(value)) return 'not set';
  if (isList(value)) return `[${value.map(showValue).join(', ')}]`;
  if (isLiteral(value)) return value.toml;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function asNumbers(value: Stored | undefined): number[] {
  return isList(value) ? value.flatMap((item) => asNumber(item) ?? []) : [];
}

/** The sound ones of a list of pairs. */
export function asPairs(value: Stored | undefined): [number, number][] {
  return (isList(value) ? value : []).flatMap((item): [number, number][] => {
    const [first, second] = asNumbers(item);
    return first === undefined || second === undefined ? [] : [[first, second]];
  });
}
