<script lang="ts">
  import { getBench } from '../../context';
  import { ExportWatch } from '../../export-watch.svelte';
  import BenchView from '../bench/BenchView.svelte';
  import ThreadList from '../comments/ThreadList.svelte';
  import HistoryView from '../history/HistoryView.svelte';
  import PanelMap from '../map/PanelMap.svelte';
  import ObjectTable from '../table/ObjectTable.svelte';
  import ExportDiff from './ExportDiff.svelte';
  import MissionMatrix from './MissionMatrix.svelte';
  import ProblemList from './ProblemList.svelte';
  import TomlView from './TomlView.svelte';

  const { editor } = getBench();
  const watch = new ExportWatch(editor, () => editor.drawer === 'changes');
</script>

<section class="column" aria-label={editor.drawer}>
  {#if editor.drawer === 'missions'}
    <MissionMatrix />
  {:else if editor.drawer === 'comments'}
    <ThreadList />
  {:else if editor.drawer === 'table'}
    <ObjectTable />
  {:else if editor.drawer === 'toml'}
    <TomlView />
  {:else if editor.drawer === 'history'}
    <HistoryView />
  {:else if editor.drawer === 'map'}
    <PanelMap />
  {:else if editor.drawer === 'bench'}
    <BenchView />
  {:else}
    <div class={['scroll', editor.drawer === 'changes' && 'padded']}>
      {#if editor.drawer === 'problems'}<ProblemList />{:else}<ExportDiff {watch} />{/if}
    </div>
  {/if}
</section>

<style>
  .padded {
    padding: 10px 12px;
  }
</style>
