import type { Entity } from '../entity';
import { parseExpression, signalsIn, type Expression, type SignalName } from '../expression';
import { positionsOf } from '../positions';
import { didYouMean, type Diagnosis, type Finding } from '../problems';
import { SIGNAL_SOURCES } from '../references';
import { error, finding, named, namesOf, warning, type Context } from './context';

/** A diagnosis whose message still lacks its subject, and the name that it is about. */
type Slip = readonly [Diagnosis, string];

function sourceOf({ view }: Context, name: string): Entity | undefined {
  return view.entity(view.findAmong(SIGNAL_SOURCES, name) ?? '');
}

function* checkSignal(context: Context, { name, member }: SignalName): Generator<Slip> {
  const source = sourceOf(context, name);
  if (!source) {
    const remedy = `${didYouMean(name, namesOf(context, SIGNAL_SOURCES))}Name a control or a system; a position's name goes in quotes.`;
    yield [error('unknown-signal', `reads "${name}", which does not exist.`, remedy), name];
  } else if (source.kind && !Object.hasOwn(source.kind.signals, member)) {
    const spell = (part: string): string => (part ? `${name}.${part}` : name);
    const remedy = `Read one of ${Object.keys(source.kind.signals).map(spell).join(', ')}.`;
    const message = `reads ${spell(member)}, which a ${source.kind.name} does not have.`;
    yield [error('unknown-signal', message, remedy), spell(member)];
  }
}

/** A control's bare name gives the name of its position. `other` is what that is compared with, if anything. */
function* checkPosition(context: Context, operand: Expression, other?: Expression): Generator<Slip> {
  if (operand.type !== 'signal' || operand.member !== '') return;
  const { name } = operand;
  const positions = positionsOf(sourceOf(context, name)?.fields);
  if (positions.length === 0) return;
  if (!other) {
    const message = `uses ${name} as a condition, but it is the name of a position.`;
    yield [error('bad-expression', message, `Compare it, as in ${name} == '${positions.at(-1)}'.`), name];
  } else if (other.type === 'constant' && !positions.includes(String(other.value))) {
    const message = `compares ${name} with ${JSON.stringify(other.value)}, which is none of its positions.`;
    const remedy = `Write one of ${positions.map((position) => `'${position}'`).join(', ')}; case matters.`;
    yield [warning('unknown-signal', message, remedy), `${name} ${other.value}`];
  }
}

function* checkPositions(context: Context, node: Expression): Generator<Slip> {
  if (node.type === 'unary') {
    if (node.operator === '!') yield* checkPosition(context, node.operand);
    yield* checkPositions(context, node.operand);
  } else if (node.type === 'choice') {
    yield* checkPosition(context, node.test);
    for (const part of [node.test, node.yes, node.no]) yield* checkPositions(context, part);
  } else if (node.type === 'binary') {
    for (const side of [node.left, node.right]) {
      const other = side === node.left ? node.right : node.left;
      if (['&&', '||'].includes(node.operator)) yield* checkPosition(context, side);
      if (['==', '!='].includes(node.operator)) yield* checkPosition(context, side, other);
      yield* checkPositions(context, side);
    }
  }
}

function* slipsIn(context: Context, text: string): Generator<Slip> {
  const expression = parseExpression(text);
  if (expression instanceof Error) {
    const remedy = `Write an expression such as "MainBus.volts > 20 && Power == 'ON'".`;
    yield [error('bad-expression', `cannot be read. ${expression.message.trim()}.`, remedy), text];
    return;
  }
  for (const signal of signalsIn(expression)) yield* checkSignal(context, signal);
  yield* checkPositions(context, expression);
}

export function* checkBinding(context: Context, entity: Entity, key: string, text: string): Generator<Finding> {
  for (const [diagnosis, subject] of slipsIn(context, text)) {
    const message = `${key} of ${named(context, entity)} ${diagnosis.message}`;
    yield finding(context, entity, key, { ...diagnosis, message }, subject);
  }
}
