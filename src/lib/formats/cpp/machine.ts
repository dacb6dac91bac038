import { labelOf, Memory } from './memory';
import { COMPARISONS, compute, operate } from './operators';
import type { Program } from './program';
import type { Call, Expression, Loop, Routine, SourceLine, Statement } from './syntax';
import { convert, isSame, nameOf, numberOf, structure, whole } from './values';
import type { CppValue, Instance, Unknown } from './values';

const MAX_TURNS = 10_000;
const MAX_CALL_DEPTH = 40;
/** For one entry. NASSP's largest takes about a five-hundredth of it. */
const MAX_STEPS = 20_000_000;

/** A statement runs `always`, or in a `block` under a condition or loop, or `alone` under one, without braces. */
export type Setting = 'always' | 'block' | 'alone';

export interface Invocation {
  readonly call: Call;
  readonly setting: Setting;
  readonly receiver?: CppValue;
  readonly args: readonly CppValue[];
  /** Whether the caller does something with the result. */
  readonly isUsed: boolean;
  /** The function that would run. It may have no body. */
  readonly routine?: Routine;
  /** Runs it. Nothing if it has no body. */
  follow(): CppValue | undefined;
}

export interface Operand {
  readonly value: CppValue;
  /** As it is in the source. */
  readonly text: string;
}

/** Stands for all that is not in the source: the simulator, its libraries and the state of a flight. */
export interface Host {
  /** Nothing is cut to a whole number, so that a formula shows its straight lines and not their steps. */
  readonly keepsFractions?: boolean;
  /** Whether `new` runs a constructor. */
  readonly runsConstructors?: boolean;
  constant(name: string): CppValue | undefined;
  isClass(name: string): boolean;
  /** Every call comes here, and gives something unknown if this gives nothing. */
  call(invocation: Invocation): CppValue | undefined;
  /** What is known of it, if anything. */
  assume(unknown: Unknown): CppValue | undefined;
  /** The code branches on it, so it must have a value. `against` is what it is compared with. */
  decide(unknown: Unknown, against?: CppValue): CppValue;
  /** Two things were compared and found equal. */
  matched?(a: CppValue, b: CppValue): void;
  /** Whether the host has taken this assignment for itself. */
  assign?(of: Instance, key: string, value: CppValue, at: SourceLine): boolean;
  /** Arithmetic on a library's types. Nothing leaves it to the machine. `-x` comes as `0 - x`. */
  operate?(operator: string, left: Operand, right: Operand): CppValue | undefined;
  /** The value as a variable of a library's type holds it. Nothing for any other type. */
  convert?(value: CppValue, typeName: string): CppValue | undefined;
  skipped(at: SourceLine, reason: string): void;
}

interface Local {
  value: CppValue;
  readonly typeName: string;
}

interface Frame {
  readonly self?: Instance;
  readonly routine?: Routine;
  readonly scopes: Map<string, Local>[];
  setting?: Setting;
  result?: CppValue;
}

type Exit = 'break' | 'continue' | 'return' | undefined;

/** The code would not end. */
export class Runaway extends Error {
  constructor(readonly at: SourceLine) {
    super(`${at.file}:${at.line}: The code that runs here does not end within ${MAX_STEPS} steps.`);
  }
}

/** Runs C++ as far as that is possible without the simulator. */
export class Machine {
  readonly memory: Memory;
  /** The functions that are running, outermost first. */
  readonly stack: Routine[] = [];
  readonly #constants = new Map<string, CppValue | undefined>();
  #steps = 0;

  constructor(
    readonly program: Program,
    private readonly host: Host,
  ) {
    this.memory = new Memory(program, (name) => program.classes.has(name) || host.isClass(name));
  }

