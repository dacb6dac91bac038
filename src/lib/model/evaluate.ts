import type { BinaryOperator, Expression, FunctionName, SignalName } from './expression';
import { clamped } from './portable';
import type { SignalValue } from './signals';

/** `undefined` is a broken value. It spreads to whatever is computed from it. */
export type Reading = SignalValue | undefined;
export type Reader = () => Reading;

export function equal(a: SignalValue, b: SignalValue): boolean {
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

const FUNCTIONS: Record<FunctionName, (...operands: number[]) => number> = {
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  round: Math.round,
  clamp: clamped,
};

export function sound(value: Reading): Reading {
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value;
}

/** A text is neither true nor false, or a switch at "OFF" would count as on. */
export function truthOf(value: Reading): boolean | undefined {
  return value === undefined || typeof value === 'string' ? undefined : Boolean(value);
}

function combinerOf(operator: BinaryOperator): (a: SignalValue, b: SignalValue) => Reading {
  if (operator === '==' || operator === '!=') return (a, b) => equal(a, b) === (operator === '==');
  if (operator === '&&' || operator === '||') {
    return (a, b) => {
      if (typeof a === 'string' || typeof b === 'string') return undefined;
      return Boolean(operator === '&&' ? a && b : a || b);
    };
  }
  const arithmetic = ARITHMETIC[operator];
  return (a, b) => (Number.isNaN(+a) || Number.isNaN(+b) ? undefined : sound(arithmetic(+a, +b)));
}

/** Signals are looked up once, here, so that a step only calls functions. */
export function compile(expression: Expression, readerOf: (signal: SignalName) => Reader): Reader {
  const compiled = (operand: Expression): Reader => compile(operand, readerOf);
  switch (expression.type) {
    case 'constant':
      return () => expression.value;
    case 'signal':
      return readerOf(expression);
    case 'convert':
      // `inUnits` has replaced every one that it could work out.
      return compiled(expression.operand);
    case 'unary': {
      const [operand, { operator }] = [compiled(expression.operand), expression];
      return () => {
        const value = operand();
        if (value === undefined) return value;
        if (operator === '!') return typeof value === 'string' ? undefined : !value;
        return sound(operator === '-' ? -value : +value);
      };
    }
    case 'binary': {
      const [left, right] = [compiled(expression.left), compiled(expression.right)];
      const combine = combinerOf(expression.operator);
      return () => {
        const a = left();
        const b = right();
        return a === undefined || b === undefined ? undefined : combine(a, b);
      };
    }
    case 'choice': {
      const [test, yes, no] = [compiled(expression.test), compiled(expression.yes), compiled(expression.no)];
      return () => {
        const truth = truthOf(test());
        return truth === undefined ? truth : truth ? yes() : no();
      };
    }
    case 'call': {
      const [operands, call] = [expression.operands.map(compiled), FUNCTIONS[expression.callee]];
      return () => sound(call(...operands.map((operand) => Number(operand()))));
    }
  }
}
