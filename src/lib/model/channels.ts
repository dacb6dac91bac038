import type { Entity } from './entity';
import type { FieldSpec } from './fields';
import { asTexts } from './value';

/** The channels that an entity sends on or listens to, each with the key that names it. */
export function channelsOf({ fields, specs }: Entity, role: FieldSpec['channel']): [channel: string, key: string][] {
  return [...fields].flatMap(([key, value]) =>
    specs.get(key)?.channel === role ? asTexts([value].flat()).map((name): [string, string] => [name, key]) : [],
  );
}
