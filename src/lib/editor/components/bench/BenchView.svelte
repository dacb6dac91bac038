<script lang="ts">
  import { isSimulating } from '../../commands/preview';
  import { getBench } from '../../context';
  import EventLog from './EventLog.svelte';
  import TransportBar from './TransportBar.svelte';
  import WatchList from './WatchList.svelte';

  const bench = getBench();
  const { editor } = bench;
</script>

{#if editor.mode === 'preview'}
  {#if isSimulating(bench)}<TransportBar />{/if}
  <div class="panes"><WatchList /><EventLog /></div>
{:else}
  <div class="empty">
    <p>The bench pauses and rewinds a run, plots and forces its signals, and saves it as a case.</p>
    <button class="button" onclick={() => (editor.mode = 'preview')}>Start the preview</button>
  </div>
{/if}

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(260px, 30%);
    min-height: 0;
  }
  button {
    margin-top: 8px;
  }
</style>
