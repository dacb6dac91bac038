import { obtain } from '$lib/model/maps';
import type { Program } from './program';
import type { SourceLine } from './syntax';
import { convert, structure, type CppValue, type Instance } from './values';

type Store = Map<string, CppValue>;

/** The objects of a running program. Each comes into being when it is first mentioned. */
export class Memory {
  /** What was stored in something unknown, such as an element of an undeclared array, by its label. */
  readonly #loose: Store = new Map();
  #journal: [Store, string, CppValue | undefined][] | undefined;

  /** `isClass` also knows those whose header was not found. */
  constructor(
    private readonly program: Program,
    private readonly isClass: (name: string) => boolean,
  ) {}

  read(of: CppValue | undefined, key: string, at: SourceLine): CppValue {
    const label = labelOf(of, key);
    if (of?.type !== 'instance') return this.#loose.get(label) ?? { type: 'unknown', label, at };
    const stored = of.fields.get(key);
    if (stored) return stored;
    const member = of.isArray ? undefined : this.program.member(of.className, key);
    const className = of.isArray ? of.className : member?.isPointer ? '' : (member?.typeName ?? '');
    if (!this.isClass(className)) return { type: 'unknown', label, at };
    return obtain(of.fields, key, (): Instance => ({ ...structure(className, [], label), isArray: member?.isArray }));
  }

  write(of: CppValue | undefined, key: string, value: CppValue): void {
    const [store, name] = of?.type === 'instance' ? [of.fields, key] : [this.#loose, labelOf(of, key)];
    const member = of?.type === 'instance' ? this.program.member(of.className, key) : undefined;
    this.#journal?.push([store, name, store.get(name)]);
    // An object is known by the member that it is first kept in.
    const isNew = value.type === 'instance' && value.path === `new ${value.className}`;
    store.set(name, isNew ? Object.assign(value, { path: labelOf(of, key) }) : convert(value, member?.typeName ?? ''));
  }

  /** Runs something, and then takes back all that it wrote. */
  rehearse<T>(work: () => T): T {
    const outer = this.#journal;
    const journal: [Store, string, CppValue | undefined][] = (this.#journal = []);
    try {
      return work();
    } finally {
      for (const [store, name, value] of journal.reverse()) {
        if (value) store.set(name, value);
        else store.delete(name);
      }
      this.#journal = outer;
    }
  }
}

/** An element's key is written as in the source, with its brackets. */
export function labelOf(of: CppValue | undefined, key: string): string {
  const start = of?.type === 'instance' ? of.path : of?.type === 'unknown' ? of.label : of ? '?' : '';
  return start === '' || key.startsWith('[') ? start + key : `${start}.${key}`;
}
