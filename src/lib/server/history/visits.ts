import type { Absence, Moment } from '$lib/collab/past';
import type { Author } from '$lib/collab/roles';
import { Lane } from '../lane';
import { log } from '../operations/log';
import type { Records } from '../store/records';
import type { Store } from '../store/store';
import { isEdit } from './describe';
import type { History } from './history';

/** After so long without a sign of a person, the visit is over. */
export const VISIT_GAP_MS = 30 * 60_000;

interface Visit {
  readonly seen: Moment;
  /** It is kept for the whole visit, so that a reload does not lose it. */
  readonly absence?: Absence;
}

/** When each person was last here, and what others have done since. */
export class Visits {
  readonly #records: Records<Visit>;
  /** Two windows of one person often report at once. */
  readonly #lane = new Lane();

  constructor(
    store: Store,
    private readonly project: string,
    private readonly history: History,
  ) {
    this.#records = store.records('visit');
  }

  /** Notes that a person has the project in sight. `arrives` says that the page has just been opened. */
  note({ id }: Author, arrives: boolean): Promise<Absence | undefined> {
    return this.#lane.run(async () => {
      const now = { sequence: await this.history.sequence(), at: Date.now() };
      const former = await this.#records.get(this.project, id);
      const isNewVisit = former !== undefined && now.at - former.seen.at > VISIT_GAP_MS;
      const kept = isNewVisit ? undefined : former?.absence;
      const absence = former && (arrives || isNewVisit) ? await this.#missed(id, former.seen, now, kept) : kept;
      // On a full disk, the person is told the same again next time.
      await this.#records
        .put(this.project, id, { seen: now, absence })
        .catch((error: Error) => log.warn({ project: this.project, person: id }, error.message));
      return absence;
    });
  }

  /** Adds what others did between two moments to an earlier absence. */
  async #missed(person: string, from: Moment, to: Moment, earlier: Absence | undefined): Promise<Absence | undefined> {
    const people = new Map<string, Author>();
    let edits = 0;
    for await (const event of this.history.events(from.sequence, to.sequence)) {
      if (event.author.id === person || !isEdit(event)) continue;
      edits++;
      if (!people.has(event.author.id)) people.set(event.author.id, event.author);
    }
    if (edits === 0) return earlier;
    return {
      since: earlier?.since ?? from,
      until: to.sequence,
      edits: edits + (earlier?.edits ?? 0),
      people: [...people.values(), ...(earlier?.people.filter(({ id }) => !people.has(id)) ?? [])],
    };
  }
}
