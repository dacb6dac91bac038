<!-- The diagram's boxes and lines, and what the pointer and the keys do on them. -->
<script lang="ts">
  import { waysToWire, type Way } from '$lib/model/edits/wire';
  import type { Entity } from '$lib/model/entity';
  import { boundsOf, intersection, type Point } from '$lib/model/placement';
  import { onMount, untrack } from 'svelte';
  import { nearestTowards } from '../../canvas/stepping';
  import { followWheel } from '../../canvas/wheel';
  import { isEnabled } from '../../commands/command';
  import { SYSTEM_COMMANDS } from '../../commands/systems';
  import { getBench } from '../../context';
  import { Arrangement } from '../../diagram/arrangement.svelte';
  import { curveThrough } from '../../flow-layout';
  import { DIAGRAM_ID, focusCanvas } from '../../jump';
  import { flip, wire } from '../../systems';
  import DiagramEdges from './DiagramEdges.svelte';
  import DiagramNode from './DiagramNode.svelte';
  import WayMenu from './WayMenu.svelte';

  const bench = getBench();
  const { editor, diagram, preview } = bench;
  const { viewport } = diagram;
  const prefix = $props.id();

  const DRAG_FROM_PX = 5;
  /** Below this, only names are shown, and larger. */
  const FAR_ZOOM = 0.7;
  /** Below this not even those can be read, so going to a system closes in on it. */
  const LEGIBLE_ZOOM = 0.4;
  const ARROWS = { ArrowLeft: ['x', -1], ArrowRight: ['x', 1], ArrowUp: ['y', -1], ArrowDown: ['y', 1] } as const;

  let sheet: HTMLElement;
  let size = $state({ width: 0, height: 0 });
  /** The pointer is down. With `from` it draws a wire, and otherwise it pans. Positions are the screen's. */
  let drag: { start: Point; at: Point; hasMoved: boolean; from?: Entity } | undefined = $state.raw();
  let question: { at: Point; ways: readonly Way[] } | undefined = $state.raw();

  const arrangement = new Arrangement(
    () => diagram.contents,
    () => editor.complain('The diagram cannot be laid out. Choose a family, or focus on a system.'),
  );
  const { layout } = $derived(arrangement);
  const boxes = $derived(
    diagram.contents.nodes.flatMap((node) => {
      const rect = layout.rects.get(node.id);
      return rect ? { node, rect } : [];
    }),
  );
  const current = $derived(boxes.find(({ node }) => node.id === diagram.chosen.at(-1)));
  const near = $derived(new Set(diagram.nearLinks.flatMap(({ from, to }) => [from.id, to.id])));
  const { visible } = $derived(viewport);
  const source = $derived(drag?.hasMoved ? drag.from : undefined);
  const over = $derived(source && drag && nodeAt(drag.at));
  const ways = $derived(source && over ? waysToWire(editor.model, editor.revision?.id ?? '', source, over) : []);

  $effect(() => {
    const { width, height } = size;
    if (width > 0) untrack(() => viewport.resize(width, height));
  });
  // Other filters make another picture, which is fitted anew. An edit leaves the view where it is.
  const picture = $derived([diagram.family, ...diagram.layers, ...diagram.focus.map(({ id }) => id)].join());
  $effect(() => {
    const [extent, id] = [{ x: 0, y: 0, width: layout.width || 1, height: layout.height || 1 }, picture];
    if (!arrangement.isBusy) untrack(() => viewport.setPanel(extent, { id, name: id }));
  });
  let reveals = editor.reveals;
  $effect(() => {
    void [editor.reveals, layout];
    untrack(() => {
      const bounds = boundsOf(diagram.chosen.flatMap((id) => layout.rects.get(id) ?? []));
      if (!bounds || size.width === 0) return;
      if (reveals !== editor.reveals && viewport.zoom < LEGIBLE_ZOOM) viewport.focus(bounds);
      else viewport.reveal(bounds);
      reveals = editor.reveals;
    });
  });

  // What was being edited is what one wants to watch.
  let wasEditing = editor.mode === 'edit';
  $effect.pre(() => {
    const isEditing = editor.mode === 'edit';
    if (wasEditing && !isEditing) untrack(() => (preview.inspected = editor.selectedIds.at(-1)));
    wasEditing = isEditing;
  });

  /** The keys need somewhere to go once the diagram, or a dialog that led here, has gone. */
  function catchFocus(): void {
    setTimeout(() => document.activeElement === document.body && focusCanvas());
  }
  $effect(() => void (editor.dialog || catchFocus()));
  onMount(() => {
    sheet.focus();
    return catchFocus;
  });

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = sheet.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function nodeAt(screen: Point): Entity | undefined {
    const { x, y } = viewport.toPanel(screen);
    return boxes.find(({ rect }) => x >= rect.x && y >= rect.y && x <= rect.x + rect.width && y <= rect.y + rect.height)
      ?.node;
  }

  function press(event: PointerEvent): void {
    if (event.button > 1) return;
    // First, so that a field that was being typed in is written to what was selected until now.
    sheet.focus();
    event.preventDefault();
    sheet.setPointerCapture(event.pointerId);
    const at = pointOf(event);
    drag = {
      start: at,
      at,
      hasMoved: false,
      from: editor.isEditable && event.button === 0 ? nodeAt(at) : undefined,
    };
  }

  function move(event: PointerEvent): void {
    const at = pointOf(event);
    if (!drag || (!drag.hasMoved && Math.hypot(at.x - drag.start.x, at.y - drag.start.y) < DRAG_FROM_PX)) return;
    if (!drag.from) viewport.panBy(at.x - drag.at.x, at.y - drag.at.y);
    drag = { ...drag, at, hasMoved: true };
  }

  function drop(from: Entity, at: Point): void {
    const wires = ways.filter(({ isWire }) => isWire);
    const [only, other] = wires.length > 0 ? wires : ways;
    const isOutside = at.x < 0 || at.y < 0 || at.x > size.width || at.y > size.height;
    if (over === from || isOutside) return;
    if (!over) editor.open('NewSystemDialog', { beside: from });
    else if (!only) editor.complain(`${over.name} has nothing that ${from.name} could be wired to.`);
    else if (other) question = { at, ways };
    else wire(editor, only);
  }

  function release(event: PointerEvent): void {
    if (drag && source) drop(source, drag.at);
    else if (drag && !drag.hasMoved && event.button === 0) {
      const node = nodeAt(drag.at);
      if (node) diagram.choose(node, event.shiftKey || event.ctrlKey || event.metaKey);
      else if (editor.mode === 'edit') editor.select([]);
    }
    drag = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const [axis, sign] = Object.hasOwn(ARROWS, key) ? ARROWS[key as keyof typeof ARROWS] : [];
    if (drag) {
      // No command runs in the middle of a drag, which would then end on things that have changed.
      if (key === 'Escape') drag = undefined;
    } else if (axis && sign && !shiftKey && !ctrlKey && !metaKey && !altKey) {
      const next = current ? nearestTowards(current.rect, boxes, axis, sign) : boxes[0];
      if (next) diagram.choose(next.node);
      if (next) viewport.reveal(next.rect);
    } else if ((key === 'Enter' || key === ' ') && current) {
      if (editor.mode === 'preview') flip(preview, current.node);
      else if (isEnabled(SYSTEM_COMMANDS.rename, bench)) SYSTEM_COMMANDS.rename.run(bench);
    } else return;
    event.preventDefault();
  }
