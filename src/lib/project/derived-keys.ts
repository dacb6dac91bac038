import type { Entity } from '$lib/model/entity';
import { isLaidOut } from '$lib/model/layout';
import type { Value } from '$lib/model/value';

export const DERIVED = 'derived';

/** The simulator's keys that an entity has only from its template or its layout. It reads neither, so they are written out. */
export function derivedFields({ fields, written, specs, template }: Entity): Map<string, Value> {
  const derives = template !== undefined || isLaidOut(fields);
  return new Map(derives ? [...fields].filter(([key]) => specs.get(key)?.simulator && !written.has(key)) : []);
}
