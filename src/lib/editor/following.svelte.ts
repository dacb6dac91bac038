import { headOfLine } from '$lib/collab/following';
import type { Peer } from '$lib/collab/presence';
import { typeOf } from '$lib/model/ids';
import type { Rect } from '$lib/model/placement';
import { tick, untrack } from 'svelte';
import type { Viewport } from './canvas/viewport.svelte';
import type { Editor } from './editor.svelte';

/** Long enough to reconnect or to reload the page. */
const PATIENCE_MS = 10_000;

/** Keeps this window's revision, panel and view on another person's, and tells the others its own view. */
export class Following {
  /** As last seen, which outlasts a lost connection. */
  followed: Peer | undefined = $state.raw();
  /** The same person while present: in the same window, or after a reload in a new one. */
  readonly leader: Peer | undefined = $derived.by(() => {
    const { followed } = this;
    const own = followed ? this.editor.peers.filter(({ person }) => person === followed.person) : [];
    return (
      own.find(({ window }) => window === followed?.window) ??
      own.find(({ window, name }) => name === followed?.name && !this.#bystanders.includes(window))
    );
  });
  /** The windows that were open beside the leader's, and so are not its return. */
  #bystanders: readonly string[] = [];

  /** To be made while a component is, whose life its effects share. */
  constructor(
    private readonly editor: Editor,
    private readonly viewport: Viewport,
  ) {
    const { presence } = editor.connection;
    const follows = $derived(this.followed?.window);
    $effect(() => presence.update({ view: viewport.visible, follows }));
    $effect(() => {
      if (this.leader) this.#remember(this.leader);
    });

    const head = $derived(this.leader && headOfLine(presence.window, this.leader, editor.peers));
    // As a text, so that a cursor's move is not taken for another view.
    const sight = $derived(head && JSON.stringify([head.revision, head.panel, head.view]));
    $effect(() => {
      if (!sight) return;
      void [viewport.size, editor.revisions, editor.panels];
      untrack(() => head && void this.#lookAs(head));
    });

    // While this window is offline itself, it cannot know who has left.
    const isMissing = $derived(!!this.followed && !this.leader && editor.isInTouch);
    $effect(() => {
      const timer = isMissing ? setTimeout(() => this.#giveUp(), PATIENCE_MS) : undefined;
      return () => clearTimeout(timer);
    });
  }

  toggle(peer: Peer): void {
    if (peer.window === this.followed?.window) return this.stop();
    if (this.editor.mode === 'compare') this.editor.mode = 'edit';
    this.editor.go({ graph: false, diagram: false });
    this.#remember(peer);
  }

  stop(): void {
    this.followed = undefined;
  }

  #remember(peer: Peer): void {
    this.followed = peer;
    this.#bystanders = this.editor.peers.map(({ window }) => window).filter((window) => window !== peer.window);
  }

  #giveUp(): void {
    this.editor.tell(`${this.followed?.name} has left.`);
    this.stop();
  }

  async #lookAs({ revision = '', panel = '', view }: Peer): Promise<void> {
    const { editor } = this;
    // Presence can arrive before the edit that made the panel.
    if (!editor.model.resolve(revision).entity(panel)) return;
    const isThere = revision === editor.revision?.id && panel === (editor.cockpit ?? editor.panel)?.id;
    if (typeOf(panel) === 'cockpit') return isThere ? undefined : editor.go({ revision, cockpit: panel });
    if (!isThere) editor.go({ revision, panel });
    // The canvas first fits a panel that is new to it.
    await tick();
    if (view && this.followed) this.#frame(view);
  }

  /** Windows differ in size, so this one shows at least what that one does. */
  #frame({ x, y, width, height }: Rect): void {
    const { viewport } = this;
    viewport.zoomTo(Math.min(viewport.size.width / width, viewport.size.height / height));
    const { centre, zoom } = viewport;
    viewport.panBy((centre.x - x - width / 2) * zoom, (centre.y - y - height / 2) * zoom);
  }
}
