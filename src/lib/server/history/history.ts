import { setImmediate } from 'node:timers/promises';
import { catalog } from '$lib/catalog';
import type { HistoryEvent } from '$lib/collab/events';
import { pack, rowsOf } from '$lib/collab/packing';
import type { HistoryEntry, HistoryPage, Moment } from '$lib/collab/past';
import { reverted } from '$lib/collab/rejoin';
import { Model, type Change } from '$lib/model/model';
import * as v from 'valibot';
import { Refusal, shaped } from '../refusal';
import type { StoredDocument } from '../store/documents';
import type { SharedDocument } from '../sync/shared-document';
import { takeBackAndDescribe } from './describe';

/** A page ends after so many entries, or when a filter has passed over so many events. */
export const PAGE = { entries: 100, searched: 10_000 };
const EVENTS_AT_ONCE = 200;

const NO_SEQUENCE = 'A point in the history is a whole number.';
export const SEQUENCE = v.pipe(v.number(NO_SEQUENCE), v.safeInteger(NO_SEQUENCE), v.minValue(0, NO_SEQUENCE));
const QUERY = v.object({
  after: v.optional(SEQUENCE, 0),
  before: v.optional(SEQUENCE),
  person: v.optional(v.string()),
  entities: v.optional(v.array(v.string())),
});

/** A copy of the document that goes back through its events, and does no work until it is looked at. */
class Rewinder {
  #model: Model | undefined;
  readonly #owed = new Map<string, Change>();

  constructor(private readonly present: readonly Change[]) {}

  get model(): Model {
    this.#model ??= new Model(catalog, this.present);
    this.#model.apply(this.#owed.values());
    this.#owed.clear();
    return this.#model;
  }

  takeBack({ steps }: HistoryEvent): void {
    for (const change of reverted(steps)) this.#owed.set(`${change.revision}/${change.entity}/${change.field}`, change);
  }
}

/** What has happened to a project. Any earlier state is the present one with the later steps taken back. */
export class History {
  constructor(
    private readonly document: SharedDocument,
    private readonly stored: StoredDocument,
  ) {}

  /** How far the project has come, on whichever server. */
  async sequence(): Promise<number> {
    await this.document.turn(() => undefined);
    return this.document.sequence;
  }

  /** The newest first, from `last` back to the one after `after`. */
  async *events(after: number, last: number): AsyncGenerator<HistoryEvent> {
    while (last > after) {
      const some = await this.stored.events(after, last, EVENTS_AT_ONCE);
      yield* some;
      if (some.length < EVENTS_AT_ONCE) return;
      last = (some.at(-1)?.sequence ?? 0) - 1;
      // SQLite answers at once, and a long history would keep everyone's edits waiting.
      await setImmediate();
    }
  }

  async page(query: unknown): Promise<HistoryPage> {
    const { after, before = Infinity, person, entities } = shaped(QUERY, query);
    const wanted = new Set(entities);
    const fits = ({ author, steps }: HistoryEvent): boolean =>
      (person === undefined || author.id === person) && (!entities || steps.some(({ entity }) => wanted.has(entity)));
    const { sequence, rewinder } = await this.#present();
    const entries: HistoryEntry[] = [];
    let searched = 0;
    for await (const event of this.events(after, sequence)) {
      const isDue = event.sequence < before;
      if (isDue && (entries.length >= PAGE.entries || searched++ >= PAGE.searched))
        return { entries, sequence, next: event.sequence + 1 };
      if (isDue && fits(event)) entries.push(takeBackAndDescribe(rewinder.model, event, wanted));
      else rewinder.takeBack(event);
    }
    return { entries, sequence };
  }

  /** The whole document as it was, packed as rows. */
  async documentAt(point: unknown): Promise<Uint8Array<ArrayBuffer>> {
    const { sequence, rewinder } = await this.#present();
    for await (const event of this.events(this.#reached(point, sequence), sequence)) rewinder.takeBack(event);
    return pack(rowsOf(rewinder.model.contents()));
  }

  /** The last thing that happened up to a point, or up to now. */
  async momentAt(point: number | undefined): Promise<Moment> {
    const present = await this.sequence();
    const last = this.#reached(point ?? present, present);
    const [event] = await this.stored.events(0, last, 1);
    // A store from before there was a history has none for its first state.
    return event ? { sequence: event.sequence, at: event.at } : { sequence: last, at: Date.now() };
  }

  #reached(point: unknown, present: number): number {
    const sequence = shaped(SEQUENCE, point);
    if (sequence > present) throw new Refusal(404, 'The history has no such point.');
    return sequence;
  }

  async #present(): Promise<{ sequence: number; rewinder: Rewinder }> {
    const { document } = this;
    await this.sequence();
    return document.settled(() => ({
      sequence: document.sequence,
      rewinder: new Rewinder([...document.model.contents()]),
    }));
  }
}
