<!-- All that a project without mechanics knows of their view. -->
<script lang="ts">
  import { getBench } from '../../context';
  import { isMechanical } from '../../mechanics/family';

  const { editor, preview } = getBench();
  const isWanted = $derived.by(() => {
    if (editor.mode !== 'preview') return editor.selection.some(isMechanical);
    void preview.jumps;
    return !preview.run.isLive && editor.view.all('system').some(isMechanical);
  });
</script>

{#if isWanted}
  {#await import('./MechanicsView.svelte')}
    <p class="muted">Loading mechanics…</p>
  {:then { default: MechanicsView }}
    <MechanicsView />
  {:catch}
    <p role="alert">The view of the mechanics did not arrive. Load the page again.</p>
  {/await}
{/if}

<style>
  p {
    padding: 12px;
    border-bottom: 1px solid var(--line);
  }
</style>
