import type { Entity } from '../entity';
import {
  CURLY_QUOTE,
  ExpressionTooLarge,
  operandsOf,
  parseExpression,
  signalsIn,
  type Expression,
  type SignalName,
} from '../expression';
import type { FieldSpec } from '../fields';
import { inUnits } from '../measure';
import { positionsOf } from '../positions';
import { didYouMean, type Diagnosis, type Finding } from '../problems';
import { SIGNAL_SOURCES } from '../references';
import { signalOf, signalsOf, sourceOf, spellSignal } from '../signals';
import { error, finding, named, namesOf, warning, type Context } from './context';

type Viewer = Pick<Context, 'view'>;

/** A diagnosis whose message still lacks its subject, and the name that it is about. */
type Slip = readonly [Diagnosis, string];

function* checkSignal(context: Viewer, { name, member }: SignalName): Generator<Slip> {
  const source = sourceOf(context.view, name);
  if (!source) {
    const remedy = CURLY_QUOTE.test(name)
      ? 'Use straight quotes in place of the curly ones.'
      : `${didYouMean(name, [...namesOf(context, SIGNAL_SOURCES), 'true', 'false'])}Name a control or a system; a position's name goes in quotes.`;
    yield [error('unknown-signal', `reads "${name}", which does not exist.`, remedy), name];
  } else if (source.kind && !signalOf(source, member)) {
    const [wrong, members] = [spellSignal({ name, member }), Object.keys(signalsOf(source))];
    const all = members.map((each) => spellSignal({ name, member: each })).join(', ');
    const remedy = all ? `${didYouMean(member, members.filter(Boolean))}Read one of ${all}.` : 'Read something else.';
    yield [error('unknown-signal', `reads ${wrong}, which a ${source.kind.name} does not have.`, remedy), wrong];
  }
}

/** A control's bare name gives the name of its position. `other` is what that is compared with, if anything. */
function* checkPosition(context: Viewer, operand: Expression, other?: Expression): Generator<Slip> {
  if (operand.type !== 'signal' || operand.member !== '') return;
  const { name } = operand;
  const positions = positionsOf(sourceOf(context.view, name)?.fields);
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

function* checkPositions(context: Viewer, node: Expression): Generator<Slip> {
  if (node.type === 'unary' && node.operator === '!') yield* checkPosition(context, node.operand);
  if (node.type === 'choice') yield* checkPosition(context, node.test);
  for (const side of operandsOf(node)) {
    if (node.type === 'binary' && ['&&', '||'].includes(node.operator)) yield* checkPosition(context, side);
    if (node.type === 'binary' && ['==', '!='].includes(node.operator))
      yield* checkPosition(context, side, side === node.left ? node.right : node.left);
    yield* checkPositions(context, side);
  }
}

/** What is wrong with an expression, wherever it stands. */
export function* slipsIn(context: Viewer, text: string): Generator<Slip> {
  const expression = parseExpression(text);
  if (expression instanceof Error) {
    const message = `cannot be read. ${expression.message.trim()}.`;
    const diagnosis =
      expression instanceof ExpressionTooLarge
        ? error('too-large', message, 'Move parts of it into systems of the kind formula.')
        : error('bad-expression', message, `Write an expression such as "MainBus.volts > 20 && Power == 'ON'".`);
    yield [diagnosis, text];
    return;
  }
  for (const signal of signalsIn(expression)) yield* checkSignal(context, signal);
  yield* checkPositions(context, expression);
}

function* slipsFor(context: Context, entity: Entity, spec: FieldSpec, text: string): Generator<Slip> {
  yield* slipsIn(context, text);
  const expression = parseExpression(text);
  if (expression instanceof Error) return;
  if (spec.gives === 'flag') yield* checkPosition(context, expression);
  for (const [given, wanted] of inUnits(context.view, expression, { entity, spec }).mismatches) {
    const message = `has ${given.symbol} (${given.quantity}) where ${wanted.symbol} (${wanted.quantity}) belongs.`;
    const remedy = 'Read another signal, or multiply by the factor that you mean.';
    yield [warning('unit-mismatch', message, remedy), `${given.symbol} ${wanted.symbol}`];
  }
}

export function* checkBinding(context: Context, entity: Entity, spec: FieldSpec, text: string): Generator<Finding> {
  for (const [diagnosis, subject] of slipsFor(context, entity, spec, text)) {
    const message = `${spec.key} of ${named(context, entity)} ${diagnosis.message}`;
    yield finding(context, entity, spec.key, { ...diagnosis, message }, subject);
  }
}
