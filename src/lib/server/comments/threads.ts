import { randomBytes } from 'node:crypto';
import { MAX_COMMENT_LENGTH, MAX_COMMENTS, mayDelete, mayReword } from '$lib/collab/comments';
import type { Comment, Signature, Thread } from '$lib/collab/comments';
import type { Pin } from '$lib/collab/pins';
import { authorOf, type Visitor } from '$lib/collab/roles';
import { groupBy } from '$lib/model/maps';
import * as v from 'valibot';
import { Refusal, shaped } from '../refusal';
import type { Records } from '../store/records';
import type { Store } from '../store/store';

export const PIN = 'pin';

type StoredComment = Omit<Comment, 'id'> & { readonly thread: string };

const PIXELS = v.pipe(v.number(), v.minValue(-(2 ** 32)), v.maxValue(2 ** 32));
const POINT = v.object({ x: PIXELS, y: PIXELS });
const NAMED = v.object({ id: v.pipe(v.string(), v.maxLength(100)), name: v.pipe(v.string(), v.maxLength(1000)) });
const WORDS = v.object({
  text: v.pipe(
    v.string(),
    v.trim(),
    v.nonEmpty('A comment needs some text.'),
    v.maxLength(
      MAX_COMMENT_LENGTH,
      ({ received }) => `A comment has at most ${MAX_COMMENT_LENGTH} characters, and this one has ${received}.`,
    ),
  ),
});
const OPENING = v.object({
  ...WORDS.entries,
  pin: v.object({
    revision: NAMED,
    panel: NAMED,
    object: v.optional(v.object({ ...NAMED.entries, offset: POINT })),
    at: POINT,
  }),
});
const STATE = v.object({ resolved: v.boolean() });

const COMMENT_GONE = 'This comment has been deleted.';

const newId = (): string => randomBytes(8).toString('hex');

/**
 * A project's comments. A thread's pin, its resolution and each of its comments is a record of its own, so that nothing
 * that two people do at once writes over the other's.
 */
export class Threads {
  readonly #pins: Records<Pin>;
  readonly #comments: Records<StoredComment>;
  readonly #resolutions: Records<Signature>;

  constructor(
    store: Store,
    private readonly project: string,
    private readonly announce: () => void,
  ) {
    this.#pins = store.records(PIN);
    this.#comments = store.records('comment');
    this.#resolutions = store.records('resolution');
  }

  /** The oldest first. A thread goes with its last comment. */
  async list(): Promise<Thread[]> {
    // The comments first, because a pin is stored before its comment.
    const comments = [...(await this.#comments.all(this.project))];
    const [pins, resolutions] = [await this.#pins.all(this.project), await this.#resolutions.all(this.project)];
    comments.sort(([idA, a], [idB, b]) => a.at - b.at || (idA < idB ? -1 : 1));
    return [...groupBy(comments, ([, { thread }]) => thread)].flatMap(([id, own]): Thread[] => {
      const pin = pins.get(id);
      const said = own.map(([id, { author, at, text, editedAt }]) => ({ id, author, at, text, editedAt }));
      return pin ? [{ id, pin, resolved: resolutions.get(id), comments: said }] : [];
    });
  }

  /** Returns the thread's id. */
  async start(visitor: Visitor, request: unknown): Promise<string> {
    const { pin, text } = shaped(OPENING, request);
    const thread = newId();
    const comment = await this.#compose(visitor, thread, text);
    await this.#pins.put(this.project, thread, pin);
    await this.#add(comment);
    return thread;
  }

  /** Returns the comment's id. Pins are never removed, so a reply to a thread that was deleted meanwhile is not lost. */
  async reply(visitor: Visitor, thread: string, request: unknown): Promise<string> {
    const { text } = shaped(WORDS, request);
    await this.#insistOn(thread);
    return this.#add(await this.#compose(visitor, thread, text));
  }

  /** Resolves or reopens. */
  async mark(visitor: Visitor, thread: string, request: unknown): Promise<void> {
    const { resolved } = shaped(STATE, request);
    await this.#insistOn(thread);
    if (resolved) await this.#resolutions.put(this.project, thread, { author: authorOf(visitor), at: Date.now() });
    else await this.#resolutions.remove(this.project, thread);
    this.announce();
  }

  async reword(visitor: Visitor, id: string, request: unknown): Promise<void> {
    const { text } = shaped(WORDS, request);
    const comment = await this.#comment(id);
    if (!mayReword(visitor, comment)) throw new Refusal(403, 'Only its author can edit a comment.');
    if (text === comment.text) return;
    if (!(await this.#comments.replace(this.project, id, { ...comment, text, editedAt: Date.now() })))
      throw new Refusal(404, COMMENT_GONE);
    this.announce();
  }

  /** The replies to it stay, because they are other people's. */
  async delete(visitor: Visitor, id: string): Promise<void> {
    if (!mayDelete(visitor, await this.#comment(id)))
      throw new Refusal(403, 'Only its author or an owner can delete a comment.');
    await this.#comments.remove(this.project, id);
    this.announce();
  }

  async #compose(visitor: Visitor, thread: string, text: string): Promise<StoredComment> {
    const all = [...(await this.#comments.all(this.project)).values()];
    if (all.length >= MAX_COMMENTS)
      throw new Refusal(409, `A project holds at most ${MAX_COMMENTS} comments. Delete some old ones first.`);
    // An answer comes after its question, even where two servers' clocks differ.
    const at = all.reduce((now, other) => (other.thread === thread ? Math.max(now, other.at + 1) : now), Date.now());
    return { thread, author: authorOf(visitor), at, text };
  }

  async #add(comment: StoredComment): Promise<string> {
    const id = newId();
    await this.#comments.put(this.project, id, comment);
    this.announce();
    return id;
  }

  async #insistOn(thread: string): Promise<void> {
    if (!(await this.#pins.get(this.project, thread))) throw new Refusal(404, 'This project has no such thread.');
  }

  async #comment(id: string): Promise<StoredComment> {
    const comment = await this.#comments.get(this.project, id);
    if (!comment) throw new Refusal(404, COMMENT_GONE);
    return comment;
  }
}
