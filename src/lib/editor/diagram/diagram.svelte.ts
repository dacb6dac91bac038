import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { linksIn, nodeOf, type Link } from '$lib/model/wiring';
import { Viewport } from '../canvas/viewport.svelte';
import type { Editor } from '../editor.svelte';
import { contentsOf, LAYERS, type Contents, type Family, type Layer } from './contents';
import { selectableFor, selectNode } from './nodes';

/** With no more systems than this, the diagram first opens with every layer. */
const FEW_SYSTEMS = 15;

/** One person's view of the systems diagram. It lasts while the diagram is put away. */
export class Diagram {
  readonly viewport = new Viewport();
  layers: readonly Layer[] = $state.raw([]);
  family: Family | undefined = $state();
  #focus: readonly Id[] = $state.raw([]);
  #hasOpened = false;

  /** Whatever was focused on and is still here. */
  readonly focus: readonly Entity[] = $derived.by(() => this.#focus.flatMap((id) => this.editor.view.entity(id) ?? []));
  /** The nodes that stand for the selection, or in preview for what is inspected. */
  readonly chosen: readonly Id[] = $derived.by(() => {
    const { mode, view, selection } = this.editor;
    const entities = mode === 'preview' ? [view.entity(this.preview.inspected ?? '') ?? []].flat() : selection;
    const isNode = (node: Entity): boolean =>
      node.type === 'system' || !!node.kind || this.#links.some(({ to }) => to === node);
    return entities
      .map((each) => nodeOf(view, each))
      .filter(isNode)
      .map(({ id }) => id);
  });
  readonly #links = $derived.by(() => linksIn(this.editor.view));
  /** Those that lead to or from what is chosen. */
  readonly nearLinks: readonly Link[] = $derived.by(() =>
    this.#links.filter(({ from, to }) => this.chosen.includes(from.id) || this.chosen.includes(to.id)),
  );
  readonly contents: Contents = $derived.by(() => {
    const { layers, family, chosen } = this;
    return contentsOf(this.editor.view, this.#links, {
      layers,
      family,
      focus: this.focus.map(({ id }) => id),
      kept: chosen,
    });
  });

  constructor(
    private readonly editor: Editor,
    private readonly preview: { inspected: Id | undefined },
  ) {}

  open(): void {
    const { editor } = this;
    if (!this.#hasOpened && editor.view.all('system').length <= FEW_SYSTEMS) this.layers = LAYERS;
    this.#hasOpened = true;
    if (editor.mode === 'compare') editor.mode = 'edit';
    editor.go({ diagram: true, graph: false });
  }

  toggle(layer: Layer): void {
    this.layers = LAYERS.filter((each) => this.layers.includes(each) !== (each === layer));
  }

  /** Without any, everything shows again. */
  focusOn(ids: readonly Id[]): void {
    this.#focus = ids;
  }

  /** With `adds`, a system joins the selected ones or leaves them. */
  choose(node: Entity, adds = false): void {
    const { editor } = this;
    const others = editor.selection.filter(({ type, id }) => type === 'system' && id !== node.id).map(({ id }) => id);
    if (editor.mode === 'preview') this.preview.inspected = selectableFor(editor, node).id;
    else if (!adds || node.type !== 'system') selectNode(editor, node);
    else editor.select(this.chosen.includes(node.id) ? others : [...others, node.id]);
  }
}
