<script lang="ts">
  import { getBench } from '../../context';
  import DeletePanelDialog from './DeletePanelDialog.svelte';
  import DeleteRevisionDialog from './DeleteRevisionDialog.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import NewPanelDialog from './NewPanelDialog.svelte';
  import NewRevisionDialog from './NewRevisionDialog.svelte';
  import RetargetDialog from './RetargetDialog.svelte';
  import ShareDialog from './ShareDialog.svelte';

  const { editor } = getBench();
  const PLAIN = {
    export: ExportDialog,
    'new-panel': NewPanelDialog,
    'new-revision': NewRevisionDialog,
    'delete-panel': DeletePanelDialog,
    'delete-revision': DeleteRevisionDialog,
  };
  const close = (): void => (editor.dialog = undefined);
</script>

<!-- A list of one, so that a dialog keeps its properties until it has gone. -->
{#each editor.dialog ? [editor.dialog] : [] as dialog (dialog)}
  {#if typeof dialog === 'string'}
    {const Plain = PLAIN[dialog]}
    <Plain {close} />
  {:else if dialog.name === 'new-revision'}
    <NewRevisionDialog copyOf={dialog.copyOf} {close} />
  {:else if dialog.name === 'share'}
    <ShareDialog pieces={dialog.pieces} subject={dialog.subject} {close} />
  {:else}
    <RetargetDialog revision={dialog.revision} entity={dialog.entity} {close} />
  {/if}
{/each}
