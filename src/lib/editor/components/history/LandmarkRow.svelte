<!-- A named version, or where this person was last here. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Tag from '@lucide/svelte/icons/tag';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import type { Landmark } from '../../history/lines';
  import { lastVisit } from '../../history/points';
  import HistoryRow from './HistoryRow.svelte';

  const { landmark }: { landmark: Landmark } = $props();
  const { editor } = getBench();
  const { at, sequence, version } = $derived(landmark);
</script>

{#snippet items()}
  {#if version}
    <DropdownMenu.Item class="row" onSelect={() => editor.open('VersionDialog', { version })}>
      Rename…
    </DropdownMenu.Item>
    <DropdownMenu.Item class="row" onSelect={() => editor.open('DeleteVersionDialog', { version })}>
      Delete the name…
    </DropdownMenu.Item>
  {/if}
{/snippet}

<li>
  <HistoryRow
    {at}
    who={version?.namedBy.name ?? ''}
    point={version ? { sequence, title: `“${version.name}”` } : lastVisit(landmark)}
    more={version && editor.mayEdit ? items : undefined}
  >
    {#snippet lead()}
      {#if version}<Tag size={13} color="var(--accent)" />{:else}<Eye size={13} color="var(--accent)" />{/if}
    {/snippet}
    <strong class="clip">{version?.name ?? 'You were last here'}</strong>
  </HistoryRow>
</li>

<style>
  strong {
    font-weight: 600;
  }
</style>
