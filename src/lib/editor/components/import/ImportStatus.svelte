<!-- The way back to an import whose dialog is closed, and how teammates see one. -->
<script lang="ts">
  import { getBench } from '../../context';

  const { editor, importing } = getBench();
  const { running, outcomes } = $derived(importing);
</script>

{#if running || outcomes.length > 0}
  <button class="button" onclick={() => editor.open('ImportDialog')}>
    {#if running}Importing <span class="faint">{Math.floor(running.share * 100)}%</span>{:else}Import report{/if}
  </button>
{/if}
