import type { FieldSpec, FieldType } from '../fields';
import { didYouMean, type ProblemCode } from '../problems';
import { isList, isLiteral, showValue, type Value } from '../value';

export const INT32_MAX = 2 ** 31 - 1;

const EXPECTED: Record<FieldType, string> = {
  text: 'a text in quotes',
  integer: 'a whole number',
  number: 'a number',
  flag: 'true or false',
  choice: 'a text in quotes',
  color: 'a colour such as "#ff00ff"',
  texture: 'a file name in quotes',
  names: 'a list of texts, such as ["OFF", "ON"]',
  frames: 'a list of pairs of whole numbers, such as [[0, 0], [34, 0]]',
  position: 'the name of a position, in quotes',
  kind: 'the name of a kind, in quotes',
  reference: 'a name in quotes',
  expression: 'an expression in quotes',
};

export const COLOR_PATTERN = /^#[0-9a-fA-F]{6}$/;

export interface Fault {
  readonly code: ProblemCode;
  /** Completes "It must be …". */
  readonly expected: string;
  readonly remedy: string;
}

export function expectedOf(spec: FieldSpec): string {
  return spec.choices ? `one of ${spec.choices.map((choice) => `"${choice}"`).join(', ')}` : EXPECTED[spec.type];
}

export function fits32Bits(number: number): boolean {
  return number <= INT32_MAX && number >= -INT32_MAX - 1;
}

function isInteger(value: Value): boolean {
  return typeof value === 'number' && Number.isInteger(value);
}

function hasType(type: FieldType, value: Value): boolean {
  switch (type) {
    case 'integer':
      return isInteger(value);
    case 'number':
      return typeof value === 'number';
    case 'flag':
      return typeof value === 'boolean';
    case 'color':
      return typeof value === 'string' && COLOR_PATTERN.test(value);
    case 'names':
      return isList(value) && value.every((item) => typeof item === 'string');
    case 'frames':
      return isList(value) && value.every((pair) => isList(pair) && pair.length === 2 && pair.every(isInteger));
    default:
      return typeof value === 'string';
  }
}

function cureFor(spec: FieldSpec, value: Value): string {
  const numeric = spec.type === 'integer' || spec.type === 'number';
  if (numeric && typeof value === 'string' && /^[-+]?\d+([.,]\d+)?$/.test(value.trim())) {
    return `Write ${value.trim().replace(',', '.')}, without quotes.`;
  }
  const number = isLiteral(value) ? Number(value.toml.replaceAll('_', '')) : value;
  if (spec.type === 'integer' && typeof number === 'number' && fits32Bits(number)) {
    return `Write ${Math.round(number)}.`;
  }
  if (spec.type === 'names' && typeof value === 'string') return `Write [${showValue(value)}], in brackets.`;
  if (spec.type === 'flag' && typeof value === 'string' && /^(true|false)$/i.test(value)) {
    return `Write ${value.toLowerCase()}, without quotes.`;
  }
  return `Write ${expectedOf(spec)}.`;
}

/** Why a value does not suit its field, judged by the field alone. */
export function faultOf(spec: FieldSpec, value: Value): Fault | undefined {
  // 30.0 is a whole number to anyone but the simulator.
  const isFloat = spec.strict && isLiteral(value) && /^[-+]?[\d_]+[.e]/i.test(value.toml);
  const expected = isFloat ? 'written without a point or an exponent' : expectedOf(spec);
  if (!hasType(spec.type, value)) return { code: 'wrong-type', expected, remedy: cureFor(spec, value) };
  if (typeof value === 'string' && spec.choices && !spec.choices.includes(value)) {
    return {
      code: 'wrong-type',
      expected,
      remedy: `${didYouMean(value, spec.choices)}Write one of these; case matters.`,
    };
  }
  if (typeof value !== 'number') return undefined;
  if (spec.type === 'integer' && !fits32Bits(value)) {
    return { code: 'wrong-type', expected: 'a whole number that fits 32 bits', remedy: 'Write a smaller number.' };
  }
  if (!Number.isFinite(value)) return { code: 'bad-value', expected: 'a finite number', remedy: 'Write a number.' };
  if (spec.min !== undefined && value < spec.min) {
    return { code: 'bad-value', expected: `at least ${spec.min}`, remedy: 'Write a larger number.' };
  }
  if (spec.max !== undefined && value > spec.max) {
    return { code: 'too-large', expected: `at most ${spec.max}`, remedy: 'Write a smaller number.' };
  }
  return undefined;
}
