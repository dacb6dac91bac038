import type { RuleOf } from '$lib/formats/toml/leaves';
import type { FieldSpecs } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { obtain } from '$lib/model/maps';
import { collectionOf, forPart, partsOf } from '$lib/model/parts';

export const SET = 'set.';

/** How the numbers under each key are read and spelt. `prefix` stands before the field's key, as `set.` does. */
export function numberRules(specs: FieldSpecs, prefix = ''): RuleOf {
  return (key) => {
    const spec = key.startsWith(prefix) ? specs.get(key.slice(prefix.length)) : undefined;
    if (spec && ['number', 'numbers', 'vector', 'pairs'].includes(spec.type)) return 'number';
    return spec?.type === 'frames' || (spec?.type === 'integer' && !spec.strict) ? 'integer' : 'exact';
  };
}

interface Places {
  readonly ofKeys: ReadonlyMap<string, number>;
  readonly collections: ReadonlyMap<string, readonly FieldSpec[]>;
}

/** A type has hundreds of possible fields and an entity a handful, so the definitions are gone through only once. */
const PLACES = new WeakMap<FieldSpecs, Places>();

function placesOf(specs: FieldSpecs): Places {
  const known = PLACES.get(specs);
  if (known) return known;
  const ofKeys = new Map<string, number>();
  const collections = new Map<string, FieldSpec[]>();
  for (const spec of specs.values()) {
    const collection = collectionOf(spec);
    if (collection !== undefined) obtain(collections, collection, () => []).push(spec);
    ofKeys.set(spec.key, ofKeys.size);
  }
  const places = { ofKeys, collections };
  PLACES.set(specs, places);
  return places;
}

/** In the order in which new text writes them: known fields as they are defined, then the rest by key. */
export function inFieldOrder<T>(fields: ReadonlyMap<string, T>, specs: FieldSpecs): Map<string, T> {
  const { ofKeys, collections } = placesOf(specs);
  const placed: [place: number, key: string][] = [];
  const tables = new Set<string>();
  for (const key of fields.keys()) {
    const place = ofKeys.get(key);
    if (place !== undefined) placed.push([place, key]);
    else tables.add(key.slice(0, key.indexOf('.')));
  }
  for (const collection of tables) {
    const members = collections.get(collection) ?? [];
    // A part's fields stand together, at the place of the collection's first.
    const place = ofKeys.get(members[0]?.key ?? '');
    if (place === undefined) continue;
    for (const part of partsOf(fields, collection).keys())
      for (const member of members) placed.push([place, forPart(member, part).key]);
  }
  const ordered = new Map<string, T>();
  for (const [, key] of placed.sort(([a], [b]) => a - b)) {
    const value = fields.get(key);
    if (value !== undefined) ordered.set(key, value);
  }
  // Each editor has the keys in the order in which they reached it, and all must write the same text.
  const rest = [...fields].filter(([key]) => !ordered.has(key));
  for (const [key, value] of rest.sort(([a], [b]) => (a < b ? -1 : 1))) ordered.set(key, value);
  return ordered;
}
