<!-- Buttons over the canvas, so that the keyboard reaches them and nothing is painted again. A pan moves them as one. -->
<script lang="ts">
  import type { Thread } from '$lib/collab/comments';
  import type { Id } from '$lib/model/ids';
  import type { Point } from '$lib/model/placement';
  import { counted } from '$lib/model/words';
  import { followWheel } from '../../canvas/wheel';
  import type { ShownPin } from '../../comments/comments.svelte';
  import { getBench } from '../../context';
  import { usualColorOf } from '../../identity';
  import Avatar from '../people/Avatar.svelte';
  import ThreadPopover from './ThreadPopover.svelte';

  const PREVIEW_LENGTH = 200;
  /** Past this many, placing each one again would cost a zoom its frames. */
  const MAX_PLACED_IN_ZOOM = 40;
  const SETTLE_MS = 120;
  const NOTHING_DRAGGED: ReadonlyMap<Id, Point> = new Map();
  const { editor, viewport, aids, comments } = getBench();
  let frame: HTMLElement;
  let settledZoom = $state(viewport.zoom);

  /** The zoom that the pins are placed for. Until it has caught up, the sheet is scaled as a whole. */
  const zoom = $derived(comments.pins.length > MAX_PLACED_IN_ZOOM ? settledZoom : viewport.zoom);
  $effect(() => {
    const latest = viewport.zoom;
    const timer = setTimeout(() => (settledZoom = latest), SETTLE_MS);
    return () => clearTimeout(timer);
  });

  /** How far each object is being dragged, by anyone. It is the same while none is, so that cursors cost nothing. */
  const drags = $derived.by(() => {
    const peers = editor.peers.filter(({ revision }) => revision === editor.revision?.id);
    const moves = [...peers, { selection: editor.selectedIds, drag: aids.drag }].flatMap(({ selection, drag }) =>
      drag ? selection.map((id) => [id, drag] as const) : [],
    );
    return moves.length > 0 ? new Map(moves) : NOTHING_DRAGGED;
  });
  const openPin = $derived(comments.pins.find(({ thread }) => thread === comments.open));

  function spotOf({ at, object }: ShownPin): Point {
    const drag = drags.get(object?.id ?? '');
    return drag ? { x: at.x + drag.x, y: at.y + drag.y } : at;
  }

  function previewOf({ comments: [first] }: Thread): string | undefined {
    const isCut = first && first.text.length > PREVIEW_LENGTH;
    return first && `${first.author.name}: ${first.text.slice(0, PREVIEW_LENGTH)}${isCut ? '…' : ''}`;
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = frame.getBoundingClientRect();
    followWheel(viewport, event, { x: event.clientX - left, y: event.clientY - top });
  }
</script>

<div bind:this={frame} class="frame bright" role="group" aria-label="Comment pins" {onwheel}>
  <div class="sheet" style:translate="{viewport.offset.x}px {viewport.offset.y}px" style:scale={viewport.zoom / zoom}>
    {#each comments.pins as pin (pin.thread.id)}
      {const thread = $derived(pin.thread)}
      {const spot = $derived(spotOf(pin))}
      {const author = $derived(thread.comments[0]?.author ?? editor.you)}
      {const count = $derived(thread.comments.length)}
      {const isOpen = $derived(thread === comments.open)}
      <button
        class={[thread.resolved && 'resolved', thread.pin.object && !pin.object && 'adrift']}
        style:left="{Math.round(spot.x * zoom)}px"
        style:top="{Math.round(spot.y * zoom)}px"
        aria-label="{counted(count, 'comment')} on {(pin.object ?? pin.panel).name}, begun by {author.name}"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        title={previewOf(thread)}
        onclick={() => (isOpen ? comments.close() : comments.show(thread))}
        onfocus={({ currentTarget }) =>
          currentTarget.matches(':focus-visible') && viewport.reveal({ ...spot, width: 1, height: 1 })}
      >
        <Avatar name={author.name} color={usualColorOf(author.id)} />
        {#if count > 1}<span class="count">{count}</span>{/if}
      </button>
    {/each}
  </div>
</div>
{#each comments.open ? [comments.open] : [] as thread (thread.id)}
  <ThreadPopover {thread} at={openPin && spotOf(openPin)} />
{/each}

<style>
  .frame {
    position: absolute;
    inset: 0;
    /* Not `hidden`, which the browser would scroll to bring a focused pin into view. */
    overflow: clip;
    contain: strict;
    pointer-events: none;
  }
  .sheet {
    transform-origin: 0 0;
    will-change: translate;
  }
  button {
    position: absolute;
    margin-top: -26px;
    padding: 2px;
    border-radius: 50% 50% 50% 0;
    outline-offset: 2px;
    background: #fff;
    box-shadow: 0 0 0 1px rgb(0 0 0 / 55%);
    cursor: pointer;
    pointer-events: auto;
  }
  button:hover,
  button[aria-expanded='true'] {
    z-index: 1;
    background: var(--accent);
  }
  .adrift {
    background: var(--warning);
  }
  .resolved {
    filter: grayscale(1);
  }
  .count {
    position: absolute;
    top: -5px;
    left: 17px;
    min-width: 14px;
    padding: 0 3px;
    border-radius: 7px;
    background: var(--surface);
    box-shadow: 0 0 0 1px #fff;
    color: var(--text);
    font-size: 10px;
    font-weight: 600;
    line-height: 14px;
    text-align: center;
  }
</style>
