<!-- The open thread, beside its pin. It is not modal: the canvas can be panned beneath it, and it goes along. -->
<script lang="ts">
  import type { Thread } from '$lib/collab/comments';
  import type { Point } from '$lib/model/placement';
  import X from '@lucide/svelte/icons/x';
  import { onMount } from 'svelte';
  import { NEW_THREAD } from '../../comments/comments.svelte';
  import { topicOf } from '../../comments/words';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import CommentBox from './CommentBox.svelte';
  import CommentView from './CommentView.svelte';
  import ThreadButtons from './ThreadButtons.svelte';

  const WIDTH_PX = 320;
  const MARGIN_PX = 8;
  const PIN_PX = 28;
  const MAX_CLEARANCE_PX = 80;

  /** `at` is the point of its pin in panel pixels, if it has one. */
  const { thread, at }: { thread: Thread; at: Point | undefined } = $props();
  const { editor, viewport, comments } = getBench();
  const topic = $derived(topicOf(editor, thread.pin));
  const isNew = $derived(thread.id === NEW_THREAD);
  const draft = $derived(comments.draftFor(thread.id));
  const count = $derived(thread.comments.length);
  let element: HTMLElement;
  let list: HTMLElement | undefined = $state();
  let box: ReturnType<typeof CommentBox> | undefined = $state();
  let height = $state(0);
  let opener: Element | null = null;

  const corner = $derived.by((): Point => {
    const { size } = viewport;
    const { x, y } = at ? viewport.toScreen({ ...at, width: 0, height: 0 }) : { x: Infinity, y: 0 };
    const within = (start: number, room: number): number => Math.max(MARGIN_PX, Math.min(start, room - MARGIN_PX));
    const right = x + PIN_PX + MARGIN_PX;
    // On the left it would lie on the very object that it is about.
    const clearance = Math.min((thread.pin.object?.offset.x ?? 0) * viewport.zoom, MAX_CLEARANCE_PX);
    const left = right + WIDTH_PX + MARGIN_PX <= size.width ? right : x - clearance - MARGIN_PX - WIDTH_PX;
    return { x: within(left, size.width - WIDTH_PX), y: within(y - PIN_PX, size.height - height) };
  });

  function takeFocus(): void {
    if (box) box.focus();
    else element.focus({ preventScroll: true });
  }

  onMount(() => {
    opener = document.activeElement;
    takeFocus();
  });

  $effect(() => {
    if (count > 0) list?.lastElementChild?.scrollIntoView({ block: 'nearest' });
  });

  function close(): void {
    comments.close();
    if (opener instanceof HTMLElement && opener.matches('button') && opener.isConnected) opener.focus();
    else focusCanvas();
  }

  function onMarked(resolved: boolean): void {
    if (!resolved || !draft.isEmpty) return;
    // Its pin goes with it, and so cannot take the focus back.
    opener = null;
    close();
    editor.tell('The thread is resolved. It stays in Comments, under Resolved.');
  }

  function onDone(): void {
    if (comments.open?.comments.length === 0 && draft.isEmpty) close();
    else takeFocus();
  }
</script>

<div
  bind:this={element}
  bind:offsetHeight={height}
  class="thread"
  role="dialog"
  aria-label="{isNew ? 'New comment' : 'Comments'} on {topic.title}"
  tabindex="-1"
  style:width="{WIDTH_PX}px"
  style:max-height="min(520px, 100% - {2 * MARGIN_PX}px)"
  style:translate="{corner.x}px {corner.y}px"
  onkeydown={({ key, isComposing }) => key === 'Escape' && !isComposing && close()}
>
  <div class="top">
    <div class="grow">
      <h2 class="clip" title={topic.title}>{topic.title}</h2>
      <p class="clip faint" title={topic.place}>{topic.place}</p>
    </div>
    {#if count > 0}<ThreadButtons {thread} {onMarked} />{/if}
    <button class="icon-button" aria-label="Close" title="Close (Esc)" onclick={close}><X size={15} /></button>
  </div>
  {#if topic.loss}<p class="note warning">{topic.loss}.</p>{/if}
  {#if thread.resolved}<p class="note muted">Resolved by {thread.resolved.author.name}.</p>{/if}
  {#if count > 0}
    <!-- A long thread scrolls, which the keyboard has to be able to do. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <ul bind:this={list} aria-label="Comments" aria-live="polite" tabindex="0">
      {#each thread.comments as comment (comment.id)}<CommentView {comment} {onDone} />{/each}
    </ul>
  {:else if !isNew}
    <p class="note muted">{comments.failure ?? 'All its comments have been deleted.'}</p>
  {/if}
  {#if comments.mayWrite || !draft.isEmpty}
    <div class="answer">
      <CommentBox
        bind:this={box}
        {draft}
        label={isNew ? 'Add a comment' : 'Reply'}
        send={() => comments.send(thread)}
      />
    </div>
  {/if}
</div>

<style>
  .thread {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2;
    display: flex;
    flex-direction: column;
    overflow-y: auto;
    border-radius: 10px;
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .top {
    display: flex;
    align-items: center;
    padding: 6px 8px 6px 12px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 12px;
    font-weight: 600;
  }
  .top p {
    font-size: 11px;
  }
  .note {
    padding: 8px 12px 0;
    overflow-wrap: anywhere;
  }
  ul {
    min-height: 50px;
    padding: 4px 0;
    overflow-y: auto;
  }
  .answer {
    padding: 8px 8px 8px 12px;
  }
  ul + .answer {
    border-top: 1px solid var(--line);
  }
</style>
