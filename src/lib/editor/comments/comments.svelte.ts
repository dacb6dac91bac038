/* eslint-disable svelte/prefer-svelte-reactivity -- each draft is reactive by itself, and is made while rendering */
import type { Comment, Thread } from '$lib/collab/comments';
import { footingIn, footingOf, homeOf, named, type Footing, type Pin } from '$lib/collab/pins';
import { may } from '$lib/collab/roles';
import type { Entity } from '$lib/model/entity';
import { obtain } from '$lib/model/maps';
import { rectOf, type Point } from '$lib/model/placement';
import { tick } from 'svelte';
import type { Viewport } from '../canvas/viewport.svelte';
import type { Editor } from '../editor.svelte';
import { CommentApi } from './api';
import { Draft } from './draft.svelte';

const RETRY_MS = 5000;
/** How far left of the middle a pin is brought, because its thread opens on the right. */
const ROOM_FOR_THREAD_PX = 120;
/** Stands for the thread that is being started, among the ids of the others. */
export const NEW_THREAD = 'new';

export interface ShownPin extends Footing {
  readonly thread: Thread;
}

/** The project's threads, and the one that this person has open. */
export class Comments {
  threads: readonly Thread[] = $state.raw([]);
  /** Why they may be out of date. */
  failure: string | undefined = $state();
  /** Whether the next click on the canvas starts a thread. */
  isPlacing = $state(false);
  showsPins = $state(true);
  /** Which the drawer lists. Resolved threads have their pins only while they are listed. */
  listsResolved = $state(false);
  /** As it was opened, and without comments: what is left of it if it is deleted, and all there is of a new one. */
  #opened: Thread | undefined = $state.raw();
  #linked = new URLSearchParams(location.search).get('thread');
  #fetches = { asked: 0, shown: 0 };
  #retry: ReturnType<typeof setTimeout> | undefined;
  readonly #drafts = new Map<string, Draft>();
  readonly #api: CommentApi;

