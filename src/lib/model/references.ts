import { renameInExpression } from './expression';
import type { FieldSpec } from './fields';
import type { EntityType } from './ids';
import type { Value } from './value';

/** Where a name in a binding is looked up, in order. */
export const SIGNAL_SOURCES: readonly EntityType[] = ['control', 'system'];

export type Rename = (name: string, types: readonly EntityType[]) => string;

/** A field's value with every name in it passed through `rename`. Links and bindings are both references. */
export function mapReferences(spec: FieldSpec | undefined, value: Value, rename: Rename): Value {
  if (typeof value !== 'string' || value === '') return value;
  if (spec?.refersTo) return rename(value, [spec.refersTo]);
  if (spec?.type === 'expression') return renameInExpression(value, (name) => rename(name, SIGNAL_SOURCES));
  return value;
}
