import { INT32_MAX } from '$lib/model/checks/values';
import { COLOR_PATTERN } from '$lib/model/colors';
import type { FieldType } from '$lib/model/fields';
import { groupBy } from '$lib/model/maps';
import type { Key } from './structure';

export type Schema = Readonly<Record<string, unknown>>;

const TEXT: Schema = { type: 'string' };

const TYPES: Record<FieldType, Schema> = {
  text: TEXT,
  integer: { type: 'integer', minimum: -INT32_MAX - 1, maximum: INT32_MAX },
  number: { type: 'number' },
  flag: { type: 'boolean' },
  choice: TEXT,
  color: { type: 'string', pattern: COLOR_PATTERN.source },
  texture: TEXT,
  names: { type: 'array', items: TEXT },
  numbers: { type: 'array', items: { type: 'number' } },
  vector: { type: 'array', items: { anyOf: [{ type: 'number' }, TEXT] }, minItems: 3, maxItems: 3 },
  pairs: { type: 'array', items: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 } },
  frames: { type: 'array', items: { type: 'array', items: { type: 'integer' }, minItems: 2, maxItems: 2 } },
  position: TEXT,
  kind: TEXT,
  reference: TEXT,
  expression: TEXT,
};

export function valueSchema({
  help,
  unit,
  required,
  type,
  choices,
  length,
  min,
  max,
  strict,
  default: usual,
}: Key): Schema {
  const notes = [help, unit && `Unit: ${unit}.`, required === 'nassp' && 'The simulator needs it.'];
  return {
    description: notes.filter(Boolean).join(' '),
    ...TYPES[type],
    ...(type === 'color' && !strict && { pattern: `${COLOR_PATTERN.source}|^[a-z]+$` }),
    ...(choices && (type === 'names' ? { items: { enum: choices } } : { enum: choices })),
    ...(length && { minItems: length, maxItems: length }),
    ...(min !== undefined && { minimum: min }),
    ...(max !== undefined && { maximum: max }),
    ...(usual !== undefined && { default: usual }),
  };
}

/** By the first part of each key. Dotted keys lose that part, so that they can be nested under it. */
function byHead(keys: readonly Key[]): [head: string, value: Key | undefined, below: Key[]][] {
  return [...groupBy(keys, ({ key }) => key.split('.')[0] ?? '')].map(([head, group]) => [
    head,
    group.find(({ key }) => key === head),
    group.filter(({ key }) => key !== head).map((spec) => ({ ...spec, key: spec.key.slice(head.length + 1) })),
  ]);
}

/** A table with these keys, those in `more`, and no others. None is required. */
export function table(keys: readonly Key[], more: Readonly<Record<string, Schema>> = {}): Schema {
  const own = byHead(keys).map(([head, value, below]) => [head, value ? valueSchema(value) : table(below)]);
  const { '*': anyPart = false, ...named } = Object.fromEntries(own);
  return { type: 'object', properties: { ...named, ...more }, additionalProperties: anyPart };
}

/** Narrows a `table` to some of its keys, without describing them again. */
export function only(keys: readonly Key[]): Schema {
  const properties = byHead(keys).map(([head, value, below]) => [head, value ? true : only(below)]);
  const { '*': anyPart = false, ...named } = Object.fromEntries(properties);
  return { properties: named, additionalProperties: anyPart };
}

function requireAll(keys: readonly Key[]): Schema {
  const heads = byHead(keys);
  const nested = heads.filter(([, value]) => !value).map(([head, , below]) => [head, requireAll(below)]);
  return {
    required: heads.map(([head]) => head),
    ...(nested.length > 0 && { properties: Object.fromEntries(nested) }),
  };
}

/** A schema cannot see a template, a layout or the project's target, so it demands only what is certain to be needed. */
export function demands(keys: readonly Key[], also: readonly string[] = []): Schema[] {
  const needed = keys.filter(({ key, required }) => required === 'always' || also.includes(key));
  return needed.length > 0
    ? [{ if: { anyOf: ['template', 'grid', 'origin'].map((key) => ({ required: [key] })) }, else: requireAll(needed) }]
    : [];
}
