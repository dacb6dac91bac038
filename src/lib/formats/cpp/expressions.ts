import type { Node } from 'web-tree-sitter';
import { decodeText } from '../text';
import type { Expression, SourceLine } from './syntax';

/** Far deeper than anyone writes, and far from where the stack ends. */
export const MAX_NESTING = 300;
/** `x++` and `x += 1` name their target more than once, so nesting them multiplies the work. It counts for this much. */
const TARGET_DEPTH = 50;
const CASTS = ['static_cast', 'const_cast', 'reinterpret_cast', 'dynamic_cast'];
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r' };

export function lineOf(file: string, node: Node): SourceLine {
  return { file, line: node.startPosition.row + 1 };
}

export function partsOf(node: Node | null): Node[] {
  return node?.namedChildren.filter((child) => child.type !== 'comment') ?? [];
}

/** `Mission` for `const mission::Mission *`. */
export function lastName(text = ''): string {
  return /\b(\w+)\W*$/.exec(text.replace(/<.*>/s, ''))?.[1] ?? '';
}

function numberIn(text: string): { value: number; isWhole: boolean } {
  const [, sign, digits = ''] = /^([-+]?)(.*)/.exec(text.replaceAll("'", '').toLowerCase()) ?? [];
  const isWhole = /^(0x[\da-f]+|0b[01]+|\d+)[ul]*$/.test(digits);
  const size = isWhole ? Number(digits.replace(/[ul]+$/, '').replace(/^0(?=\d)/, '0o')) : parseFloat(digits);
  return { value: sign === '-' ? -size : size, isWhole };
}

export function stringIn(literal: string): string {
  const unescape = (_: string, escape: string): string => {
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape);
  };
  const text = literal.replace(/^\w*["']|["']$/g, '').replace(/\\([0-7]{1,3}|x[\da-f]+|u[\da-f]{4}|.)/gis, unescape);
  // Escapes in a source that is all ASCII spell out bytes.
  const isBytes = /^[ -~]*$/.test(literal) && /[\x80-\xff]/.test(text) && !/\\u/i.test(literal);
  return isBytes ? decodeText(Uint8Array.from(text, (each) => each.charCodeAt(0))) : text;
}

function textIn(node: Node): string {
  return node.text.replace(/\s+/g, ' ');
}

export function readExpression(file: string, node: Node, depth = 0): Expression {
  // Spread into each node, these two would give it a shape of its own, which halves the speed of running them.
  const [at, text] = [lineOf(file, node), textIn(node)];
  const other: Expression = { at, text, type: 'other' };
  if (depth > MAX_NESTING) return other;
  const read = (part: Node | null | undefined): Expression => (part ? readExpression(file, part, depth + 1) : other);
  const field = (name: string): Expression => read(node.childForFieldName(name));
  const target = (name: string): Expression => {
    const part = node.childForFieldName(name);
    return part ? readExpression(file, part, depth + TARGET_DEPTH) : other;
  };
  const textOf = (name: string): string => node.childForFieldName(name)?.text ?? '';
  const whole = (value: number): Expression => ({ at, text, type: 'number', value, isWhole: true });
  const binary = (operator: string, left: Expression, right: Expression): Expression => ({
    at,
    text,
    type: 'binary',
    operator,
    left,
    right,
  });

  switch (node.type) {
    case 'number_literal':
      return { at, text, type: 'number', ...numberIn(node.text) };
    case 'true':
      return whole(1);
    case 'false':
    case 'null':
      return whole(0);
    case 'char_literal':
      return whole(stringIn(node.text).charCodeAt(0));
    case 'string_literal':
      return { at, text, type: 'string', value: stringIn(node.text) };
    case 'concatenated_string':
      return { at, text, type: 'string', value: partsOf(node).reduce((all, part) => all + stringIn(part.text), '') };
    case 'identifier':
    case 'field_identifier':
    case 'qualified_identifier':
      return { at, text, type: 'name', name: lastName(node.text) };
    case 'this':
      return { at, text, type: 'this' };
    case 'parenthesized_expression':
    case 'condition_clause':
    case 'pointer_expression':
    case 'compound_literal_expression':
      return read(partsOf(node).at(-1));
    case 'field_expression':
      return { at, text, type: 'member', of: field('argument'), name: lastName(textOf('field')) };
    case 'subscript_expression':
      return {
        at,
        text,
        type: 'element',
        of: field('argument'),
        index: read(partsOf(node.childForFieldName('indices'))[0]),
      };
    case 'unary_expression':
      return { at, text, type: 'unary', operator: textOf('operator'), of: field('argument') };
    case 'binary_expression':
      return binary(textOf('operator'), field('left'), field('right'));
    case 'comma_expression':
      return binary(',', field('left'), field('right'));
    case 'conditional_expression':
      return {
        at,
        text,
        type: 'choice',
        test: field('condition'),
        yes: field('consequence'),
        no: field('alternative'),
      };
    case 'assignment_expression': {
      const [to, value, operator] = [target('left'), field('right'), textOf('operator').slice(0, -1)];
      return { at, text, type: 'assign', to, value: operator ? binary(operator, to, value) : value };
    }
    case 'update_expression': {
      const to = target('argument');
      const value = binary(textOf('operator').charAt(0), to, whole(1));
      return { at, text, type: 'assign', to, value, givesOld: /[-+]$/.test(node.text) };
    }
    case 'cast_expression':
      return {
        at,
        text,
        type: 'cast',
        to: /\*/.test(textOf('type')) ? '' : lastName(textOf('type')),
        of: field('value'),
      };
    case 'new_expression':
      return {
        at,
        text,
        type: 'new',
        className: lastName(textOf('type')),
        args: partsOf(node.childForFieldName('arguments')).map(read),
      };
    case 'initializer_list':
    case 'argument_list':
      return { at, text, type: 'list', items: partsOf(node).map(read) };
    case 'call_expression': {
      const callee = node.childForFieldName('function');
      const nodes = partsOf(node.childForFieldName('arguments'));
      const args = nodes.map(read);
      if (!callee) return other;
      const parts = [callee, ...nodes].map(textIn);
      if (callee.type === 'field_expression') {
        const name = lastName(callee.childForFieldName('field')?.text);
        return { at, text, type: 'call', name, target: read(callee.childForFieldName('argument')), args, parts };
      }
      const name = lastName(callee.text);
      if (callee.type === 'primitive_type' || CASTS.includes(name))
        return { at, text, type: 'cast', to: /<\s*(\w+)\s*>/.exec(callee.text)?.[1] ?? name, of: args[0] ?? other };
      return { at, text, type: 'call', name, scope: /\b(\w+)\s*::\s*\w+$/.exec(callee.text)?.[1], args, parts };
    }
    default:
      return other;
  }
}
