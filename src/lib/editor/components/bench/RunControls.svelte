<!-- What is always at hand in preview, on the canvas and in the diagram. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import X from '@lucide/svelte/icons/x';
  import { remediesFor } from '../../bench/tampering';
  import { isSimulating, PREVIEW_COMMANDS } from '../../commands/preview';
  import { getBench } from '../../context';
  import PauseButton from './PauseButton.svelte';

  const bench = getBench();
  const { reset, mend } = PREVIEW_COMMANDS;
  const tampered = $derived(remediesFor(bench.preview.live.timeline.run).length);
</script>

{#if bench.preview.isLoading}<span class="muted loading" role="status">Loading mechanics…</span>{/if}
{#if isSimulating(bench)}
  <button class="icon-button" title="Put every control and system back to its start" onclick={() => reset.run(bench)}>
    <RotateCcw size={13} /> Reset
  </button>
  <PauseButton />
  {#if tampered > 0}
    <button class="icon-button" title={mend.label} onclick={() => mend.run(bench)}>
      <span class="warning">{tampered} forced or failed</span><X size={13} />
    </button>
  {/if}
{/if}

<style>
  button,
  .loading {
    padding: 0 8px;
    white-space: nowrap;
  }
</style>
