import { faultOf } from '$lib/model/checks/values';
import type { FieldSpec } from '$lib/model/fields';
import { isList, showValue, type Value } from '$lib/model/value';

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

function guess({ type }: FieldSpec, text: string): Value {
  switch (type) {
    case 'integer':
    case 'number': {
      // Half of the world types a decimal comma. With three digits after it, it may group thousands instead.
      const number = /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : Number(text.replace(',', '.'));
      return Number.isNaN(number) ? text : number;
    }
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
    case 'color':
      return /^[0-9a-f]{6}$/i.test(text) ? `#${text}` : text;
    default:
      return text === '""' ? '' : text;
  }
}

/** What was typed into a field. Nothing typed unsets it. */
export function parseField(spec: FieldSpec, typed: string): { value: Value | undefined } | { fault: string } {
  const text = typed.trim();
  if (text === '') return spec.required === 'always' ? { fault: 'This cannot be empty.' } : { value: undefined };
  const value = guess(spec, text);
  const expected = faultOf(spec, value)?.expected;
  if (!expected) return { value };
  return { fault: `It must be ${spec.type === 'frames' ? 'pairs of whole numbers, such as 0,0  34,0' : expected}.` };
}
