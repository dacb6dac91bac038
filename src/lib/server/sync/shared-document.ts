import { randomUUID } from 'node:crypto';
import { catalog } from '$lib/catalog';
import { observeDocument, readDocument, seedDocument, writeDocument } from '$lib/collab/document';
import type { HistoryEvent } from '$lib/collab/events';
import { authorOf, type Author } from '$lib/collab/roles';
import type { Change, Model, Step } from '$lib/model/model';
import * as Y from 'yjs';
import { Lane } from '../lane';
import { metrics } from '../operations/metrics';
import { Refusal } from '../refusal';
import { StoreFailure } from '../store/database';
import type { Head, StoredDocument, StoredUpdate } from '../store/documents';
import type { Store } from '../store/store';
import { RecentEdits, type Origin } from './recent';

/** Past `above` updates, all but the last few are folded into one. Those few are what other servers may still lack. */
export const COMPACTION = { above: 2000, keeping: 200 };

export interface Occasion {
  readonly author: Author;
  readonly label: string;
}

/** An update that is stored, and may be passed on to all but its sender. */
export interface Announcement extends StoredUpdate {
  readonly sender?: object;
}

/** The right to change the document, for one piece of work. All that is done with it is stored together. */
export interface Turn {
  /** It is in the history even if it changes nothing. */
  edit(changes: Iterable<Change>, occasion: Occasion): void;
  /** Fills a new document. The history begins with it, and cannot go behind it. */
  seed(changes: Iterable<Change>, occasion: Occasion): void;
  /** Applies an editor's update, which has been inspected. */
  apply(update: Uint8Array, occasion: Occasion, origin: Origin): void;
  base(): Promise<Uint8Array | undefined>;
  /** Returns the sequence that the new base has. */
  replaceBase(base: Uint8Array): number;
  makeKeeper(server: string): void;
}

export interface DocumentListener {
  /** `isOwn` says that this server stored them. */
  onStored(updates: readonly Announcement[], isOwn: boolean): void;
  /** The document in memory is no longer the store's, and cannot be used further. */
  onLost(error: Error): void;
}

interface Unstored {
  readonly updates: Announcement[];
  readonly events: HistoryEvent[];
  base?: Uint8Array;
}

/** The store has begun another epoch. */
export class Restored extends Refusal {
  constructor() {
    super(409, 'The project has just been restored from a backup. Try again.');
  }
}

/**
 * A project's document in memory, kept in step with the store. Every change happens in a turn, which first catches up
 * with what other servers have stored, and is passed on only once it is stored itself.
 */
export class SharedDocument {
  readonly doc = new Y.Doc();
  readonly model: Model;
  readonly recent: RecentEdits;
  listener: DocumentListener | undefined;
  readonly #lane = new Lane();
  /** What the store has. A project that it has never seen has none. */
  #stored: Head | undefined;
  /** The same with this turn's work. */
  #head: Head;
  #logged: number;
  #steps: Step[] = [];
  #loss: Error | undefined;

