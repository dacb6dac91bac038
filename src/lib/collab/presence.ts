import type { Id } from '$lib/model/ids';
import type { Point } from '$lib/model/placement';
import type { Awareness } from 'y-protocols/awareness';

/** What the others see of a person. It is never stored or undone. */
export interface Person {
  readonly color: string;
  readonly revision?: Id;
  readonly panel?: Id;
  readonly selection: readonly Id[];
  /** In panel pixels. */
  readonly cursor?: Point;
  /** How far the selection has been dragged so far. */
  readonly drag?: Point;
}

export interface Peer extends Person {
  readonly id: number;
  /** The server adds these two: the author's id, which one person's windows share, and the name. */
  readonly person: string;
  readonly name: string;
}

const SEND_INTERVAL_MS = 33;

function asPoint(value: unknown): Point | undefined {
  const { x, y } = (value ?? {}) as Partial<Point>;
  return typeof x === 'number' && typeof y === 'number' && Number.isFinite(x + y) ? { x, y } : undefined;
}

/** A peer's state comes from another program, and its colour ends up in styles. */
function asPeer(id: number, state: Record<string, unknown>): Peer[] {
  const { name, person, color, revision, panel, selection } = state;
  if (typeof name !== 'string' || typeof color !== 'string' || !/^#[0-9a-f]{6}$/i.test(color)) return [];
  const ids = Array.isArray(selection) ? selection.map(String) : [];
  const where = {
    revision: String(revision),
    panel: String(panel),
    cursor: asPoint(state.cursor),
    drag: asPoint(state.drag),
  };
  return [{ id, name, person: String(person), color, selection: ids, ...where }];
}

export class Presence {
  peers: readonly Peer[] = [];
  #self: Person = { color: '#888888', selection: [] };
  #awareness: Awareness | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStale = false;

  constructor(private readonly onChange: () => void) {}

  get ownId(): number {
    return this.#awareness?.clientID ?? 0;
  }

  /** Each connection has an awareness of its own. Without one, nobody else is there. */
  attach(awareness: Awareness | undefined): void {
    this.#awareness = awareness;
    awareness?.on('change', (_: unknown, origin: unknown) => {
      if (origin !== 'local') this.#read();
    });
    this.update({});
    this.#read();
  }

  update(change: Partial<Person>): void {
    this.#self = { ...this.#self, ...change };
    this.#isStale = true;
    if (!this.#timer) this.#send();
  }

  #send(): void {
    this.#timer = this.#isStale ? setTimeout(() => this.#send(), SEND_INTERVAL_MS) : undefined;
    if (this.#isStale) this.#awareness?.setLocalState(this.#self);
    this.#isStale = false;
  }

  #read(): void {
    const states = [...(this.#awareness?.getStates() ?? [])];
    this.peers = states.flatMap(([id, state]) => (id === this.#awareness?.clientID ? [] : asPeer(id, state)));
    this.onChange();
  }
}
