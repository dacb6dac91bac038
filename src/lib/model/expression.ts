import jsep from 'jsep';
import { inFigures, MAX_EXPRESSION_LENGTH, MAX_NESTING } from './limits';
import { didYouMean } from './problems';
import { UNIT_SYMBOLS, unitNamed } from './units';

const BINARY = ['||', '&&', '==', '!=', '<', '>', '<=', '>=', '+', '-', '*', '/', '%'] as const;
const UNARY = ['!', '-', '+'] as const;
export type BinaryOperator = (typeof BINARY)[number];

/** The functions of numbers, with the fewest and the most operands of each. */
export const FUNCTIONS = { min: [2, Infinity], max: [2, Infinity], abs: [1, 1], round: [1, 1], clamp: [3, 3] } as const;
export type FunctionName = keyof typeof FUNCTIONS;
export const CONVERT = 'convert';

export interface SignalName {
  readonly name: string;
  /** `''` for the bare name. */
  readonly member: string;
}

/** A binding: the small part of JavaScript's syntax that we evaluate ourselves. */
export type Expression =
  | { readonly type: 'constant'; readonly value: string | number | boolean }
  | ({ readonly type: 'signal' } & SignalName)
  | { readonly type: 'unary'; readonly operator: (typeof UNARY)[number]; readonly operand: Expression }
  | {
      readonly type: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly type: 'call'; readonly callee: FunctionName; readonly operands: readonly Expression[] }
  | { readonly type: 'convert'; readonly operand: Expression; readonly unit: string };

/** The parser takes one for a letter. */
export const CURLY_QUOTE = /[“”„‘’]/;

const BACKTICK = 96;

// A name such as `CB-07` cannot be an identifier, so it is written between backticks.
jsep.hooks.add('gobble-token', function (this: jsep.HookScope, env: { node?: jsep.Expression }) {
  if (this.code !== BACKTICK) return;
  const end = this.expr.indexOf('`', this.index + 1);
  if (end < 0) this.throwError('Unclosed backtick');
  const name = this.expr.slice(this.index + 1, end);
  this.index = end + 1;
  env.node = this.gobbleTokenProperty({ type: 'Identifier', name });
});

function operatorOf<T extends string>(operator: string, allowed: readonly T[]): T {
  const known = allowed.find((candidate) => candidate === operator);
  if (!known) throw new Error(`The operator ${operator} is not supported`);
  return known;
}

function callOf(name: string, operands: readonly Expression[]): Expression {
  if (name === CONVERT) {
    const [operand, second] = operands;
    const unit = second?.type === 'constant' && operands.length === 2 ? String(second.value) : undefined;
    if (!operand || unit === undefined) throw new Error("convert takes a number and a unit, as in convert(x, 'psi')");
    if (!unitNamed(unit)) throw new Error(`The unit "${unit}" is unknown. The units are ${UNIT_SYMBOLS.join(', ')}`);
    return { type: 'convert', operand, unit };
  }
  if (!Object.hasOwn(FUNCTIONS, name)) {
    const names = [...Object.keys(FUNCTIONS), CONVERT];
    throw new Error(`There is no function ${name}. ${didYouMean(name, names)}There are ${names.join(', ')}`);
  }
  const callee = name as FunctionName;
  const [least, most] = FUNCTIONS[callee];
  if (operands.length < least || operands.length > most)
    throw new Error(`${name} takes ${least}${most > least ? ' or more' : ''} number${least > 1 ? 's' : ''}`);
  return { type: 'call', callee, operands };
}

function convert(tree: jsep.Expression): Expression {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Literal' && node.value !== null && typeof node.value !== 'object') {
    return { type: 'constant', value: node.value };
  }
  if (node.type === 'Identifier') return { type: 'signal', name: node.name, member: '' };
  if (node.type === 'MemberExpression' && !node.computed && node.object.type === 'Identifier') {
    return { type: 'signal', name: String(node.object.name), member: String(node.property.name) };
  }
  if (node.type === 'UnaryExpression') {
    return { type: 'unary', operator: operatorOf(node.operator, UNARY), operand: convert(node.argument) };
  }
  if (node.type === 'BinaryExpression') {
    const operator = operatorOf(node.operator, BINARY);
    return { type: 'binary', operator, left: convert(node.left), right: convert(node.right) };
  }
  if (node.type === 'ConditionalExpression') {
    return { type: 'choice', test: convert(node.test), yes: convert(node.consequent), no: convert(node.alternate) };
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    return callOf(String(node.callee.name), node.arguments.map(convert));
  }
  throw new Error('Expected one expression of signals, numbers, quoted texts and operators');
}

