import type { Entity } from '$lib/model/entity';
import type { Value } from '$lib/model/value';

export const DERIVED = 'derived';

/** The simulator's keys that an entity has only from its template. It reads no templates, so they are written out. */
export function derivedFields({ fields, written, specs, template }: Entity): Map<string, Value> {
  return new Map(template ? [...fields].filter(([key]) => specs.get(key)?.simulator && !written.has(key)) : []);
}