  private constructor(
    private readonly store: Store,
    readonly project: string,
    head: Head | undefined,
    updates: readonly StoredUpdate[],
  ) {
    this.#stored = head;
    this.#head = head ?? { epoch: randomUUID(), sequence: 0, baseSequence: 0, keeper: '' };
    this.#logged = updates.length;
    this.doc.transact(() => updates.forEach(({ data }) => Y.applyUpdate(this.doc, data)));
    this.model = readDocument(this.doc, catalog);
    this.recent = new RecentEdits(this.model, this.#head.sequence);
    observeDocument(this.doc, (changes) => (this.#steps = this.model.apply(changes)));
  }

  static open(store: Store, project: string): Promise<SharedDocument> {
    return store.turn(
      project,
      async (stored) => new SharedDocument(store, project, await stored.head(), await stored.updatesAfter(-1)),
    );
  }

  get head(): Head {
    return this.#head;
  }

  /** How far the stored document has been passed on. */
  get sequence(): number {
    return this.#stored?.sequence ?? 0;
  }

  /** For reading: it runs between turns, when the document holds nothing that is not stored. */
  settled<T>(read: () => T | Promise<T>): Promise<T> {
    return this.#lane.run(() => (this.#loss ? Promise.reject(this.#loss) : read()));
  }

  /** What `work` did before it threw is stored all the same. */
  turn<T>(work: (turn: Turn) => T | Promise<T>): Promise<T> {
    return this.settled(async () => {
      const unstored: Unstored = { updates: [], events: [] };
      let outcome: () => T;
      try {
        outcome = await this.store.turn(this.project, async (stored) => {
          await this.#catchUp(stored);
          const before = this.#head;
          const result = await attempt(() => work(this.#turnOn(stored, unstored)));
          if (this.#loss) throw this.#loss;
          if (this.#head !== before) await this.#add(stored, unstored);
          return result;
        });
      } catch (error) {
        if (error instanceof StoreFailure) metrics.storeFailures.inc();
        if (this.#head !== this.#stored || this.#loss) this.#lose(error as Error);
        throw error;
      }
      if (this.#head !== this.#stored && this.#head.sequence > 0) {
        this.#stored = this.#head;
        this.listener?.onStored(unstored.updates, true);
      }
      return outcome();
    });
  }

  /** Takes no more work, once that which was given is done. */
  close(): Promise<void> {
    return this.#lane.run(() => void (this.#loss ??= new Refusal(503, 'The project has been closed. Try again.')));
  }

  #lose(error: Error): void {
    this.#loss = error;
    this.listener?.onLost(error);
  }

  /** A change that fails half-way leaves a document that nobody can vouch for. */
  #changing(change: () => void): readonly Step[] {
    this.#steps = [];
    try {
      change();
      return this.#steps;
    } catch (error) {
      throw (this.#loss = error as Error);
    }
  }

  async #catchUp(stored: StoredDocument): Promise<void> {
    const head = await stored.head();
    if (this.#stored && (head?.epoch !== this.#stored.epoch || head.sequence < this.#stored.sequence))
      throw (this.#loss = new Restored());
    if (!head || head.sequence === this.#stored?.sequence) return;
    const updates = await stored.updatesAfter(this.#stored?.sequence ?? -1);
    for (const update of updates) {
      const steps = this.#changing(() => Y.applyUpdate(this.doc, update.data));
      this.recent.note(update.sequence, steps, update);
    }
    this.#logged += updates.length;
    this.#stored = this.#head = head;
    this.listener?.onStored(updates, false);
  }

  #turnOn(stored: StoredDocument, unstored: Unstored): Turn {
    const advance = (change: Partial<Head> = {}): number =>
      (this.#head = { ...this.#head, ...change, sequence: this.#head.sequence + 1 }).sequence;
    const record = (occasion: Occasion, steps: readonly Step[], data?: Uint8Array, origin: Origin = {}): void => {
      const sequence = advance();
      if (data) unstored.updates.push({ sequence, data, ...origin });
      unstored.events.push({
        sequence,
        at: Date.now(),
        author: authorOf(occasion.author),
        label: occasion.label,
        steps,
      });
      this.recent.note(sequence, steps, origin);
    };
    const write = (changes: Iterable<Change>, how = writeDocument): [readonly Step[], Uint8Array | undefined] => {
      let data: Uint8Array | undefined;
      const steps = this.#changing(() => (data = how(this.doc, (this.#steps = this.model.apply(changes)), this.model)));
      return [steps, data];
    };
    return {
      edit: (changes, occasion) => record(occasion, ...write(changes)),
      seed: (changes, occasion) => record(occasion, [], write(changes, seedDocument)[1]),
      apply: (update, occasion, origin) =>
        record(
          occasion,
          this.#changing(() => Y.applyUpdate(this.doc, update)),
          update,
          origin,
        ),
      base: async () => unstored.base ?? stored.base(),
      replaceBase: (base) => {
        unstored.base = base;
        return advance({ baseSequence: this.#head.sequence + 1 });
      },
      makeKeeper: (keeper) => void (keeper !== this.#head.keeper && advance({ keeper })),
    };
  }

  async #add(stored: StoredDocument, unstored: Unstored): Promise<void> {
    this.#logged += unstored.updates.length;
    const isLong = this.#logged > COMPACTION.above;
    // It holds the last few too. They do no harm when they are applied again.
    const compacted = isLong
      ? { sequence: this.#head.sequence - COMPACTION.keeping, data: Y.encodeStateAsUpdate(this.doc) }
      : undefined;
    if (isLong) this.#logged = COMPACTION.keeping;
    await stored.add(this.#stored, { ...unstored, head: this.#head, compacted });
  }
}

/** A function that gives the work's result, or throws its error. */
async function attempt<T>(work: () => T | Promise<T>): Promise<() => T> {
  try {
    const result = await work();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
