<script lang="ts">
  import { getBench } from '../../context';

  const { editor } = getBench();
</script>

<!-- A list of one, so that a dialog keeps its properties until it has gone. It may have opened the next by then. -->
{#each editor.dialog ? [editor.dialog] : [] as dialog (dialog)}
  <dialog.component {...dialog.props} close={() => void (editor.dialog === dialog && (editor.dialog = undefined))} />
{/each}
