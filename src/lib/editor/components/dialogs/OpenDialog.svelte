<script lang="ts">
  import type { Component } from 'svelte';
  import { getBench } from '../../context';
  import { later } from '../../later.svelte';

  const { editor } = getBench();
</script>

<!-- A list of one, so that a dialog keeps its properties until it has gone. It may have opened the next by then. -->
{#each editor.dialog ? [editor.dialog] : [] as dialog (dialog)}
  <!-- `open` has checked the properties against this component. -->
  {const Shown = $derived(later.dialogs?.[dialog.name] as Component<{ close: () => void }> | undefined)}
  <Shown {...dialog.props} close={() => void (editor.dialog === dialog && (editor.dialog = undefined))} />
{/each}
