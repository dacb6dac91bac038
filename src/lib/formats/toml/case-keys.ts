// The keys of a case's tables, and the reading of them.
import { faultOf } from '$lib/model/checks/values';
import type { FieldSpec } from '$lib/model/fields';
import { didYouMean } from '$lib/model/problems';
import type { Value } from '$lib/model/value';
import { listed } from '$lib/model/words';
import type { Table } from './document';
import { TomlError, unsuitable } from './errors';
import { valueOf } from './leaves';
import type { Position } from './syntax';

export const TOP: Position = { line: 1, column: 1 };
/** A day. A slip of a few zeros must not keep CI busy for a week. */
const MAX_SECONDS = 86_400;

/** `any` is a text, a number, or true or false. */
export type CaseKey = Pick<FieldSpec, 'key' | 'help' | 'min' | 'max' | 'unit' | 'required' | 'choices'> & {
  readonly type: FieldSpec['type'] | 'any';
};

export const text = (key: string, help: string): CaseKey => ({ key, help, type: 'text' });
export const seconds = (key: string, help: string): CaseKey => ({
  key,
  help,
  type: 'number',
  unit: 's',
  min: 0,
  max: MAX_SECONDS,
});

export function valuesOf(
  table: Pick<Table, 'entries' | 'at'>,
  keys: readonly CaseKey[],
  others: readonly string[] = [],
): Map<string, Value> {
  const values = new Map<string, Value>();
  const known = keys.map(({ key }) => key);
  for (const [key, entry] of table.entries) {
    if (others.includes(key)) continue;
    const [spec, at] = [keys.find((each) => each.key === key), entry.at ?? table.at ?? TOP];
    if (!spec) {
      const remedy = `${didYouMean(key, [...known, ...others])}The keys here are ${listed([...known, ...others])}.`;
      throw new TomlError(`The key ${key} does not belong here.`, remedy, at, 'unknown-key');
    }
    const written = valueOf(entry, 'number');
    const value = spec.type === 'names' && typeof written === 'string' ? [written] : written;
    const isPlain = typeof value !== 'object' && (typeof value !== 'number' || Number.isFinite(value));
    const fault =
      spec.type !== 'any'
        ? faultOf({ ...spec, type: spec.type, label: key }, value)
        : isPlain
          ? undefined
          : ({ code: 'wrong-type', expected: 'a text, a number, true or false', remedy: 'Write one value.' } as const);
    if (fault) throw unsuitable(key, value, fault, at);
    values.set(key, value);
  }
  const missing = keys.find(({ key, required }) => required && !values.has(key));
  if (missing)
    throw new TomlError(`This step has no ${missing.key}.`, `Add it. ${missing.help}`, table.at ?? TOP, 'missing-key');
  return values;
}
