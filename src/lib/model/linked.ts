import type { Entity } from './entity';
import type { FieldSpec } from './fields';
import { isBelow, joinKey, splitKey } from './keys';
import type { Resolution } from './resolution';
import { asText } from './value';

/** The entity that one of an entity's keys refers to. */
export function linkedBy(view: Resolution, { specs, fields }: Entity, key: string): Entity | undefined {
  const [type, name] = [specs.get(key)?.refersTo, asText(fields.get(key))];
  return type && name ? view.entity(view.find(type, name) ?? '') : undefined;
}

/** The entity whose part a field with `partIn` names. */
export function partOwnerFor(view: Resolution, entity: Entity, { key, partIn }: FieldSpec): Entity | undefined {
  if (!partIn?.of) return entity;
  const link = joinKey([...splitKey(key).slice(0, -1), partIn.of]);
  return isBelow(key, partIn.collection) && !entity.fields.has(link) ? entity : linkedBy(view, entity, link);
}

/** Whether a link of `holder` may refer to `target`. A port decides for a wire, and the holder's kind for the rest. */
export function fits(holder: Pick<Entity, 'kind' | 'fields'>, spec: FieldSpec, target: Entity): boolean {
  if (spec.refersTo !== target.type || !target.kind) return false;
  if (spec.port) return target.kind.ports?.includes(spec.port) === true;
  const complaints = holder.kind?.checkLinked?.(holder.fields, (key) => (key === spec.key ? target : undefined));
  return !complaints?.some(({ field, severity }) => field === spec.key && severity !== 'warning');
}
