import { obtain } from '$lib/model/maps';
import type { Node, Parser, Tree } from 'web-tree-sitter';
import { lastName, lineOf, partsOf, readExpression } from './expressions';
import { compiledParts, layersOf, readStatement, readVariables, type Reading } from './statements';
import type { ClassDeclaration, Expression, Routine, SourceLine, Statement, Variable } from './syntax';

const CONTAINERS = [
  'namespace_definition',
  'linkage_specification',
  'declaration_list',
  'template_declaration',
  'ERROR',
];
/** What the simulator is built with. */
const PREDEFINED = ['_WIN32', 'WIN32', '_MSC_VER', '__cplusplus'];

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The classes, functions and constants of some C++ files. Namespaces are not told apart, and the first name stays. */
export class Program {
  readonly classes = new Map<string, ClassDeclaration>();
  /** Macros, enumerators and global variables that have a value. */
  readonly constants = new Map<string, () => Expression>();
  /** Where the parser lost its way outside any function, so that something may have been missed. */
  readonly unparsed: SourceLine[] = [];
  readonly #routines = new Map<string, Routine[]>();
  readonly #defined = new Set(PREDEFINED);
  readonly #chains = new Map<string, string[]>();
  readonly #found = new Map<string | undefined, Map<string, { routine?: Routine }[]>>();
  readonly #trees: Tree[] = [];

  constructor(private readonly parser: Parser) {}

  add(file: string, text: string): void {
    this.#chains.clear();
    this.#found.clear();
    const root = this.#parse(text);
    if (root) this.#readDeclarations({ file, holds: (directive) => this.#holds(directive) }, root);
  }

  /** The syntax trees lie outside JavaScript's heap. Bodies that were not read before this can no longer be. */
  free(): void {
    for (const tree of this.#trees.splice(0)) tree.delete();
  }

  /** The declarations and definitions of one name, in one class or in none. */
  routines(owner: string | undefined, name: string): readonly Routine[] {
    return this.#routines.get(`${owner ?? ''}::${name}`) ?? [];
  }

  /** Every function that has a body. */
  definitions(): Routine[] {
    return [...this.#routines.values()].flat().filter(({ body }) => body);
  }

  /** A class and all that it inherits from, nearest first. */
  chain(name: string): readonly string[] {
    return obtain(this.#chains, name, () => {
      const chain = new Set([name]);
      for (const each of chain) for (const base of this.classes.get(each)?.bases ?? []) chain.add(base);
      return [...chain];
    });
  }

  member(className: string, name: string): Variable | undefined {
    for (const each of this.chain(className)) {
      const member = this.classes.get(each)?.members.get(name);
      if (member) return member;
    }
    return undefined;
  }

  /** The function that a call with so many arguments reaches. Its parameters have the defaults of its declaration. */
  find(className: string | undefined, name: string, count: number): Routine | undefined {
    const byName = obtain(this.#found, className, () => new Map<string, { routine?: Routine }[]>());
    const byCount = obtain(byName, name, (): { routine?: Routine }[] => []);
    return (byCount[count] ??= { routine: this.#search(className, name, count) }).routine;
  }

  #search(className: string | undefined, name: string, count: number): Routine | undefined {
    for (const owner of className === undefined ? [undefined] : this.chain(className)) {
      const all = this.routines(owner, name);
      const alike = (length: number): Routine[] => all.filter(({ parameters }) => parameters.length === length);
      const [fitting] = all
        .filter(({ parameters }) => parameters.length === count || parameters[count]?.value)
        .sort((a, b) => a.parameters.length - b.parameters.length);
      if (!fitting) continue;
      const defined = alike(fitting.parameters.length).find(({ body }) => body) ?? fitting;
      const parameters = defined.parameters.map((each, index) => ({
        ...each,
        value: fitting.parameters[index]?.value,
      }));
      return defined === fitting ? defined : { ...defined, parameters };
    }
    return undefined;
  }

  #parse(text: string): Node | undefined {
    const tree = this.parser.parse(text);
    if (tree) this.#trees.push(tree);
    return tree?.rootNode;
  }

  /** A macro's text, which the parser leaves as it is, as the body of a function that begins on the macro's line. */
  #parseMacro({ file, line }: SourceLine, code: string): Statement {
    const root = this.#parse(`${'\n'.repeat(line - 1)}void f() { ${code.replace(/\\\r?\n/g, ' ')}\n; }`);
    return readStatement({ file, holds: () => false }, root?.firstNamedChild?.childForFieldName('body') ?? null);
  }

  #holds(directive: Node): boolean {
    const name = directive.childForFieldName('name');
    if (name) return this.#defined.has(name.text) !== /ndef/.test(directive.firstChild?.text ?? '');
    const truth = (node: Node | null | undefined): boolean => {
      const [first, second] = partsOf(node ?? null);
      const operator = node?.childForFieldName('operator')?.text;
      if (!node) return false;
      if (node.type === 'preproc_defined') return this.#defined.has(first?.text ?? '');
      if (operator === '!') return !truth(first);
      if (operator === '||') return truth(first) || truth(second);
      if (operator === '&&') return truth(first) && truth(second);
      if (first) return truth(first);
      const value = node.type === 'identifier' ? this.constants.get(node.text)?.().text : node.text;
      return value === undefined ? PREDEFINED.includes(node.text) : !['0', 'false'].includes(value);
    };
    return truth(directive.childForFieldName('condition'));
  }

