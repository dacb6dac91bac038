import { COLOR_NAMES, COLOR_PATTERN, colorOf } from '../colors';
import type { FieldSpec, FieldType } from '../fields';
import { didYouMean, type ProblemCode } from '../problems';
import { asTexts, isList, isLiteral, showValue, type Value } from '../value';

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
  numbers: 'a list of numbers, such as [-30, 0, 30]',
  vector: 'three numbers or formulas, such as [0, 0.5, "length / 2"]',
  pairs: 'a list of pairs of numbers, such as [[100, 0], [400, 60.5]]',
  frames: 'a list of pairs of whole numbers, such as [[0, 0], [34, 0]]',
  position: 'the name of a position, in quotes',
  kind: 'the name of a kind, in quotes',
  reference: 'a name in quotes',
  expression: 'an expression in quotes',
};

export interface Fault {
  readonly code: ProblemCode;
  /** Completes "It must be …". */
  readonly expected: string;
  readonly remedy: string;
}

export function expectedOf(spec: FieldSpec): string {
  if (spec.length) return `a list of ${spec.length} numbers`;
  const choices = spec.choices?.map((choice) => `"${choice}"`).join(', ');
  if (choices !== undefined) return `${spec.type === 'names' ? 'a list of any of' : 'one of'} ${choices}`;
  return spec.type === 'color' && !spec.strict ? `${EXPECTED.color} or "orange"` : EXPECTED[spec.type];
}

export function fits32Bits(number: number): boolean {
  return number <= INT32_MAX && number >= -INT32_MAX - 1;
}

function isInteger(value: Value): boolean {
  return typeof value === 'number' && Number.isInteger(value);
}

function isPairs(value: Value, fits: (item: Value) => boolean): boolean {
  return isList(value) && value.every((pair) => isList(pair) && pair.length === 2 && pair.every(fits));
}

function hasType({ type, strict, length }: FieldSpec, value: Value): boolean {
  switch (type) {
    case 'integer':
      return isInteger(value);
    case 'number':
      return typeof value === 'number';
    case 'flag':
      return typeof value === 'boolean';
    case 'color':
      return strict ? typeof value === 'string' && COLOR_PATTERN.test(value) : colorOf(value) !== undefined;
    case 'names':
      return isList(value) && value.every((item) => typeof item === 'string');
    case 'frames':
      return isPairs(value, isInteger);
    case 'pairs':
      return isPairs(value, Number.isFinite);
    case 'numbers':
      return isList(value) && value.every(Number.isFinite) && value.length === (length ?? value.length);
    case 'vector':
      return (
        isList(value) && value.length === 3 && value.every((item) => Number.isFinite(item) || typeof item === 'string')
      );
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
  if (spec.type === 'color' && !spec.strict && typeof value === 'string')
    return `${didYouMean(value, COLOR_NAMES)}Write ${expectedOf(spec)}; names are CSS’s, in lower case.`;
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
  const expected = (): string => (isFloat ? 'written without a point or an exponent' : expectedOf(spec));
  if (!hasType(spec, value)) return { code: 'wrong-type', expected: expected(), remedy: cureFor(spec, value) };
  const stranger =
    spec.choices && asTexts(isList(value) ? value : [value]).find((text) => !spec.choices?.includes(text));
  if (spec.choices && stranger !== undefined) {
    return {
      code: 'wrong-type',
      expected: expected(),
      remedy: `${didYouMean(stranger, spec.choices)}Write one of these; case matters.`,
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