  readonly unresolved: readonly Thread[] = $derived(this.threads.filter(({ resolved }) => !resolved));
  readonly open: Thread | undefined = $derived(this.threads.find(({ id }) => id === this.#opened?.id) ?? this.#opened);
  /** Those of the open panel. */
  readonly pins: readonly ShownPin[] = $derived.by(() => {
    const { panel, drawer } = this.editor;
    const listed = !this.showsPins ? [] : this.listsResolved && drawer === 'comments' ? this.threads : this.unresolved;
    const threads = this.open && !listed.includes(this.open) ? [...listed, this.open] : listed;
    return threads.flatMap((thread) => {
      const footing = this.#footingOf(thread);
      return footing && footing.panel.id === panel?.id ? { ...footing, thread } : [];
    });
  });

  /** To be made while a component is, whose life its effects share. */
  constructor(
    private readonly editor: Editor,
    private readonly viewport: Viewport,
  ) {
    this.#api = new CommentApi(editor.api);
    const version = $derived(editor.isInTouch ? editor.status.notesVersion : undefined);
    $effect(() => {
      if (version !== undefined) void this.#fetch();
      return () => clearTimeout(this.#retry);
    });
    $effect(() => {
      if (!this.isCanvasInSight || !this.mayWrite) this.isPlacing = false;
      if (this.#isLeftBehind()) this.close();
    });
  }

  get mayWrite(): boolean {
    return may(this.editor.you, 'commenter');
  }

  /** In preview a pin would be in the way of the control beneath it. */
  get isCanvasInSight(): boolean {
    const { mode, showsGraph, showsDiagram, cockpit } = this.editor;
    return mode === 'edit' && !showsGraph && !showsDiagram && !cockpit;
  }

  /** The reply to a thread, or the new wording of a comment. It outlasts the closing of its box. */
  draftFor(id: string): Draft {
    return obtain(this.#drafts, id, () => new Draft());
  }

  /** Opens the box for a new thread at a spot of the open panel, which goes along with the object if there is one. */
  begin(spot: Point, object?: Entity): void {
    const { revision, panel, textures } = this.editor;
    if (!revision || !panel) return;
    const at = { x: Math.round(spot.x), y: Math.round(spot.y) };
    const { x, y } = object ? rectOf(object, textures) : at;
    const pin: Pin = {
      revision: named(revision),
      panel: named(panel),
      object: object && { ...named(object), offset: { x: at.x - x, y: at.y - y } },
      at,
    };
    this.show({ id: NEW_THREAD, pin, comments: [] });
  }

  show({ id, pin }: Thread): void {
    this.isPlacing = false;
    this.#opened = { id, pin, comments: [] };
  }

  /** Stays in the open revision if the pin shows there. */
  async goTo(thread: Thread): Promise<void> {
    const { editor } = this;
    const { model, textures } = editor;
    const isHere = editor.revision && footingIn(model, textures, thread.pin, editor.revision);
    const revision = (isHere ? undefined : homeOf(model, thread.pin)) ?? editor.revision;
    const footing = footingOf(model.resolve(revision?.id ?? ''), textures, thread.pin);
    editor.mode = 'edit';
    editor.go({ revision: revision?.id, panel: footing?.panel.id, graph: false, diagram: false });
    this.show(thread);
    // The canvas first fits a panel that is new to it.
    await tick();
    if (!footing) return;
    this.viewport.focus({ ...footing.at, width: 1, height: 1 });
    this.viewport.panBy(-Math.min(ROOM_FOR_THREAD_PX, this.viewport.size.width / 4), 0);
  }

  close(): void {
    this.#opened = undefined;
  }

  /** A click elsewhere closes the open thread, unless something unsent would go out of sight with it. */
  dismiss(): void {
    if (this.open && this.draftFor(this.open.id).isEmpty) this.close();
  }

  /** Starts the thread, or replies to it. */
  send({ id, pin }: Thread): Promise<void> {
    return this.draftFor(id).send(async (text) => {
      if (id !== NEW_THREAD) return this.#change(this.#api.reply(id, text));
      const started = await this.#api.start(pin, text);
      await this.#fetch();
      if (this.#opened?.id === NEW_THREAD) this.show({ id: started, pin, comments: [] });
    });
  }

  reword({ id }: Comment): Promise<void> {
    return this.draftFor(id).send((text) => this.#change(this.#api.reword(id, text)));
  }

  /** This and `mark` return whether the server did it. */
  delete({ id }: Comment): Promise<boolean> {
    return this.#attempt('The comment was not deleted.', this.#api.delete(id));
  }

  mark({ id }: Thread, resolved: boolean): Promise<boolean> {
    return this.#attempt(`The thread was not ${resolved ? 'resolved' : 'reopened'}.`, this.#api.mark(id, resolved));
  }

  #footingOf(thread: Thread): Footing | undefined {
    const { model, textures, revision, view } = this.editor;
    // A thread whose revision is gone borrows the open one while it is read.
    if (thread === this.open && !homeOf(model, thread.pin)) return footingOf(view, textures, thread.pin);
    return revision && footingIn(model, textures, thread.pin, revision);
  }

  /** Whether the open thread belongs somewhere else. One that has no place left anywhere stays open without a pin. */
  #isLeftBehind(): boolean {
    const { open, editor } = this;
    if (!open || this.pins.some(({ thread }) => thread === open)) return false;
    const home = homeOf(editor.model, open.pin);
    return !!home && !!footingOf(editor.model.resolve(home.id), editor.textures, open.pin);
  }

  async #change(request: Promise<unknown>): Promise<void> {
    await request;
    await this.#fetch();
  }

  async #attempt(complaint: string, request: Promise<unknown>): Promise<boolean> {
    try {
      await this.#change(request);
      return true;
    } catch (error) {
      this.editor.complain(`${complaint} ${(error as Error).message}`);
      return false;
    }
  }

  async #fetch(): Promise<void> {
    const number = ++this.#fetches.asked;
    try {
      const threads = await this.#api.threads();
      // Answers can overtake each other.
      if (number < this.#fetches.shown) return;
      this.#fetches.shown = number;
      this.threads = threads;
      this.failure = undefined;
      this.#followLink();
    } catch (error) {
      if (number < this.#fetches.asked) return;
      this.failure = (error as Error).message;
      clearTimeout(this.#retry);
      if (this.editor.isInTouch) this.#retry = setTimeout(() => void this.#fetch(), RETRY_MS);
    }
  }

  #followLink(): void {
    if (!this.#linked) return;
    const thread = this.threads.find(({ id }) => id === this.#linked);
    this.#linked = null;
    if (thread) void this.goTo(thread);
    else this.editor.complain('The thread that this link leads to has been deleted, or the link is not whole.');
  }
}
