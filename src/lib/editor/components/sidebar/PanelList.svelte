<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { getBench } from '../../context';
  import EntityMarks from '../ui/EntityMarks.svelte';

  const { editor } = getBench();
</script>

<nav class="column" aria-label="Panels">
  <h2 class="heading">
    <span class="grow">Panels</span>
    <button class="icon-button" aria-label="New panel" title="New panel" onclick={() => (editor.dialog = 'new-panel')}>
      <Plus size={15} />
    </button>
  </h2>
  <ul class="scroll">
    {#each editor.panels as panel (panel.id)}
      {const isOpen = $derived(panel.id === editor.panel?.id)}
      <li>
        <button
          class="row"
          aria-current={isOpen}
          onclick={() => editor.go({ panel: panel.id, selection: [] })}
          {@attach (row) => void (isOpen && row.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="grow clip">{panel.name || '(no name)'}</span>
          {#each editor.peers.filter((peer) => peer.panel === panel.id) as peer (peer.id)}
            <span class="peer" style:background={peer.color} title="{peer.name} is here"></span>
          {/each}
          <EntityMarks entity={panel} />
          <span class="faint" title="Objects and areas">{editor.view.objectsOf(panel.id).length || ''}</span>
        </button>
      </li>
    {/each}
  </ul>
</nav>

<style>
  .peer {
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
  }
</style>
