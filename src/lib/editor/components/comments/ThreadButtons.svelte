<script lang="ts">
  import type { Thread } from '$lib/collab/comments';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Link from '@lucide/svelte/icons/link';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { getBench } from '../../context';
  import { copyLink, linkToThread } from '../../link';

  const { thread, onMarked }: { thread: Thread; onMarked: (resolved: boolean) => void } = $props();
  const { editor, comments } = getBench();
  const label = $derived(thread.resolved ? 'Reopen' : 'Resolve');

  async function mark(): Promise<void> {
    const resolved = !thread.resolved;
    if (await comments.mark(thread, resolved)) onMarked(resolved);
  }
</script>

{#if comments.mayWrite}
  <button class="icon-button" aria-label={label} title={label} onclick={mark}>
    {#if thread.resolved}<RotateCcw size={14} />{:else}<CircleCheck size={15} />{/if}
  </button>
{/if}
<button
  class="icon-button"
  aria-label="Copy link"
  title="Copy link"
  onclick={() => copyLink(editor, linkToThread(thread.id), 'the thread')}
>
  <Link size={14} />
</button>
