import { orderInstants } from '../dependencies';
import { parseExpression, signalsIn } from '../expression';
import type { Finding } from '../problems';
import { bindingsOf } from '../signals';
import { finding, warning, type Context } from './context';

const MAX_NAMED = 8;

function reads(text: string, name: string): boolean {
  const expression = parseExpression(text);
  return !(expression instanceof Error) && signalsIn(expression).some((signal) => signal.name === name);
}

export function* checkLoops(context: Context): Generator<Finding> {
  const { view } = context;
  for (const [first, ...others] of orderInstants([...view.all('control'), ...view.all('system')]).loops) {
    if (!first) continue;
    const names = others.map(({ name }) => name);
    const key = bindingsOf(first).find(({ text }) => reads(text, names[0] ?? first.name))?.spec.key ?? 'kind';
    const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), '…'] : names;
    const message = `${first.name} reads ${[...shown, first.name].join(', which reads ')}. Nothing in this loop takes time, so it has no single answer.`;
    const remedy = 'Put a timer into the loop. A latch holds by itself, and need not read its own signal.';
    yield finding(context, first, key, warning('signal-loop', message, remedy), names.join());
  }
}
