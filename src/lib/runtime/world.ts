import type { Message } from '$lib/kinds/kind';
import type { SignalName } from '$lib/model/expression';
import type { SignalValue } from '$lib/model/signals';
import type { Part } from './part';
import type { Board } from './signals';
import type { Supplies } from './supplies';

/** What parts of one family share, such as a circuit. */
export interface Medium {
  /** Between `prepare` and `advance`. Without time passing, only what has no inertia is worked out. */
  solve?(passesTime: boolean): void;
  /** Brings what its parts keep up to date, because that is about to be copied or built on. */
  save?(): void;
  /** The parts that cut a point off from its source, if it is cut off. */
  blockersOf?(name: string): readonly Part[];
  /** What keeps a point dead although nothing cuts it off. */
  troublesAt?(name: string): readonly Trouble[];
}

export interface Trouble {
  readonly part: Part;
  /** Completes "NAME …". */
  readonly text: string;
}

/** What a part can do to the rest of the run. */
export interface Effects {
  send(message: Message, delaySeconds: number): void;
  setControl(signal: SignalName, value: SignalValue): void;
  /** Writes into the run's log. */
  note(sender: string, text: string): void;
}

/** All that the parts of one run have in common. It is made anew whenever the revision changes. */
export class World {
  /** False while the run settles, at its start and after an edit. */
  passesTime = false;
  readonly #media = new Map<new () => Medium, Medium>();

  constructor(
    readonly board: Board,
    readonly effects: Effects,
    private readonly run: { readonly steps: number; readonly supplies: Supplies },
  ) {}

  get supplies(): Supplies {
    return this.run.supplies;
  }

  /** Before its first step, a run may still choose how things start. */
  get hasStarted(): boolean {
    return this.run.steps > 0;
  }

  /** The one of its class. So a family of systems brings its own, and the run knows none of them. */
  medium<T extends Medium>(type: new () => T): T {
    if (!this.#media.has(type)) this.#media.set(type, new type());
    return this.#media.get(type) as T;
  }

  blockersOf(name: string): Part[] {
    return [...this.#media.values()].flatMap((medium) => medium.blockersOf?.(name) ?? []);
  }

  troublesAt(name: string): Trouble[] {
    return [...this.#media.values()].flatMap((medium) => medium.troublesAt?.(name) ?? []);
  }

  save(): void {
    for (const medium of this.#media.values()) medium.save?.();
  }

  solve(): void {
    for (const medium of this.#media.values()) medium.solve?.(this.passesTime);
  }
}
