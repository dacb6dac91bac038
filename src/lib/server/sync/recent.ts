import { EXISTS, PANEL } from '$lib/model/keys';
import type { Change, Model } from '$lib/model/model';
import { asText } from '$lib/model/value';

/** Far more than can be on their way to a client. */
const MOST_REMEMBERED = 2000;

/** What an edit touches, each as `revision/entity`. */
interface Footprint {
  readonly deleted: ReadonlySet<string>;
  readonly edited: ReadonlySet<string>;
  /** What is edited, with the panels and revisions that hold it. */
  readonly needed: ReadonlySet<string>;
}

/** Who sent an edit, if it came by a socket of this server, and whether it is from a time offline. */
export interface Origin {
  readonly sender?: object;
  readonly isReturning?: boolean;
}

function footprintOf(model: Model, changes: readonly Change[]): Footprint {
  const keyOf = ({ revision, entity }: Change): string => `${revision}/${entity}`;
  const deletions = changes.filter(({ field, value }) => field === EXISTS && value !== 'added' && value !== 'kept');
  const deleted = new Set(deletions.map(keyOf));
  const [edited, needed] = [new Set<string>(), new Set<string>()];
  for (const change of changes) {
    const { revision, entity, field, value } = change;
    needed.add(`${revision}/${revision}`);
    if (deleted.has(keyOf(change))) continue;
    edited.add(keyOf(change));
    const panel = asText(field === PANEL ? value : model.resolve(revision).peek(entity, PANEL));
    needed.add(keyOf(change)).add(`${revision}/${panel}`);
  }
  return { deleted, edited, needed };
}

function meet(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return a.size > b.size ? meet(b, a) : [...a].some((key) => b.has(key));
}

/** The last edits to a document, to tell whether a new one was made in ignorance of one that it should not pass. */
export class RecentEdits {
  readonly #edits: (Origin & { sequence: number; footprint: Footprint })[] = [];

  /** `since` is the sequence after which it has them all. */
  constructor(
    private readonly model: Model,
    private since: number,
  ) {}

  note(sequence: number, changes: readonly Change[], { sender, isReturning }: Origin): void {
    this.#edits.push({ sequence, sender, isReturning, footprint: footprintOf(this.model, changes) });
    if (this.#edits.length > MOST_REMEMBERED) this.since = this.#edits.shift()?.sequence ?? this.since;
  }

  /**
   * Yjs would let a deletion swallow an edit without a word. And after an outage everyone comes back at once: two who
   * merged against the same state have not seen each other's values, and one would win silently. So could an edit that
   * lay in a dead connection, over the later ones that its own sender has brought back since.
   */
  overtake(changes: readonly Change[], seen: number, { sender, isReturning }: Origin): boolean {
    if (seen < this.since) return true;
    const first = this.#edits.findLastIndex(({ sequence }) => sequence <= seen) + 1;
    const unseen = this.#edits.slice(first).filter((edit) => edit.sender !== sender);
    if (unseen.length === 0) return false;
    const own = footprintOf(this.model, changes);
    return unseen.some(
      ({ footprint: other, isReturning: wasReturning }) =>
        meet(own.deleted, other.needed) ||
        meet(other.deleted, own.needed) ||
        ((isReturning || wasReturning) && meet(own.edited, other.edited)),
    );
  }
}
