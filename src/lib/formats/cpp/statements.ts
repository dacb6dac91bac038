import type { Node } from 'web-tree-sitter';
import { lastName, lineOf, MAX_NESTING, partsOf, readExpression } from './expressions';
import type { Case, Statement, Variable } from './syntax';

export interface Reading {
  readonly file: string;
  /** Whether the condition of an `#if` or `#ifdef` holds. */
  holds(directive: Node): boolean;
}

const NAMES = ['identifier', 'field_identifier', 'qualified_identifier', 'destructor_name', 'operator_name'];
const IDLE = ['type_definition', 'using_declaration', 'alias_declaration', 'static_assert_declaration'];

/** The children of a node, with each `#if` replaced by the branch that is compiled. */
export function compiledParts(reading: Reading, node: Node | null): Iterable<Node> {
  // Lazily, since a `#define` above an `#if` counts for it.
  function* walk(parts: readonly Node[]): Generator<Node> {
    for (const part of parts) {
      if (!/^preproc_(if|el)/.test(part.type)) {
        yield part;
        continue;
      }
      const [condition, name, alternative] = ['condition', 'name', 'alternative'].map((key) =>
        part.childForFieldName(key),
      );
      if (part.type === 'preproc_else' || reading.holds(part))
        yield* walk(partsOf(part).filter(({ id }) => ![condition?.id, name?.id, alternative?.id].includes(id)));
      else if (alternative) yield* walk([alternative]);
    }
  }
  return walk(partsOf(node));
}

/** A declarator from the outside in, down to the name. */
export function layersOf(declarator: Node | null): Node[] {
  const layers: Node[] = [];
  for (let node = declarator; node; node = node.childForFieldName('declarator') ?? partsOf(node)[0] ?? null) {
    layers.push(node);
    if (NAMES.includes(node.type)) break;
  }
  return layers;
}

/** What a declaration, a field or a parameter declares, other than functions. */
export function readVariables(file: string, node: Node): Variable[] {
  const typeName = lastName(node.childForFieldName('type')?.text.replace(/\{.*/s, ''));
  return node.childrenForFieldName('declarator').flatMap((declarator) => {
    const layers = layersOf(declarator);
    const has = (type: string): boolean => layers.some((layer) => layer.type.endsWith(`${type}_declarator`));
    const value = declarator.childForFieldName('value') ?? node.childForFieldName('default_value');
    if (has('function')) return [];
    const name = lastName(layers.at(-1)?.text);
    const variable = { name, typeName, isPointer: has('pointer'), isArray: has('array') };
    return value ? { ...variable, value: readExpression(file, value) } : variable;
  });
}

export function readStatement(reading: Reading, node: Node | null, depth = 0): Statement {
  if (!node) return { type: 'block', body: [] };
  const { file } = reading;
  const at = lineOf(file, node);
  if (depth > MAX_NESTING) return { type: 'unread', at, reason: `It is nested more than ${MAX_NESTING} deep.` };
  const read = (part: Node | null): Statement => readStatement(reading, part, depth + 1);
  const statement = (name: string): Statement => read(node.childForFieldName(name));
  const expression = (name: string, of = node): ReturnType<typeof readExpression> | undefined => {
    const part = of.childForFieldName(name);
    return part ? readExpression(file, part) : undefined;
  };
  const [first] = partsOf(node);
  const broken: Statement = { type: 'unread', at, reason: 'It cannot be parsed as C++.' };
  const test = expression('condition');

  switch (node.type) {
    case 'compound_statement':
      return { type: 'block', body: [...compiledParts(reading, node)].map(read) };
    case 'expression_statement':
      // A missing semicolon leaves no doubt about the meaning.
      if (first?.hasError || partsOf(node).length > 1) return broken;
      return first ? { type: 'expression', expression: readExpression(file, first) } : read(null);
    case 'declaration':
      return node.hasError ? broken : { type: 'declare', variables: readVariables(file, node) };
    case 'if_statement':
      return test ? { type: 'if', test, yes: statement('consequence'), no: statement('alternative') } : broken;
    case 'else_clause':
    case 'labeled_statement':
      return read(partsOf(node).at(-1) ?? null);
    case 'try_statement':
      return statement('body');
    case 'switch_statement': {
      const cases: Case[] = [];
      for (const part of compiledParts(reading, node.childForFieldName('body'))) {
        const label = part.childForFieldName('value');
        if (part.type === 'case_statement') {
          const body = [...compiledParts(reading, part)].filter(({ id }) => id !== label?.id).map(read);
          cases.push({ label: expression('value', part), body });
        } else {
          // What an `#if` holds stands beside the case that it belongs to.
          const last = cases.pop();
          if (last) cases.push({ ...last, body: [...last.body, read(part)] });
        }
      }
      return test ? { type: 'switch', on: test, cases } : broken;
    }
    case 'for_statement':
    case 'while_statement':
    case 'do_statement': {
      const start = node.childForFieldName('initializer');
      const before: Statement =
        start && start.type !== 'declaration'
          ? { type: 'expression', expression: readExpression(file, start) }
          : read(start);
      const [step, body, testsLast] = [expression('update'), statement('body'), node.type === 'do_statement'];
      return { type: 'block', body: [before, { type: 'loop', at, test, step, body, testsLast }] };
    }
    case 'return_statement':
      return { type: 'return', value: first && readExpression(file, first) };
    case 'break_statement':
      return { type: 'break' };
    case 'continue_statement':
      return { type: 'continue' };
    case 'ERROR':
      return broken;
    default:
      if (/^preproc_|_specifier$/.test(node.type) || IDLE.includes(node.type)) return read(null);
      return { type: 'unread', at, reason: `The import does not follow a ${node.type.replaceAll('_', ' ')}.` };
  }
}
