import type { Model, Step } from '$lib/model/model';
import { getState, type Doc } from 'yjs';
import { reverted, type LabelledEdit, type UnsavedWork } from './rejoin';

/** Where an edit went into a Yjs document. A server's document that has come that far has stored the edit. */
export interface Stamp {
  readonly client: number;
  readonly clock: number;
}

export interface UnsavedEdit extends LabelledEdit {
  readonly stamp?: Stamp;
  /** How many of a person's edits were merged into it, if more than one. */
  readonly count?: number;
}

export function countOf(edits: readonly UnsavedEdit[]): number {
  return edits.reduce((sum, { count = 1 }) => sum + count, 0);
}

export interface StampedWork extends UnsavedWork {
  readonly edits: readonly UnsavedEdit[];
}

/** Leaves out the edits that a server stored, and was cut off from acknowledging. They would conflict with later ones. */
export function stillUnsaved({ epoch, base, edits }: StampedWork, doc: Doc): StampedWork {
  const count = edits.findLastIndex(({ stamp }) => stamp && getState(doc.store, stamp.client) >= stamp.clock) + 1;
  const stored = edits.slice(0, count).flatMap(({ steps }) => steps);
  return { epoch, base: [...base, ...stored], edits: edits.slice(count) };
}

/** The edits that the server has not acknowledged. */
export class Outbox {
  /** Each with what others changed after it, which would otherwise pass for the state that it was made on. */
  #entries: { number: number; edit: UnsavedEdit; followers: (readonly Step[])[] }[] = [];
  #count = 0;

  get edits(): UnsavedEdit[] {
    return this.#entries.map(({ edit }) => edit);
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** Returns the number that acknowledges it. */
  add(edit: UnsavedEdit): number {
    this.#entries.push({ number: ++this.#count, edit, followers: [] });
    return this.#count;
  }

  noteOthers(steps: readonly Step[]): void {
    this.#entries.at(-1)?.followers.push(steps);
  }

  acknowledge(number = Infinity): void {
    this.#entries = this.#entries.filter((entry) => entry.number > number);
  }

  /** `model` is the one that all of it was applied to. */
  work(model: Model, epoch: string): StampedWork {
    const since = this.#entries.flatMap(({ edit, followers }) => [edit.steps, ...followers].flat());
    return { epoch, base: [...model.contents(), ...reverted(since)], edits: this.edits };
  }
}
