import { parseExpression, type Expression } from '$lib/model/expression';

const RELATIVE = /^([-+*/])=(.*)$/s;

function valueOf(expression: Expression): number {
  if (expression.type === 'constant') return typeof expression.value === 'number' ? expression.value : NaN;
  if (expression.type === 'unary' && expression.operator !== '!')
    return (expression.operator === '-' ? -1 : 1) * valueOf(expression.operand);
  if (expression.type !== 'binary') return NaN;
  const [a, b] = [valueOf(expression.left), valueOf(expression.right)];
  const results: Record<string, number> = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b };
  return results[expression.operator] ?? NaN;
}

/** Whether the text reckons with numbers, rather than being one. */
export function isSum(text: string): boolean {
  return /^[-+*/]?=|[()]|[\d\s.][-+*/%]/.test(text);
}

/** What `863+64*2` comes to, or `+=10` from `current`. */
export function workOut(text: string, current: number | undefined): { value: number } | { fault: string } {
  const [, operator, rest] = RELATIVE.exec(text) ?? [];
  if (operator && current === undefined) return { fault: `There is no number yet for ${operator}= to start from.` };
  // A comma that may group thousands stays, and so spoils the sum.
  const sum = (rest ?? text.replace(/^=/, '')).replace(/(?<!\b[1-9]\d{0,2}(?=,\d{3}\b)),(?=\d)/g, '.');
  const parsed = parseExpression(sum);
  const value = parsed instanceof Error ? NaN : valueOf(parsed);
  if (Number.isNaN(value)) return { fault: 'It must be a number, or a sum such as 863+64*2 or +=10.' };
  const whole = operator ? parseExpression(`(${current}) ${operator} (${sum})`) : parsed;
  const result = whole instanceof Error ? NaN : valueOf(whole);
  // Twelve digits are more than anyone types, and fewer than those that make 0.1+0.2 come out wrong.
  return Number.isFinite(result) ? { value: Number(result.toPrecision(12)) } : { fault: 'That divides by zero.' };
}
