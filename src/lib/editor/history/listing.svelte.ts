import type { HistoryEntry, HistoryQuery, NamedVersion } from '$lib/collab/past';
import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { Editor } from '../editor.svelte';
import { fetchHistory, fetchVersions } from './api';

/** Edits come in bursts, and each request has the server go through the document. */
const PAUSE_MS = 400;

export type Filter = Pick<HistoryQuery, 'person' | 'entities'>;

/** The pages of the history under one filter. */
class Pages {
  entries: readonly HistoryEntry[] = $state.raw([]);
  next: number | undefined = $state();
  /** How far the project had come when the newest was fetched. */
  sequence: number | undefined = $state();

  constructor(readonly filter: Filter) {}
}

/** Keeps the history and the named versions up to date, for as long as the component that made it lives. */
export class Listing {
  versions: readonly NamedVersion[] = $state.raw([]);
  failure: string | undefined = $state();
  /** By id, the name of everyone who has turned up in it. */
  readonly people = new SvelteMap<string, string>();
  #pages = $state.raw(new Pages({}));
  #timer: ReturnType<typeof setTimeout> | undefined;
  #requests: Promise<void> = Promise.resolve();

  constructor(
    private readonly editor: Editor,
    filter: () => Filter,
  ) {
    const filterKey = $derived(JSON.stringify(filter()));
    const notesVersion = $derived(editor.status.notesVersion);
    const isInTouch = $derived(editor.isInTouch);
    const startAfresh = (): void => {
      const pages = (this.#pages = new Pages(untrack(filter)));
      this.#request(() => this.#fetchNewer(pages));
    };
    $effect(() => {
      void filterKey;
      untrack(startAfresh);
    });
    $effect(() => {
      void [editor.version, editor.saveState, editor.status];
      this.#timer ??= setTimeout(() => {
        this.#timer = undefined;
        if (editor.isInTouch) this.#request(() => this.#fetchNewer(this.#pages));
      }, PAUSE_MS);
    });
    $effect(() => {
      void notesVersion;
      if (isInTouch) this.#request(async () => void (this.versions = await fetchVersions(editor.api)));
    });
    $effect(() => {
      // After a restore from a backup, the same sequences are other edits.
      const stop = editor.connection.on((event) => event === 'epoch' && startAfresh());
      return () => {
        stop();
        clearTimeout(this.#timer);
      };
    });
  }

  get entries(): readonly HistoryEntry[] {
    return this.#pages.entries;
  }

  get isLoaded(): boolean {
    return this.#pages.sequence !== undefined;
  }

  /** Below this sequence nothing has been fetched yet. */
  get next(): number | undefined {
    return this.#pages.next;
  }

  fetchOlder(): void {
    const pages = this.#pages;
    this.#request(async () => {
      if (pages.next === undefined) return;
      const { entries, next } = await fetchHistory(this.editor.api, { ...pages.filter, before: pages.next });
      [pages.entries, pages.next] = [[...pages.entries, ...entries], next];
      this.#notePeople(entries);
    });
  }

  async #fetchNewer(pages: Pages): Promise<void> {
    if (pages !== this.#pages) return;
    const { entries, next, sequence } = await fetchHistory(this.editor.api, { ...pages.filter, after: pages.sequence });
    // With more than a page of news there would be a gap, so the list starts again from the top.
    if (next !== undefined) [pages.entries, pages.next] = [entries, next];
    else if (entries.length > 0) pages.entries = [...entries, ...pages.entries];
    pages.sequence = sequence;
    this.#notePeople(entries);
  }

  #notePeople(entries: readonly HistoryEntry[]): void {
    for (const { author } of entries) if (!this.people.has(author.id)) this.people.set(author.id, author.name);
  }

  /** One at a time, because each goes on from where the last one ended. */
  #request(work: () => Promise<void>): void {
    this.#requests = this.#requests.then(work).then(
      () => (this.failure = undefined),
      (error: Error) => void (this.failure = error.message),
    );
  }
}
