import { isSame, numberOf, real, whole, type CppValue } from './values';

type Operation = (a: number, b: number) => number | boolean;

export const COMPARISONS = new Map<string, Operation>([
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

const ARITHMETIC = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['|', (a, b) => a | b],
  ['&', (a, b) => a & b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b) => a << b],
  ['>>', (a, b) => a >> b],
]);

const KEEP_WHOLE = ['abs', 'min', 'max'] as const;
const MATHS = new Map<string, (...args: number[]) => number>([
  ...[
    ...KEEP_WHOLE,
    ...([
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
      'atan',
      'atan2',
      'sqrt',
      'pow',
      'exp',
      'log',
      'log10',
      'floor',
      'ceil',
      'round',
    ] as const),
  ].map((name) => [name, Math[name]] as const),
  ['fabs', Math.abs],
  ['fmod', (a = 0, b = 0) => a % b],
]);

/** Nothing if the result cannot be told. */
export function operate(operator: string, a: CppValue, b: CppValue): CppValue | undefined {
  const compare = COMPARISONS.get(operator);
  if (a.type !== 'number' || b.type !== 'number')
    return operator === '==' || operator === '!=' ? whole(isSame(a, b) === (operator === '==')) : undefined;
  if (compare) return whole(compare(a.value, b.value));
  const result = Number(ARITHMETIC.get(operator)?.(a.value, b.value));
  if (!Number.isFinite(result)) return undefined;
  return a.isWhole && b.isWhole ? whole(Math.trunc(result) + 0) : real(result);
}

/** A function of the standard library, if it is one that only computes. */
export function compute(name: string, args: readonly CppValue[]): CppValue | undefined {
  const [a, b] = args;
  if (/^_?stri?cmp$/.test(name) && a?.type === 'string' && b?.type === 'string')
    return whole(name.includes('icmp') ? a.value.toLowerCase() !== b.value.toLowerCase() : a.value !== b.value);
  const result = MATHS.get(name)?.(...args.map((arg) => numberOf(arg) ?? NaN)) ?? NaN;
  if (!Number.isFinite(result)) return undefined;
  const isWhole = KEEP_WHOLE.some((each) => each === name) && args.every((arg) => arg.type === 'number' && arg.isWhole);
  return isWhole ? whole(result) : real(result);
}