export class ExpressionTooLarge extends Error {}

function limitPassedBy(text: string): string | undefined {
  if (text.length > MAX_EXPRESSION_LENGTH) return `longer than ${inFigures(MAX_EXPRESSION_LENGTH)} characters`;
  if (text.length <= MAX_NESTING) return undefined;
  let depth = 0;
  const isTooDeep = text.match(/[()[\]]/g)?.some((bracket) => (depth += '(['.includes(bracket) ? 1 : -1) > MAX_NESTING);
  return isTooDeep ? `nested more than ${MAX_NESTING} deep` : undefined;
}

/** The expression, or an error that says why the text is none. */
export function parseExpression(text: string): Expression | Error {
  const limit = limitPassedBy(text);
  if (limit) return new ExpressionTooLarge(`It is ${limit}, which is the limit`);
  try {
    return convert(jsep(text));
  } catch (error) {
    if (CURLY_QUOTE.test(text)) return new Error('It has curly quotes, where straight ones belong');
    return /^[^(]*\d,\d/.test(text) ? new Error('It has a decimal comma, where a point belongs') : (error as Error);
  }
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.type) {
    case 'constant':
    case 'signal':
      return [];
    case 'unary':
    case 'convert':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'choice':
      return [expression.test, expression.yes, expression.no];
    case 'call':
      return expression.operands;
  }
}

export function signalsIn(expression: Expression): SignalName[] {
  return expression.type === 'signal' ? [expression] : operandsOf(expression).flatMap(signalsIn);
}

export const IDENTIFIER = String.raw`[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*`;
const TOKEN = new RegExp(
  String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.\s*${IDENTIFIER}|\d\w*|${IDENTIFIER}\s*\(|\x60([^\x60]*)\x60|(${IDENTIFIER})`,
  'g',
);
const PLAIN_NAME = new RegExp(`^(?!(true|false|null|this)$)${IDENTIFIER}$`);

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const SIGNAL = String.raw`(?<![\w$.\u0080-\uffff])(?:\x60[^\x60]*\x60|${IDENTIFIER})(?![\w$\u0080-\uffff]|\s*\.)`;
const COMPARISON = new RegExp(
  String.raw`(${SIGNAL})\s*[!=]=\s*(${QUOTED})|(${QUOTED})\s*[!=]=\s*(${SIGNAL})|${QUOTED}|\x60[^\x60]*\x60`,
  'g',
);

const MEMBER = new RegExp(String.raw`${QUOTED}|(\x60[^\x60]*\x60|${IDENTIFIER})(?:\s*\.\s*(${IDENTIFIER}))?`, 'g');

/** Replaces the names of positions that one control is compared with. */
export function renamePositions(text: string, control: string, names: ReadonlyMap<string, string>): string {
  return text.replace(COMPARISON, (whole, left?: string, right?: string, first?: string, second?: string) => {
    const [signal, quoted] = [left ?? second, right ?? first];
    const constant = quoted !== undefined && signal?.replaceAll('`', '') === control && parseExpression(quoted);
    const renamed = constant && 'value' in constant ? names.get(String(constant.value)) : undefined;
    if (quoted === undefined || renamed === undefined) return whole;
    const mark = quoted.charAt(0);
    const spelt = mark + renamed.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`) + mark;
    return first === undefined ? whole.slice(0, -quoted.length) + spelt : spelt + whole.slice(quoted.length);
  });
}

/** Replaces the names of controls and systems. It works on the text, so spacing survives and a faulty one follows too. */
export function renameInExpression(text: string, rename: (name: string) => string): string {
  return text.replace(TOKEN, (token, quoted?: string, plain?: string) => {
    const name = quoted ?? plain;
    if (name === undefined || (plain !== undefined && !PLAIN_NAME.test(plain))) return token;
    const renamed = rename(name);
    return renamed === name ? token : spellName(renamed);
  });
}

/** Replaces one member of one control or system. */
export function renameMember(text: string, { name, member }: SignalName, to: string): string {
  return text.replace(MEMBER, (whole, source?: string, own?: string) =>
    source?.replaceAll('`', '') === name && own === member ? whole.slice(0, -member.length) + to : whole,
  );
}

export function spellText(text: string): string {
  return `'${text.replaceAll('\\', '\\\\').replaceAll("'", "\\'")}'`;
}

export function spellName(name: string): string {
  return PLAIN_NAME.test(name) ? name : `\`${name}\``;
}
