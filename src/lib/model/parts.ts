// Parts that have an identity, such as an annunciator's cells, are named tables, so that a revision can change one.
// A field of theirs is defined once, with `*` for the part's name: `cells.*.label`.
import type { FieldSpec } from './fields';
import { joinKey, splitKey } from './keys';
import { obtain } from './maps';

/** The collection that holds an animation's parts. */
export const MOVING_PARTS = 'parts';

const PART_FIELD = /^([\w-]+)\.(?:"(?:[^"\\]|\\.)*"|[^."]+)\.(.+)$/s;
const BY_NAME = new Intl.Collator('en', { numeric: true });

/** For the definition `cells.*.label`, `cells`. */
export function collectionOf({ key }: Pick<FieldSpec, 'key'>): string | undefined {
  return key.includes('.*.') ? key.slice(0, key.indexOf('.')) : undefined;
}

/** The definition as it holds for one part. */
export function forPart(spec: FieldSpec, part: string): FieldSpec {
  return { ...spec, key: spec.key.replace('*', () => joinKey([part])) };
}

/** Definitions by key. It lists those of parts with their `*`, and finds them under any part's name. */
export class SpecMap extends Map<string, FieldSpec> {
  override get(key: string): FieldSpec | undefined {
    const exact = super.get(key);
    // Most keys that are asked for and absent are no part's, which takes two dots.
    if (exact || key.indexOf('.') === key.lastIndexOf('.')) return exact;
    const [, collection, field] = PART_FIELD.exec(key) ?? [];
    const general = collection === undefined ? undefined : super.get(`${collection}.*.${field}`);
    return general ? { ...general, key } : undefined;
  }

  override has(key: string): boolean {
    return this.get(key) !== undefined;
  }
}

/** Each part's fields by their own keys, such as `label`. The parts are in the order of their names. */
export function partsOf<T>(fields: ReadonlyMap<string, T>, collection: string): Map<string, Map<string, T>> {
  const parts = new Map<string, Map<string, T>>();
  for (const [key, value] of fields) {
    const [, head, field] = key.startsWith(`${collection}.`) ? (PART_FIELD.exec(key) ?? []) : [];
    if (head && field) obtain(parts, splitKey(key)[1] ?? '', () => new Map()).set(field, value);
  }
  // The document keeps no order of keys, so the file's own could not be the same for everyone.
  return new Map([...parts].sort(([a], [b]) => BY_NAME.compare(a, b)));
}

/** The key of one field of one part. */
export function partKey(collection: string, part: string, field: string): string {
  return `${joinKey([collection, part])}.${field}`;
}
