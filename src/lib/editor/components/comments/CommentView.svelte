<script lang="ts">
  import { mayDelete, mayReword, type Comment } from '$lib/collab/comments';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import { piecesOf } from '../../comments/links';
  import { getBench } from '../../context';
  import { usualColorOf } from '../../identity';
  import Avatar from '../people/Avatar.svelte';
  import Byline from './Byline.svelte';
  import CommentBox from './CommentBox.svelte';

  /** `onDone` takes the focus, when what had it here goes. */
  const { comment, onDone }: { comment: Comment; onDone: () => void } = $props();
  const { editor, comments } = getBench();
  const draft = $derived(comments.draftFor(comment.id));
  let step: 'editing' | 'deleting' | undefined = $state();
  let box: ReturnType<typeof CommentBox> | undefined = $state();

  $effect(() => box?.focus());

  function edit(): void {
    if (draft.isEmpty) draft.text = comment.text;
    step = 'editing';
  }

  function finish(): void {
    step = undefined;
    onDone();
  }

  function cancel(): void {
    draft.text = '';
    draft.reason = undefined;
    finish();
  }

  async function save(): Promise<void> {
    if (draft.isEmpty) return;
    await comments.reword(comment);
    if (draft.isEmpty) finish();
  }

  async function remove(): Promise<void> {
    if (await comments.delete(comment)) finish();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !step) return;
    event.stopPropagation();
    cancel();
  }
</script>

<!-- Escape comes up from the box and the buttons inside. -->
<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<li {onkeydown}>
  <Avatar name={comment.author.name} color={usualColorOf(comment.author.id)} />
  <div class="grow">
    <div class="line">
      <Byline {comment} />
      <span class="actions">
        {#if !step && mayReword(editor.you, comment)}
          <button class="icon-button" aria-label="Edit comment" title="Edit" onclick={edit}>
            <Pencil size={13} />
          </button>
        {/if}
        {#if !step && mayDelete(editor.you, comment)}
          <button class="icon-button" aria-label="Delete comment" title="Delete" onclick={() => (step = 'deleting')}>
            <Trash size={13} />
          </button>
        {/if}
      </span>
    </div>
    {#if step === 'editing'}
      <CommentBox bind:this={box} {draft} label="New wording" send={save} />
      <button class="link" onclick={cancel}>Cancel</button>
    {:else}
      <p class="text" dir="auto">
        {#each piecesOf(comment.text) as { text, isLink }, index (index)}
          <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- it is a whole address, of any site -->
          {#if isLink}<a class="link" href={text} target="_blank" rel="noopener noreferrer">{text}</a>{:else}{text}{/if}
        {/each}
      </p>
    {/if}
    {#if step === 'deleting'}
      <div class="line question">
        <span class="grow muted">This cannot be undone.</span>
        <button class="button" onclick={finish} {@attach (button) => button.focus()}>Keep</button>
        <button class="button danger" onclick={remove}>Delete</button>
      </div>
    {/if}
  </div>
</li>

<style>
  li {
    display: flex;
    gap: 8px;
    padding: 6px 8px 6px 12px;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 22px;
  }
  .question {
    margin: 6px 0 2px;
  }
  .actions {
    display: flex;
    margin-left: auto;
  }
  @media (hover: hover) {
    li:not(:hover, :focus-within) .actions {
      opacity: 0;
    }
  }
  .text {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  a {
    text-decoration: underline;
  }
</style>