</script>

<div
  bind:this={sheet}
  bind:clientWidth={size.width}
  bind:clientHeight={size.height}
  id={DIAGRAM_ID}
  class={['sheet', drag?.hasMoved && (source ? 'wiring' : 'panning')]}
  role="listbox"
  aria-label="Diagram"
  aria-multiselectable="true"
  aria-busy={arrangement.isBusy}
  aria-activedescendant={current && prefix + current.node.id}
  tabindex="0"
  onpointerdown={press}
  onpointermove={move}
  onpointerup={release}
  onpointercancel={() => (drag = undefined)}
  ondblclick={(event) => diagram.focusOn([nodeAt(pointOf(event))?.id ?? []].flat())}
  onwheel={(event) => {
    event.preventDefault();
    followWheel(viewport, event, pointOf(event));
  }}
  {onkeydown}
>
  <div
    class="paper"
    style:transform="translate({Math.round(viewport.offset.x)}px, {Math.round(viewport.offset.y)}px) scale({viewport.zoom})"
  >
    <DiagramEdges
      {layout}
      drawn={source && drag && curveThrough([drag.start, drag.at].map((at) => viewport.toPanel(at)))}
    />
    {#each boxes as { node, rect } (node.id)}
      <DiagramNode
        id={prefix + node.id}
        {node}
        {rect}
        isSeen={!!intersection(rect, visible)}
        isNear={near.has(node.id)}
        isFar={viewport.zoom < FAR_ZOOM}
        drop={node !== over || node === source ? undefined : ways.length > 0 ? 'fits' : 'refused'}
      />
    {/each}
  </div>
</div>
{#if arrangement.isBusy && boxes.length === 0}<p class="muted" role="status">Laying out…</p>{/if}
<!-- A list of one, so that the menu keeps its place until it has gone. -->
{#each question ? [question] : [] as asked (asked)}<WayMenu {...asked} close={() => (question = undefined)} />{/each}

<style>
  .sheet {
    position: absolute;
    inset: 0;
    overflow: clip;
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  /* The selected box shows where the keys are. */
  .sheet[aria-activedescendant] {
    outline: none;
  }
  .panning {
    cursor: grabbing;
  }
  .wiring {
    cursor: crosshair;
  }
  .paper {
    position: absolute;
    transform-origin: 0 0;
  }
  p {
    position: absolute;
    top: 45%;
    width: 100%;
    text-align: center;
  }
</style>
