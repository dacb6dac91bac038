import type { Id } from '$lib/model/ids';
import type { Point, Rect } from '$lib/model/placement';
import type { Awareness } from 'y-protocols/awareness';

/** What the others see of a person. It is never stored or undone. */
export interface Person {
  /** The same through all of a page's connections, unlike its awareness id. */
  readonly window: string;
  readonly color: string;
  readonly revision?: Id;
  /** Or the cockpit in its place. */
  readonly panel?: Id;
  readonly selection: readonly Id[];
  /** In panel pixels. */
  readonly cursor?: Point;
  /** How far the selection has been dragged so far. */
  readonly drag?: Point;
  /** What the one selected object is being resized to. */
  readonly resized?: Rect;
  /** The part of the panel that is in sight. */
  readonly view?: Rect;
  /** The window whose view this one shows. */
  readonly follows?: string;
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

function asRect(value: unknown): Rect | undefined {
  const { width, height } = (value ?? {}) as Partial<Rect>;
  const [corner, size] = [asPoint(value), asPoint({ x: width, y: height })];
  return corner && size && size.x > 0 && size.y > 0 ? { ...corner, width: size.x, height: size.y } : undefined;
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** A peer's state comes from another program, and its colour ends up in styles. */
function asPeer(id: number, state: Record<string, unknown>): Peer[] {
  const { name, person, color, revision, panel, selection } = state;
  if (typeof name !== 'string' || typeof color !== 'string' || !/^#[0-9a-f]{6}$/i.test(color)) return [];
  const ids = Array.isArray(selection) ? selection.flatMap((each) => asText(each) ?? []) : [];
  const where = {
    revision: asText(revision),
    panel: asText(panel),
    cursor: asPoint(state.cursor),
    drag: asPoint(state.drag),
    resized: asRect(state.resized),
    view: asRect(state.view),
    follows: asText(state.follows),
  };
  const window = asText(state.window) ?? String(id);
  return [{ id, window, name, person: String(person), color, selection: ids, ...where }];
}

export class Presence {
  peers: readonly Peer[] = [];
  /** An older window sorts first, and so keeps its colour when a newcomer has the same. */
  readonly window = `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1)).join()}`;
  #self: Person = { window: this.window, color: '#888888', selection: [] };
  #awareness: Awareness | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStale = false;

  constructor(private readonly onChange: () => void) {}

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
    // After a laptop's sleep, a window is back before the server has noticed that its old socket is dead.
    const windows = new Map<string, Peer>();
    for (const peer of states.flatMap(([id, state]) => asPeer(id, state))) {
      const former = windows.get(peer.window);
      if (peer.window !== this.window && (!former || former.person === peer.person)) windows.set(peer.window, peer);
    }
    this.peers = [...windows.values()];
    this.onChange();
  }
}
