import { faultOf } from '$lib/model/checks/values';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { rectOf } from '$lib/model/placement';
import type { Textures } from '$lib/model/textures';
import { asNumber, isList, showValue, type Value } from '$lib/model/value';
import { isSum, workOut } from './sums';

// Spreadsheets save true and false in their user's language.
const YES = /^(true|yes|1|wahr|vrai|verdadero|vero|waar)$/i;
const NO = /^(false|no|0|falsch|faux|falso|onwaar)$/i;

/** A value as its field in the inspector shows it. */
export function textOf(spec: FieldSpec, value: Value | undefined): string {
  if (value === undefined) return '';
  if (typeof value === 'string') return value === '' && spec.type === 'reference' ? '""' : value;
  if (!isList(value) || faultOf(spec, value)) return showValue(value);
  if (spec.type === 'frames' || spec.type === 'pairs') return value.map(String).join('  ');
  return value.some((name) => /,|^\s|\s$|^$|^\[/.test(String(name))) ? showValue(value) : value.join(', ');
}

function namesIn(text: string): Value {
  try {
    if (text.startsWith('[')) return JSON.parse(text) as Value;
  } catch {
    // Then the bracket is a part of the first name.
  }
  return text
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '');
}

/** Commas part the three, unless they are a function's. Plain numbers need only spaces. */
function vectorIn(text: string): Value {
  const items = text.replace(/^\[|\]$/g, '').split(/[,;](?![^(]*\))/);
  return (items.length === 1 ? (items[0] ?? '').trim().split(/\s+/) : items)
    .map((item) => item.trim().replace(/^"(.*)"$/, '$1'))
    .map((item) => (item === '' || Number.isNaN(Number(item)) ? item : Number(item)));
}

function guess({ type }: FieldSpec, text: string): Value {
  switch (type) {
    case 'integer':
    case 'number': {
      // Half of the world types a decimal comma. With three digits after it, it may group thousands instead.
      const number = /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : Number(text.replace(',', '.'));
      return Number.isNaN(number) ? text : number;
    }
    case 'flag':
      return YES.test(text) || (NO.test(text) ? false : text);
    case 'names':
      return namesIn(text);
    case 'numbers':
    case 'pairs':
    case 'frames': {
      const numbers = text
        .split(/[\s,;[\]]+/)
        .filter((part) => part !== '')
        .map(Number);
      if (type === 'numbers') return numbers;
      return numbers.flatMap((_, index) => (index % 2 === 0 ? [numbers.slice(index, index + 2)] : []));
    }
    case 'vector':
      return vectorIn(text);
    case 'color':
      return /^[0-9a-f]{6}$/i.test(text) ? `#${text}` : text;
    default:
      return text === '""' ? '' : text;
  }
}

export type Parsed = { value: Value | undefined } | { fault: string };

export function isNumeric({ type }: Pick<FieldSpec, 'type'>): boolean {
  return type === 'integer' || type === 'number';
}

/** The number that `+=10` starts from. An object without a size of its own has its texture's. */
export function numberIn(entity: Entity, key: string, textures: Textures): number | undefined {
  const isSize = entity.type === 'object' && (key === 'width' || key === 'height');
  return asNumber(entity.fields.get(key)) ?? (isSize ? rectOf(entity, textures)[key] : undefined);
}

function checked(spec: FieldSpec, value: Value): Parsed {
  const expected = faultOf(spec, value)?.expected;
  if (!expected) return { value };
  return { fault: `It must be ${spec.type === 'frames' ? 'pairs of whole numbers, such as 0,0  34,0' : expected}.` };
}

/** A value without sums, for text from elsewhere, where `2024-01-05` is none. No text unsets the field. */
export function parsePlain(spec: FieldSpec, typed: string): Parsed {
  const text = typed.trim();
  if (text === '') return spec.required === 'always' ? { fault: 'This cannot be empty.' } : { value: undefined };
  return checked(spec, guess(spec, text));
}

/** What was typed into a field. Nothing typed unsets it. A sum such as `+=10` starts from `current`. */
export function parseField(spec: FieldSpec, typed: string, current?: number): Parsed {
  if (!isNumeric(spec) || !isSum(typed.trim())) return parsePlain(spec, typed);
  const sum = workOut(typed.trim(), current);
  if ('fault' in sum) return sum;
  return checked(spec, (spec.type === 'integer' ? Math.round(sum.value) : sum.value) || 0);
}