  run(routine: Routine, self: Instance | undefined, args: readonly CppValue[]): CppValue | undefined {
    if (!routine.body || this.stack.length >= MAX_CALL_DEPTH) return undefined;
    if (this.stack.length === 0) this.#steps = 0;
    const scope = new Map<string, Local>();
    const frame: Frame = { self, routine, scopes: [scope] };
    for (const [index, { name, typeName, value }] of routine.parameters.entries()) {
      const given = args[index] ?? (value ? this.#evaluate(frame, value) : unknown(name, routine.at));
      scope.set(name, { value: this.#convert(given, typeName), typeName });
    }
    this.stack.push(routine);
    try {
      this.#execute(frame, routine.body());
    } finally {
      this.stack.pop();
    }
    return frame.result && this.#convert(frame.result, routine.returns);
  }

  /** Its own class's constructor gets the arguments, after those of its bases that need none. */
  construct(self: Instance, args: readonly CppValue[]): void {
    for (const name of this.program.chain(self.className).toReversed()) {
      const given = name === self.className ? args : [];
      const constructor = this.program.find(name, name, given.length);
      if (constructor) this.run(constructor, self, given);
    }
  }

  /** An expression by itself, as in a method of `self`. */
  evaluate(expression: Expression, self?: Instance): CppValue {
    return this.#evaluate({ self, scopes: [] }, expression);
  }

  /** The value itself, or what is assumed for it. */
  known(value: CppValue): CppValue {
    return value.type === 'unknown' ? (this.host.assume(value) ?? value) : value;
  }

  #convert(value: CppValue, typeName: string): CppValue {
    const own = this.host.convert?.(value, typeName);
    if (own) return own;
    return this.host.keepsFractions && typeName !== 'bool' ? value : convert(value, typeName);
  }

  #decided(value: CppValue, against?: CppValue): CppValue {
    return value.type === 'unknown' ? this.host.decide(value, against) : value;
  }

  #holds(frame: Frame, test: Expression): boolean {
    return numberOf(this.#decided(this.#evaluate(frame, test))) !== 0;
  }

  #executeAll(frame: Frame, statements: readonly Statement[]): Exit {
    frame.scopes.push(new Map());
    let exit: Exit;
    for (const statement of statements) if ((exit = this.#execute(frame, statement))) break;
    frame.scopes.pop();
    return exit;
  }

  #executeUnder(frame: Frame, statement: Statement): Exit {
    const outer = frame.setting;
    frame.setting = statement.type === 'block' ? 'block' : 'alone';
    const exit = this.#execute(frame, statement);
    frame.setting = outer;
    return exit;
  }

  #loop(frame: Frame, { at, test, step, body, testsLast }: Loop): Exit {
    for (let turn = 0; (testsLast && turn === 0) || !test || this.#holds(frame, test); turn++) {
      if (turn === MAX_TURNS) return void this.host.skipped(at, `The loop does not end within ${MAX_TURNS} turns.`);
      if (++this.#steps > MAX_STEPS) throw new Runaway(at);
      const exit = this.#executeUnder(frame, body);
      if (exit === 'break' || exit === 'return') return exit === 'return' ? exit : undefined;
      if (step) this.#evaluate(frame, step);
    }
    return undefined;
  }

  #execute(frame: Frame, statement: Statement): Exit {
    switch (statement.type) {
      case 'block':
        return this.#executeAll(frame, statement.body);
      case 'expression': {
        const { expression } = statement;
        return void (expression.type === 'call'
          ? this.#call(frame, expression, false)
          : this.#evaluate(frame, expression));
      }
      case 'declare':
        for (const { name, typeName, value } of statement.variables) {
          const at = frame.routine?.at ?? { file: '', line: 1 };
          const start = value ? this.#evaluate(frame, value) : unknown(`${frame.routine?.name}::${name}`, at);
          frame.scopes.at(-1)?.set(name, { value: this.#convert(start, typeName), typeName });
        }
        return undefined;
      case 'if': {
        const branch = this.#holds(frame, statement.test) ? statement.yes : statement.no;
        return branch && this.#executeUnder(frame, branch);
      }
      case 'switch': {
        const { cases } = statement;
        const on = this.#evaluate(frame, statement.on);
        const hit = cases.findIndex(({ label }) => label && this.#compare('==', on, this.#evaluate(frame, label)));
        const start = hit >= 0 ? hit : cases.findIndex(({ label }) => !label);
        const body = start < 0 ? [] : cases.slice(start).flatMap((each) => each.body);
        const exit = this.#executeUnder(frame, { type: 'block', body });
        return exit === 'break' ? undefined : exit;
      }
      case 'loop':
        return this.#loop(frame, statement);
      case 'return':
        frame.result = statement.value && this.#evaluate(frame, statement.value);
        return 'return';
      case 'unread':
        return void this.host.skipped(statement.at, statement.reason);
      default:
        return statement.type;
    }
  }

  #compare(operator: string, left: CppValue, right: CppValue): boolean {
    const a = this.#decided(left, right);
    const b = this.#decided(right, a);
    if (isSame(a, b)) this.host.matched?.(a, b);
    return numberOf(operate(operator, a, b)) === 1;
  }

  #constant(name: string): CppValue | undefined {
    if (this.#constants.has(name)) return this.#constants.get(name);
    // A macro that names itself stays unknown.
    this.#constants.set(name, undefined);
    const definition = this.program.constants.get(name)?.();
    const found = definition ? this.evaluate(definition) : this.host.constant(name);
    const value = found?.type === 'number' ? { ...found, name } : found;
    this.#constants.set(name, value);
    return value;
  }

  #local({ scopes }: Frame, name: string): Local | undefined {
    return scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** The object that a bare name belongs to, or nothing for a global. */
  #ownerOf({ self }: Frame, name: string): Instance | undefined {
    return self && (self.fields.has(name) || this.program.member(self.className, name)) ? self : undefined;
  }

  #name(frame: Frame, name: string, at: SourceLine): CppValue {
    const local = this.#local(frame, name);
    if (local) return local.value;
    const owner = this.#ownerOf(frame, name);
    const value = this.memory.read(owner, name, at);
    if (owner || value.type !== 'unknown') return value;
    return this.#constant(name) ?? (/^[A-Z][A-Z\d]*_\w+$/.test(name) ? { type: 'token', name } : value);
  }

  /** What holds a member or an element, and its key there. */
  #place(frame: Frame, expression: Expression): [CppValue | undefined, string] {
    if (expression.type === 'name') return [this.#ownerOf(frame, expression.name), expression.name];
    if (expression.type === 'member') return [this.known(this.#evaluate(frame, expression.of)), expression.name];
    if (expression.type !== 'element') return [undefined, expression.text];
    const index = this.known(this.#evaluate(frame, expression.index));
    return [this.#evaluate(frame, expression.of), `[${numberOf(index) ?? nameOf(index) ?? expression.index.text}]`];
  }

  #assign(frame: Frame, to: Expression, value: CppValue): void {
    const local = to.type === 'name' ? this.#local(frame, to.name) : undefined;
    if (local) return void (local.value = this.#convert(value, local.typeName));
    const [of, key] = this.#place(frame, to);
    if (of?.type !== 'instance' || !this.host.assign?.(of, key, value, to.at)) this.memory.write(of, key, value);
  }

  #call(frame: Frame, call: Call, isUsed: boolean): CppValue {
    if (++this.#steps > MAX_STEPS) throw new Runaway(call.at);
    const { name, scope } = call;
    const target = call.target && this.known(this.#evaluate(frame, call.target));
    const args = call.args.map((arg) => this.#evaluate(frame, arg));
    const object = target ? (target.type === 'instance' ? target : undefined) : frame.self;
    const method = object && this.program.find(scope ?? object.className, name, args.length);
    const routine =
      method ??
      (target
        ? undefined
        : (this.program.find(scope, name, args.length) ?? this.program.find(undefined, name, args.length)));
    const receiver = target ?? (routine && !method ? undefined : frame.self);
    const follow = (): CppValue | undefined => routine && this.run(routine, receiver ? object : frame.self, args);
    const computed =
      target || method
        ? undefined
        : compute(
            name,
            args.map((arg) => this.known(arg)),
          );
    return (
      computed ??
      this.host.call({ call, setting: frame.setting ?? 'always', receiver, args, isUsed, routine, follow }) ??
      unknown(labelOf(target, `${name}(${call.args.map(({ text }) => text).join(', ')})`), call.at)
    );
  }

  #binary(frame: Frame, expression: Expression & { type: 'binary' }): CppValue {
    const { operator, left, right } = expression;
    if (operator === '&&') return whole(this.#holds(frame, left) && this.#holds(frame, right));
    if (operator === '||') return whole(this.#holds(frame, left) || this.#holds(frame, right));
    const [a, b] = [this.#evaluate(frame, left), this.#evaluate(frame, right)];
    if (operator === ',') return b;
    if (COMPARISONS.has(operator)) return whole(this.#compare(operator, a, b));
    const own = this.host.operate?.(operator, { value: a, text: left.text }, { value: b, text: right.text });
    if (own) return own;
    // Of a sum of vectors only the first counts: what is added to it is the state of a flight.
    if (a.type === 'instance' && (operator === '+' || operator === '-')) return a;
    return operate(operator, this.known(a), this.known(b)) ?? unknownAs(expression);
  }

  #evaluate(frame: Frame, expression: Expression): CppValue {
    switch (expression.type) {
      case 'number':
        return { type: 'number', value: expression.value, isWhole: expression.isWhole };
      case 'string':
        return { type: 'string', value: expression.value };
      case 'name':
        return this.#name(frame, expression.name, expression.at);
      case 'this':
        return frame.self ?? unknownAs(expression);
      case 'member':
      case 'element':
        return this.memory.read(...this.#place(frame, expression), expression.at);
      case 'unary': {
        if (expression.operator === '!') return whole(!this.#holds(frame, expression.of));
        const value = this.known(this.#evaluate(frame, expression.of));
        const [operator, first] = expression.operator === '~' ? ['^', -1] : [expression.operator, 0];
        return (
          this.host.operate?.(operator, { value: whole(first), text: '' }, { value, text: expression.of.text }) ??
          operate(operator, whole(first), value) ??
          unknownAs(expression)
        );
      }
      case 'binary':
        return this.#binary(frame, expression);
      case 'choice':
        return this.#evaluate(frame, this.#holds(frame, expression.test) ? expression.yes : expression.no);
      case 'assign': {
        const old = expression.givesOld ? this.#evaluate(frame, expression.to) : undefined;
        const value = this.#evaluate(frame, expression.value);
        this.#assign(frame, expression.to, value);
        return old ?? value;
      }
      case 'cast':
        return this.#convert(this.#evaluate(frame, expression.of), expression.to);
      case 'new': {
        const { className, args } = expression;
        const made = structure(className, [], `new ${className}`);
        if (this.host.runsConstructors)
          this.construct(
            made,
            args.map((arg) => this.#evaluate(frame, arg)),
          );
        return made;
      }
      case 'list':
        return structure(
          '',
          expression.items.map((item, index) => [`[${index}]`, this.#evaluate(frame, item)]),
          expression.text,
        );
      case 'call':
        return this.#call(frame, expression, true);
      default:
        return unknownAs(expression);
    }
  }
}

function unknown(label: string, at: SourceLine): Unknown {
  return { type: 'unknown', label, at };
}

function unknownAs({ text, at }: Expression): Unknown {
  return unknown(text, at);
}