  #define(name: string, value: () => Expression): void {
    if (!this.constants.has(name)) this.constants.set(name, once(value));
  }

  #addRoutine(routine: Routine): void {
    obtain(this.#routines, `${routine.owner ?? ''}::${routine.name}`, () => []).push(routine);
  }

  #readMacro(file: string, node: Node): void {
    const [name = '', code] = ['name', 'value'].map((key) => node.childForFieldName(key)?.text);
    const at = lineOf(file, node);
    this.#defined.add(name);
    if (code === undefined) return;
    const parameters = node.childForFieldName('parameters');
    if (!parameters) {
      return this.#define(name, () => {
        const body = this.#parseMacro(at, `return ${code}`);
        const [first] = body.type === 'block' ? body.body : [];
        return (first?.type === 'return' && first.value) || { type: 'other', at, text: name };
      });
    }
    this.#addRoutine({
      name,
      at,
      returns: '',
      parameters: partsOf(parameters).map(({ text }) => ({
        name: text,
        typeName: '',
        isPointer: false,
        isArray: false,
      })),
      text: code,
      body: once(() => this.#parseMacro(at, /[;{]/.test(code) ? code : `return ${code}`)),
    });
  }

  #readEnum(file: string, body: Node | null): void {
    let previous: Expression | undefined;
    for (const enumerator of partsOf(body)) {
      const [name, stated] = ['name', 'value'].map((key) => enumerator.childForFieldName(key));
      if (!name) continue;
      const written = { at: lineOf(file, enumerator), text: name.text };
      const whole = (value: number): Expression => ({ ...written, type: 'number', value, isWhole: true });
      const next = (left: Expression): Expression =>
        left.type === 'number'
          ? whole(left.value + 1)
          : { ...written, type: 'binary', operator: '+', left, right: whole(1) };
      const value = stated ? readExpression(file, stated) : previous ? next(previous) : whole(0);
      this.#define(name.text, () => value);
      previous = value;
    }
  }

  #readClass(reading: Reading, node: Node, body: Node): void {
    const name = lastName(node.childForFieldName('name')?.text);
    const bases = partsOf(partsOf(node).find(({ type }) => type === 'base_class_clause') ?? null)
      .filter(({ type }) => type !== 'access_specifier')
      .map(({ text }) => lastName(text));
    const members = new Map<string, Variable>();
    this.#readDeclarations(reading, body, { name, members });
    if (!this.classes.has(name)) this.classes.set(name, { name, at: lineOf(reading.file, node), bases, members });
  }

  #readRoutine(reading: Reading, node: Node, className: string | undefined): void {
    const { file } = reading;
    const layers = layersOf(node.childForFieldName('declarator'));
    const head = layers.find(({ type }) => type === 'function_declarator');
    if (!head) return;
    const path = (layers.at(-1)?.text ?? '').split(/\s*::\s*/);
    const body = node.childForFieldName('body');
    const parameters = partsOf(head.childForFieldName('parameters'))
      .filter(({ text }) => text !== 'void')
      .map((each) => readVariables(file, each)[0] ?? { name: '', typeName: '', isPointer: false, isArray: false });
    // Before a constructor's body, `x(3)` comes to `x = 3`. With more arguments it calls another constructor.
    const initializers = (): Statement[] =>
      partsOf(partsOf(node).find(({ type }) => type === 'field_initializer_list') ?? null).flatMap((each) => {
        const [to, list] = partsOf(each).map((part) => readExpression(file, part));
        if (to?.type !== 'name' || list?.type !== 'list') return [];
        const [value, ...more] = list.items;
        const expression: Expression =
          value && more.length === 0
            ? { ...to, type: 'assign', to, value }
            : { ...to, type: 'call', scope: to.name, args: list.items };
        return { type: 'expression', expression };
      });
    this.#addRoutine({
      name: path.at(-1) ?? '',
      owner: path.at(-2) ?? className,
      at: lineOf(file, node),
      returns: layers[0] === head ? lastName(node.childForFieldName('type')?.text) : '',
      parameters,
      text: body?.text ?? '',
      body: body
        ? once((): Statement => ({ type: 'block', body: [...initializers(), readStatement(reading, body)] }))
        : undefined,
    });
    // A `#define` inside a function counts everywhere below it.
    if (body?.text.includes('#define'))
      for (const each of body.descendantsOfType('preproc_def')) this.#readMacro(file, each);
  }

  #readDeclarations(reading: Reading, parent: Node, within?: { name: string; members: Map<string, Variable> }): void {
    const { file } = reading;
    for (const node of compiledParts(reading, parent)) {
      const type = node.childForFieldName('type') ?? node;
      const body = type.type.endsWith('_specifier') ? type.childForFieldName('body') : null;
      if (body && type.type === 'enum_specifier') this.#readEnum(file, body);
      else if (body) this.#readClass(reading, type, body);

      if (node.type === 'ERROR') this.unparsed.push(lineOf(file, node));
      if (CONTAINERS.includes(node.type)) this.#readDeclarations(reading, node, within);
      else if (/^preproc_(function_)?def$/.test(node.type)) this.#readMacro(file, node);
      else if (['function_definition', 'declaration', 'field_declaration'].includes(node.type)) {
        this.#readRoutine(reading, node, within?.name);
        for (const variable of readVariables(file, node)) {
          const { name, value } = variable;
          if (within && !/^static\b/.test(node.text)) within.members.set(name, variable);
          else if (value) this.#define(name, () => ({ ...value, type: 'cast', to: variable.typeName, of: value }));
        }
      }
    }
  }
}
