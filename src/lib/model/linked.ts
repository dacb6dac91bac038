import type { Entity } from './entity';
import type { Resolution } from './resolution';
import { asText } from './value';

/** The entity that one of an entity's keys refers to. */
export function linkedBy(view: Resolution, { specs, fields }: Entity, key: string): Entity | undefined {
  const [type, name] = [specs.get(key)?.refersTo, asText(fields.get(key))];
  return type && name ? view.entity(view.find(type, name) ?? '') : undefined;
}
