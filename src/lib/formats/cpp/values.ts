import type { SourceLine } from './syntax';

export interface Numeric {
  readonly type: 'number';
  readonly value: number;
  readonly isWhole: boolean;
  /** The constant that it was written as. */
  readonly name?: string;
}

/** A constant whose definition is in no file that was read. It equals only itself. */
export interface Token {
  readonly type: 'token';
  readonly name: string;
}

/** What only a running simulator could tell. */
export interface Unknown {
  readonly type: 'unknown';
  /** How the source refers to it, such as `Hatch.IsOpen()`. */
  readonly label: string;
  readonly at: SourceLine;
}

/** An object, an array or a structure. */
export interface Instance {
  readonly type: 'instance';
  /** For an array, that of its elements. */
  readonly className: string;
  /** The way to it from the vessel, which is empty for the vessel itself. */
  readonly path: string;
  readonly fields: Map<string, CppValue>;
  readonly isArray?: boolean;
}

/** Something of the host's, which the code only passes around. */
export interface Handle {
  readonly type: 'handle';
  readonly of: string;
  readonly id: string;
}

export type CppValue =
  Numeric | Token | Unknown | Instance | Handle | { readonly type: 'string'; readonly value: string };

const WHOLE_TYPES = /^(int|long|short|char|unsigned|signed|size_t|u?int\d+_t|DWORD|WORD|UINT|LONG|BYTE)$/;

export function whole(value: number | boolean): Numeric {
  return { type: 'number', value: Number(value), isWhole: true };
}

export function real(value: number): Numeric {
  return { type: 'number', value, isWhole: false };
}

export function structure(className: string, fields: Iterable<[string, CppValue]> = [], path = ''): Instance {
  return { type: 'instance', className, path, fields: new Map(fields) };
}

export function numberOf(value: CppValue | undefined): number | undefined {
  return value?.type === 'number' && Number.isFinite(value.value) ? value.value : undefined;
}

export function nameOf(value: CppValue | undefined): string | undefined {
  return value?.type === 'number' || value?.type === 'token' ? value.name : undefined;
}

/** The value as a variable of that type holds it. */
export function convert(value: CppValue, typeName: string): CppValue {
  if (value.type !== 'number') return value;
  if (typeName === 'bool') return whole(value.value !== 0);
  if (typeName === 'double' || typeName === 'float') return real(value.value);
  return !value.isWhole && WHOLE_TYPES.test(typeName) ? whole(Math.trunc(value.value) + 0) : value;
}

export function isSame(a: CppValue, b: CppValue): boolean {
  if (a.type === 'number' && b.type === 'number') return a.value === b.value;
  if (a.type === 'token' && b.type === 'token') return a.name === b.name;
  if (a.type === 'string' && b.type === 'string') return a.value === b.value;
  return a.type === 'handle' && b.type === 'handle' ? a.of === b.of && a.id === b.id : a === b;
}
