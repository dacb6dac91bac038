<!-- Stands in for the canvas while there is no panel. -->
<script lang="ts">
  import { listed } from '$lib/model/words';
  import { isEnabled } from '../commands/command';
  import { PROJECT_COMMANDS } from '../commands/project';
  import { getBench } from '../context';
  import ImportProgress from './import/ImportProgress.svelte';

  const bench = getBench();
  const { editor, importing } = bench;
  const { newPanel, importPanels } = PROJECT_COMMANDS;
  const { isCheckout, importable } = $derived(editor.status);
  const hasSource = $derived(importable?.length !== 0);
</script>

<div class="welcome">
  <h1>
    {(isCheckout || hasSource) && !editor.revision ? 'This checkout has no panel files yet' : 'There are no panels yet'}
  </h1>
  <p class="muted">A panel is one view of the cockpit: its artwork, with the controls on it.</p>
  {#if importing.running}
    <div class="actions"><ImportProgress running={importing.running} /></div>
  {:else}
    {#if hasSource}
      <p class="muted">
        {importable
          ? `The C++ here has the panels of ${listed(importable.map(({ label }) => `the ${label}`))}.`
          : 'Looking for panels in the C++…'}
      </p>
    {/if}
    <div class="actions">
      {#if hasSource}
        <button
          class="button primary"
          disabled={!isEnabled(importPanels, bench)}
          onclick={() => importPanels.run(bench)}
        >
          {importPanels.label}
        </button>
      {/if}
      <button
        class={['button', !hasSource && 'primary']}
        disabled={!editor.mayEdit}
        onclick={() => newPanel.run(bench)}
      >
        Create the first panel
      </button>
    </div>
  {/if}
</div>

<style>
  .welcome {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    gap: 8px;
    padding: 16px;
  }
  h1,
  p {
    text-align: center;
  }
  h1 {
    font-size: 15px;
    font-weight: 600;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 8px;
    margin-top: 8px;
  }
</style>
