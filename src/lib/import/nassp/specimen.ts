import { Machine, type Host, type Invocation } from '$lib/formats/cpp/machine';
import type { Program } from '$lib/formats/cpp/program';
import type { Routine, SourceLine } from '$lib/formats/cpp/syntax';
import { numberOf, structure, whole, type CppValue, type Instance } from '$lib/formats/cpp/values';
import { CONSTANTS } from './constants';
import { isLibraryClass } from './families';
import type { Blit, Orbiter } from './orbiter';
import type { Order } from './vessel-run';

/** A call that reached the switch library, with the arguments that were written. */
export interface LibraryCall {
  readonly name: string;
  /** The library's class whose method it is. */
  readonly owner?: string;
  readonly args: readonly CppValue[];
  readonly at: SourceLine;
}

export interface Needle {
  readonly x: number;
  readonly y: number;
  readonly length: number;
  /** Anticlockwise from 3 o'clock. */
  readonly radians: number;
}

export interface Picture {
  readonly blits: Blit[];
  needle?: Needle;
}

const STATE_TESTS = ['IsDown', 'IsCenter', 'IsUp'];

/**
 * One control by itself. Its class's own code is run, so that what a subclass passes on to the library, and what it
 * draws, is found out and not assumed. Whatever it asks about the vessel is answered with 0.
 */
export class Specimen implements Host {
  readonly runsConstructors = true;
  keepsFractions = false;
  readonly calls: LibraryCall[] = [];
  /** The functions that have drawn it. */
  readonly painters = new Set<Routine>();
  readonly self: Instance;
  readonly #machine: Machine;
  #picture: Picture | undefined;
  #at: SourceLine = { file: '', line: 1 };

  constructor(
    private readonly program: Program,
    private readonly orbiter: Orbiter,
    readonly className: string,
    readonly orders: readonly Order[],
  ) {
    this.#machine = new Machine(program, this);
    this.self = structure(className, [['visible', whole(1)]]);
    this.#machine.construct(this.self, []);
    for (const { name, args, at, isAssignment } of orders) {
      this.#at = at;
      if (isAssignment) this.calls.push({ name, args, at });
      if (isAssignment && args[0]) this.self.fields.set(name, args[0]);
      else this.#invoke(name, args);
    }
  }

  /** The last such call. */
  called(name: string): LibraryCall | undefined {
    return this.calls.findLast((call) => call.name === name);
  }

  field(name: string): number | undefined {
    return numberOf(this.self.fields.get(name));
  }

  /** What a method draws while some members have these values. */
  draw(method: string, args: readonly CppValue[], fields: Record<string, CppValue> = {}, before?: Order): Picture {
    const picture: Picture = { blits: [] };
    const { length } = this.calls;
    this.#machine.memory.rehearse(() => {
      for (const [name, value] of Object.entries(fields)) this.#machine.memory.write(this.self, name, value);
      if (before) this.#invoke(before.name, before.args);
      this.#picture = picture;
      this.#invoke(method, args);
      this.#picture = undefined;
    });
    this.calls.length = length;
    return picture;
  }

  constant(name: string): CppValue | undefined {
    return CONSTANTS.get(name);
  }

  isClass(): boolean {
    return false;
  }

  assume(): undefined {
    return undefined;
  }

  decide(): CppValue {
    return whole(0);
  }

  skipped(): void {
    // What it then fails to draw is reported as such.
  }

  call({ call, receiver, args, routine, follow }: Invocation): CppValue | undefined {
    const { name } = call;
    if (name === 'oapiBlt') {
      const blit = this.orbiter.blitOf(args);
      return void (blit && this.#picture?.blits.push(blit));
    }
    if (name === 'DrawNeedle' && this.#picture) {
      const [x, y, length, radians] = args.slice(1).map(numberOf);
      if (x !== undefined && y !== undefined && length !== undefined && radians !== undefined)
        this.#picture.needle ??= { x, y, length, radians };
      return undefined;
    }
    if (receiver === this.self) this.#note(name, routine, args, call.scope);
    if (routine?.body) return follow();
    if (receiver !== this.self) return undefined;
    // The library's own source may not be among the files.
    const state = this.field('state');
    if (name === 'GetState') return this.self.fields.get('state');
    const top = this.program.chain(this.className).some((each) => /(Three|Five)Pos/.test(each)) ? 2 : 1;
    return STATE_TESTS.includes(name) ? whole(state === [0, top - 1 || -1, top][STATE_TESTS.indexOf(name)]) : undefined;
  }

  #note(name: string, routine: Routine | undefined, args: readonly CppValue[], scope?: string): void {
    if (this.#picture && routine) this.painters.add(routine);
    const owner = routine?.owner ?? scope;
    // What the library calls in turn is its own affair.
    const isInLibrary = this.#machine.stack.some((each) => isLibraryClass(each.owner ?? ''));
    if (!isInLibrary && (!routine?.body || isLibraryClass(owner ?? '')))
      this.calls.push({ name, owner, args, at: this.#at });
  }

  #invoke(name: string, args: readonly CppValue[]): void {
    const routine = this.program.find(this.className, name, args.length);
    this.#note(name, routine, args);
    if (routine) this.#machine.run(routine, this.self, args);
  }
}
