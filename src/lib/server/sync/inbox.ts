import type { Preface } from '$lib/collab/protocol';
import type { Author } from '$lib/collab/roles';
import { metrics } from '../operations/metrics';
import { inspect, MalformedUpdate } from './inspect';
import type { SharedDocument, Turn } from './shared-document';

/** One socket that edits. */
export interface Sender {
  readonly author: Author;
  /** The Yjs id of its first update. */
  client?: number;
  /** What follows a refused update builds on it, and is refused for the same cause. */
  refusal?: Error;
}

/** The edit has to come back through the three-way merge. */
export class Overtaken extends Error {}

interface Letter {
  readonly update: Uint8Array;
  readonly sender: Sender;
  readonly preface: Preface | undefined;
  refusal?: Error;
}

/** Editors' updates on their way into the store. Those that arrive during one turn share the next. */
export class Inbox {
  #next: { letters: Letter[]; stored: Promise<void> } | undefined;

  constructor(private readonly document: SharedDocument) {}

  /** Resolves when the update is stored. */
  async receive(update: Uint8Array, sender: Sender, preface?: Preface): Promise<void> {
    const letter: Letter = { update, sender, preface };
    const stopTiming = metrics.storing.startTimer();
    const batch = (this.#next ??= this.#begin());
    batch.letters.push(letter);
    await batch.stored.catch((error: Error) => (letter.refusal = sender.refusal ??= error));
    if (letter.refusal) throw letter.refusal;
    stopTiming();
    metrics.edits.inc();
  }

  #begin(): { letters: Letter[]; stored: Promise<void> } {
    const letters: Letter[] = [];
    const seal = (): void => void (this.#next?.letters === letters && (this.#next = undefined));
    // SQLite answers without ever yielding, so the sockets are first given the chance to deliver what they have.
    const stored = new Promise(setImmediate)
      .then(() =>
        this.document.turn((turn) => {
          seal();
          for (const letter of letters) letter.refusal = letter.sender.refusal ??= this.#take(letter, turn);
        }),
      )
      .finally(seal);
    return { letters, stored };
  }

  /** Returns why not. */
  #take({ update, sender, preface }: Letter, turn: Turn): Error | undefined {
    const { doc, recent } = this.document;
    const origin = { sender, isReturning: preface?.isReturning };
    try {
      const { client, changes } = inspect(doc, update, sender.client);
      if (preface && recent.overtake(changes, preface.seen, origin))
        return new Overtaken('Someone else changed the same thing first.');
      sender.client = client;
    } catch (error) {
      return error instanceof MalformedUpdate ? error : new MalformedUpdate('The update cannot be read.');
    }
    turn.apply(update, { author: sender.author, label: preface?.label ?? 'Edit' }, origin);
    return undefined;
  }
}
