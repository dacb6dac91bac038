<!-- One person's edits in a row, folded into one line if there are several. -->
<script lang="ts">
  import type { HistoryEntry } from '$lib/collab/past';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { pointAfter } from '../../history/points';
  import { subjectsText, timeOf } from '../../history/wording';
  import HistoryEdit from './HistoryEdit.svelte';
  import HistoryRow from './HistoryRow.svelte';
  import PointItems from './PointItems.svelte';

  const { entries, isUnfolded }: { entries: readonly HistoryEntry[]; isUnfolded: boolean } = $props();
  const [newest, oldest] = $derived([entries[0], entries.at(-1)]);
  let isOpen = $state(false);
</script>

{#if newest && oldest && entries.length > 1 && !isUnfolded}
  <li>
    <HistoryRow
      at={newest.at}
      who={newest.author.name}
      point={pointAfter(newest)}
      revisions={[...new Set(entries.flatMap(({ revisions }) => revisions))]}
    >
      <button aria-expanded={isOpen} title="From {timeOf(oldest.at)}" onclick={() => (isOpen = !isOpen)}>
        {#if isOpen}<ChevronDown size={13} />{:else}<ChevronRight size={13} />{/if}
        <span>{counted(entries.length, 'edit')}</span>
        <span class="clip muted">{subjectsText(entries)}</span>
      </button>
      {#snippet more()}<PointItems {newest} {oldest} />{/snippet}
    </HistoryRow>
    {#if isOpen}
      <ul>
        {#each entries as entry (entry.sequence)}<HistoryEdit {entry} />{/each}
      </ul>
    {/if}
  </li>
{:else}
  {#each entries as entry (entry.sequence)}<HistoryEdit {entry} />{/each}
{/if}

<style>
  button {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 0;
    height: var(--row);
  }
  ul {
    box-shadow: inset 3px 0 var(--line-strong);
  }
</style>
