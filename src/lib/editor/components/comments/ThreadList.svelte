<script lang="ts">
  import type { Thread } from '$lib/collab/comments';
  import { COMMENT_COMMANDS } from '../../commands/comments';
  import { topicOf } from '../../comments/words';
  import { getBench } from '../../context';
  import { usualColorOf } from '../../identity';
  import Avatar from '../people/Avatar.svelte';
  import Byline from './Byline.svelte';
  import ThreadButtons from './ThreadButtons.svelte';

  /** The filter reaches the older ones. */
  const MAX_SHOWN = 200;
  const { editor, comments } = getBench();
  let filter = $state('');
  let field: HTMLInputElement;

  const latest = (thread: Thread): number => thread.comments.at(-1)?.at ?? 0;
  function matches(thread: Thread): boolean {
    const { title, place } = topicOf(editor, thread.pin);
    const words = [title, place, ...thread.comments.flatMap(({ author, text }) => [author.name, text])];
    return words.some((text) => text.toLowerCase().includes(filter.trim().toLowerCase()));
  }
  const listed = $derived(
    comments.threads
      .filter((thread) => !!thread.resolved === comments.listsResolved && (filter === '' || matches(thread)))
      .sort((a, b) => latest(b) - latest(a)),
  );
  const views = $derived([
    { label: 'Open', isResolved: false, count: comments.unresolved.length },
    { label: 'Resolved', isResolved: true, count: comments.threads.length - comments.unresolved.length },
  ]);
</script>

<div class="bar">
  <div class="segments" role="group" aria-label="Threads to list">
    {#each views as { label, isResolved, count } (label)}
      <button
        aria-pressed={comments.listsResolved === isResolved}
        onclick={() => (comments.listsResolved = isResolved)}
      >
        {label}
        {count}
      </button>
    {/each}
  </div>
  <input bind:this={field} bind:value={filter} class="input" aria-label="Filter comments" placeholder="Filter" />
  {#if comments.failure}<span class="error clip" role="status">
      The list may be out of date. {comments.failure}
    </span>{/if}
</div>
<div class="scroll">
  <ul>
    {#each listed.slice(0, MAX_SHOWN) as thread (thread.id)}
      {const first = $derived(thread.comments[0])}
      {const replies = $derived(thread.comments.length - 1)}
      {const topic = $derived(topicOf(editor, thread.pin))}
      {#if first}
        <li>
          <button class="summary" aria-current={thread === comments.open} onclick={() => comments.goTo(thread)}>
            <Avatar name={first.author.name} color={usualColorOf(first.author.id)} />
            <span class="grow lines">
              <span class="line">
                <Byline comment={first} />
                <span class="clip muted">{topic.title} · {topic.place}</span>
                {#if topic.loss}<span class="clip warning">{topic.loss}</span>{/if}
              </span>
              <span class="clip">{first.text}</span>
            </span>
            {#if replies > 0}<span class="muted">{replies} {replies === 1 ? 'reply' : 'replies'}</span>{/if}
          </button>
          <!-- The row moves to the other list, and the focus would be lost with it. -->
          <ThreadButtons {thread} onMarked={() => field?.focus()} />
        </li>
      {/if}
    {/each}
  </ul>
  {#if listed.length > MAX_SHOWN}
    <p class="empty">There are {listed.length - MAX_SHOWN} older ones. The filter finds them.</p>
  {:else if listed.length === 0}
    <p class="empty">
      No {comments.listsResolved ? 'resolved' : 'open'} threads{filter ? ' match' : ''}.
      {#if comments.mayWrite && !comments.listsResolved && !filter}
        Press <kbd>{COMMENT_COMMANDS.tool.keys[0]}</kbd> and click an object or a spot to start one.
      {/if}
    </p>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 5px 12px;
    border-bottom: 1px solid var(--line);
  }
  input {
    width: 220px;
  }
  li {
    display: flex;
    align-items: center;
    padding-right: 8px;
    border-bottom: 1px solid var(--line);
  }
  li:hover {
    background: var(--hover);
  }
  li:has([aria-current='true']) {
    background: var(--accent-soft);
  }
  .summary {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 8px;
    min-width: 0;
    padding: 6px 12px;
    white-space: nowrap;
  }
  .lines {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  .line {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }
</style>
