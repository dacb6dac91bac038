// The part of C++ that laying out a panel takes. Pointers and references are not told from what they lead to.

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

interface Written {
  readonly at: SourceLine;
  /** As it is in the source, on one line. */
  readonly text: string;
}

export interface Call extends Written {
  readonly type: 'call';
  readonly name: string;
  /** What stands before `.` or `->`. */
  readonly target?: Expression;
  /** What stands before `::`. */
  readonly scope?: string;
  readonly args: readonly Expression[];
  /** The callee and then each argument, with the brackets and ampersands that `args` do without. */
  readonly parts?: readonly string[];
}

export type Expression =
  | Call
  | (Written &
      (
        | { readonly type: 'number'; readonly value: number; readonly isWhole: boolean }
        | { readonly type: 'string'; readonly value: string }
        | { readonly type: 'name'; readonly name: string }
        | { readonly type: 'this' }
        | { readonly type: 'member'; readonly of: Expression; readonly name: string }
        | { readonly type: 'element'; readonly of: Expression; readonly index: Expression }
        | { readonly type: 'unary'; readonly operator: string; readonly of: Expression }
        | { readonly type: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
        | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
        | { readonly type: 'assign'; readonly to: Expression; readonly value: Expression; readonly givesOld?: boolean }
        | { readonly type: 'cast'; readonly to: string; readonly of: Expression }
        | { readonly type: 'new'; readonly className: string; readonly args: readonly Expression[] }
        | { readonly type: 'list'; readonly items: readonly Expression[] }
        | { readonly type: 'other' }
      ));

export interface Variable {
  readonly name: string;
  readonly typeName: string;
  readonly isPointer: boolean;
  readonly isArray: boolean;
  readonly value?: Expression;
}

export interface Case {
  /** Nothing for `default`. */
  readonly label?: Expression;
  readonly body: readonly Statement[];
}

export interface Loop {
  readonly type: 'loop';
  readonly at: SourceLine;
  readonly test?: Expression;
  readonly step?: Expression;
  readonly body: Statement;
  readonly testsLast: boolean;
}

export type Statement =
  | Loop
  | { readonly type: 'block'; readonly body: readonly Statement[] }
  | { readonly type: 'expression'; readonly expression: Expression }
  | { readonly type: 'declare'; readonly variables: readonly Variable[] }
  | { readonly type: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | { readonly type: 'switch'; readonly on: Expression; readonly cases: readonly Case[] }
  | { readonly type: 'return'; readonly value?: Expression }
  | { readonly type: 'break' | 'continue' }
  | { readonly type: 'unread'; readonly at: SourceLine; readonly reason: string };

export interface Routine {
  readonly name: string;
  /** Its class, if it is a method. */
  readonly owner?: string;
  readonly at: SourceLine;
  readonly returns: string;
  readonly parameters: readonly Variable[];
  /** The source of its body, for a quick look. Empty if it is only declared. */
  readonly text: string;
  readonly body?: () => Statement;
}

export interface ClassDeclaration {
  readonly name: string;
  readonly at: SourceLine;
  readonly bases: readonly string[];
  readonly members: ReadonlyMap<string, Variable>;
}

/** Every expression in a statement, outer ones first, whether or not it would run. */
export function* expressionsIn(node: Statement | Expression | Case | Variable): Generator<Expression> {
  if ('text' in node) yield node;
  for (const [key, part] of Object.entries(node)) {
    if (key === 'at' || key === 'parts' || typeof part !== 'object') continue;
    for (const child of [part].flat() as Statement[]) yield* expressionsIn(child);
  }
}
