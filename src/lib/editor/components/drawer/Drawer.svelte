<script lang="ts">
  import { getBench } from '../../context';
  import { ExportWatch } from '../../export-watch.svelte';
  import ExportDiff from './ExportDiff.svelte';
  import ProblemList from './ProblemList.svelte';

  const { editor } = getBench();
  const watch = new ExportWatch(editor, () => editor.drawer === 'changes');
</script>

<section class="column" aria-label={editor.drawer}>
  <div class={['scroll', editor.drawer === 'changes' && 'padded']}>
    {#if editor.drawer === 'problems'}<ProblemList />{:else}<ExportDiff {watch} />{/if}
  </div>
</section>

<style>
  .padded {
    padding: 10px 12px;
  }
</style>
