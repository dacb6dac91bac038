import type { RuleOf } from '$lib/formats/toml/leaves';
import type { FieldSpecs } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { collectionOf, forPart, partsOf } from '$lib/model/parts';

export const SET = 'set.';

/** How the numbers under each key are read and spelt. `prefix` stands before the field's key, as `set.` does. */
export function numberRules(specs: FieldSpecs, prefix = ''): RuleOf {
  return (key) => {
    const spec = key.startsWith(prefix) ? specs.get(key.slice(prefix.length)) : undefined;
    if (spec && ['number', 'numbers', 'pairs'].includes(spec.type)) return 'number';
    return spec?.type === 'frames' || (spec?.type === 'integer' && !spec.strict) ? 'integer' : 'exact';
  };
}

/** In the order in which new text writes them: known fields as they are defined, then the rest. */
export function inFieldOrder<T>(fields: ReadonlyMap<string, T>, specs: FieldSpecs): Map<string, T> {
  const all = [...specs.values()];
  // A part's fields stand together.
  const keysOf = (spec: FieldSpec): string[] => {
    const collection = collectionOf(spec);
    if (collection === undefined) return [spec.key];
    const parts = [...partsOf(fields, collection).keys()];
    return parts.flatMap((part) =>
      all.filter((each) => collectionOf(each) === collection).map((each) => forPart(each, part).key),
    );
  };
  const known = all.flatMap(keysOf).flatMap((key): [string, T][] => {
    const value = fields.get(key);
    return value === undefined ? [] : [[key, value]];
  });
  return new Map([...known, ...fields]);
}
