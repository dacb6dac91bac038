import jsep from 'jsep';

export const MAX_EXPRESSION_LENGTH = 2000;

const BINARY = ['||', '&&', '==', '!=', '<', '>', '<=', '>=', '+', '-', '*', '/', '%'] as const;
const UNARY = ['!', '-', '+'] as const;
export type BinaryOperator = (typeof BINARY)[number];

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
  | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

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
  throw new Error('Expected one expression of signals, numbers, quoted texts and operators');
}

/** The expression, or an error that says why the text is none. */
export function parseExpression(text: string): Expression | Error {
  if (text.length > MAX_EXPRESSION_LENGTH) return new Error(`It is longer than ${MAX_EXPRESSION_LENGTH} characters`);
  try {
    return convert(jsep(text));
  } catch (error) {
    return error as Error;
  }
}

export function signalsIn(expression: Expression): SignalName[] {
  switch (expression.type) {
    case 'constant':
      return [];
    case 'signal':
      return [expression];
    case 'unary':
      return signalsIn(expression.operand);
    case 'binary':
      return [expression.left, expression.right].flatMap(signalsIn);
    case 'choice':
      return [expression.test, expression.yes, expression.no].flatMap(signalsIn);
  }
}

const IDENTIFIER = String.raw`[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*`;
const TOKEN = new RegExp(
  String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.\s*${IDENTIFIER}|\d\w*|\x60([^\x60]*)\x60|(${IDENTIFIER})`,
  'g',
);
const PLAIN_NAME = new RegExp(`^(?!(true|false|null|this)$)${IDENTIFIER}$`);

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const SIGNAL = String.raw`(?<![\w$.\u0080-\uffff])(?:\x60[^\x60]*\x60|${IDENTIFIER})(?![\w$\u0080-\uffff]|\s*\.)`;
const COMPARISON = new RegExp(
  String.raw`(${SIGNAL})\s*[!=]=\s*(${QUOTED})|(${QUOTED})\s*[!=]=\s*(${SIGNAL})|${QUOTED}|\x60[^\x60]*\x60`,
  'g',
);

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
    if (renamed === name) return token;
    return PLAIN_NAME.test(renamed) ? renamed : `\`${renamed}\``;
  });
}
