<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { getBench } from '../../context';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import EntityMarks from '../ui/EntityMarks.svelte';
  import NewPanelDialog from '../dialogs/NewPanelDialog.svelte';

  const { editor, comparison } = getBench();

  const isComparing = $derived(editor.mode === 'compare');
  const differsHint = $derived(
    isComparing ? `Differs from ${comparison.other?.name}` : `Changed in ${editor.revision?.name}`,
  );
  /** The panels that are changed themselves, or have something on them that is. A new one has its own mark. */
  const differing = $derived.by(() => {
    const found = isComparing ? comparison.differences : editor.ownDifferences;
    const added = found.flatMap(({ change, after }) => (change === 'added' && !isComparing ? (after?.id ?? []) : []));
    const touched = found.flatMap(({ before, after }) => [before, after].map((entity) => entity?.panel ?? entity?.id));
    return new Set(touched.filter((id) => id && !added.includes(id)));
  });
</script>

<nav class="column" aria-label="Panels">
  <h2 class="heading">
    <span class="grow">Panels</span>
    <button class="icon-button" aria-label="New panel" title="New panel" onclick={() => editor.open(NewPanelDialog)}>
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
          {#if differing.has(panel.id)}<ChangeMark change="changed" title={differsHint} />{/if}
          <EntityMarks entity={panel} withoutChanges={differing.has(panel.id) || isComparing} />
          <span class="faint" title="Objects and areas">{editor.view.objectsOf(panel.id).length || ''}</span>
        </button>
      </li>
    {/each}
    {#each editor.ghosts.filter(({ type }) => type === 'panel') as panel (panel.id)}
      <li>
        <button
          class="row"
          aria-current={editor.selectedGhosts.includes(panel)}
          onclick={() => editor.select([panel.id])}
        >
          <span class="grow clip struck">{panel.name}</span>
          <EntityMarks entity={panel} />
        </button>
      </li>
    {/each}
  </ul>
</nav>
