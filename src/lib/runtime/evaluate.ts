import type { SignalValue } from '$lib/kinds/kind';
import type { BinaryOperator, Expression, SignalName } from '$lib/model/expression';

/** `undefined` is a broken value. It spreads to whatever is computed from it. */
export type Reading = SignalValue | undefined;

function equal(a: SignalValue, b: SignalValue): boolean {
  // A position called "20" is equal to the number 20.
  return typeof a === typeof b ? a === b : Number(a) === Number(b);
}

const ARITHMETIC: Record<Exclude<BinaryOperator, '&&' | '||' | '==' | '!='>, (a: number, b: number) => SignalValue> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

export function sound(value: SignalValue): Reading {
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value;
}

/** A text is neither true nor false, or a switch at "OFF" would count as on. */
export function truthOf(value: Reading): boolean | undefined {
  return value === undefined || typeof value === 'string' ? undefined : Boolean(value);
}

function combine(operator: BinaryOperator, a: SignalValue, b: SignalValue): Reading {
  if (operator === '&&' || operator === '||') {
    const truths = [a, b].map(truthOf);
    if (truths.includes(undefined)) return undefined;
    return operator === '&&' ? truths.every(Boolean) : truths.some(Boolean);
  }
  if (operator === '==' || operator === '!=') return equal(a, b) === (operator === '==');
  const [x, y] = [Number(a), Number(b)];
  return Number.isNaN(x) || Number.isNaN(y) ? undefined : sound(ARITHMETIC[operator](x, y));
}

export function evaluate(expression: Expression, read: (signal: SignalName) => Reading): Reading {
  switch (expression.type) {
    case 'constant':
      return expression.value;
    case 'signal': {
      const value = read(expression);
      return value === undefined ? value : sound(value);
    }
    case 'unary': {
      const value = evaluate(expression.operand, read);
      if (value === undefined) return value;
      if (expression.operator === '!') return truthOf(value) === undefined ? undefined : !value;
      return sound(Number(value) * (expression.operator === '-' ? -1 : 1));
    }
    case 'binary': {
      const [a, b] = [evaluate(expression.left, read), evaluate(expression.right, read)];
      return a === undefined || b === undefined ? undefined : combine(expression.operator, a, b);
    }
    case 'choice': {
      const test = truthOf(evaluate(expression.test, read));
      return test === undefined ? test : evaluate(test ? expression.yes : expression.no, read);
    }
  }
}
