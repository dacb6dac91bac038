<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import type { Id } from '$lib/model/ids';
  import { capitalised } from '$lib/model/words';
  import Box from '@lucide/svelte/icons/box';
  import Plus from '@lucide/svelte/icons/plus';
  import { getBench } from '../../context';
  import PeerMarks from '../people/PeerMarks.svelte';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import EntityMarks from '../ui/EntityMarks.svelte';

  const { editor, comparison } = getBench();

  const isComparing = $derived(editor.mode === 'compare');
  const found = $derived(isComparing ? comparison.differences : editor.ownDifferences);
  const against = $derived(
    isComparing ? `since ${comparison.past?.title ?? comparison.other?.name}` : `in ${editor.revision?.name}`,
  );
  const cockpitOf = (entity: Entity | undefined): Id | undefined =>
    editor.cockpits.find(({ name }) => name === entity?.fields.get('cockpit'))?.id;
  /** A panel or a cockpit also counts as changed if something in it is. */
  const changes = $derived(
    new Map([
      ...found.flatMap(({ before, after }) => [before, after].map((entity) => [entity?.panel, 'changed'] as const)),
      ...found.flatMap(({ before, after }) => [before, after].map((entity) => [cockpitOf(entity), 'changed'] as const)),
      ...found.map(({ before, after, change }) => [(after ?? before)?.id, change] as const),
    ]),
  );
  const removed = $derived(
    found.filter(({ change, address }) => change === 'removed' && ['panel', 'cockpit'].includes(address.type)),
  );
  const openId = $derived(
    isComparing ? (comparison.panels.after ?? comparison.panels.before)?.id : (editor.cockpit ?? editor.panel)?.id,
  );

  function open({ id, type }: Entity): void {
    comparison.current = undefined;
    editor.go({ [type]: id, selection: [] });
    if (isComparing && type === 'cockpit') editor.mode = 'edit';
  }
</script>

<nav class="column" aria-label="Panels">
  <h2 class="heading">
    <span class="grow">Panels</span>
    {#if editor.mayEdit && editor.revision}<button
        class="icon-button"
        aria-label="New cockpit"
        title="New cockpit…"
        onclick={() => editor.open('NewCockpitDialog')}
      >
        <Box size={14} />
      </button>{/if}
    {#if editor.mayEdit}<button
        class="icon-button"
        aria-label="New panel"
        title="New panel"
        onclick={() => editor.open('NewPanelDialog')}
      >
        <Plus size={15} />
      </button>{/if}
  </h2>
  <ul class="scroll">
    {#each [...editor.panels, ...editor.cockpits] as panel (panel.id)}
      {const isOpen = $derived(panel.id === openId)}
      {const change = $derived(changes.get(panel.id))}
      <li>
        <button
          class="row"
          aria-current={isOpen}
          onclick={() => open(panel)}
          {@attach (row) => void (isOpen && row.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="grow clip">{panel.name || '(no name)'}</span>
          <PeerMarks revision={editor.revision?.id} panel={panel.id} />
          <EntityMarks entity={panel} withoutChanges />
          {#if change}<ChangeMark {change} title="{capitalised(change)} {against}" />{/if}
          {#if panel.type === 'cockpit'}
            <Box size={13} class="faint" aria-label="3D cockpit" />
          {:else}
            <span class="faint" title="Objects and areas">{editor.view.objectsOf(panel.id).length || ''}</span>
          {/if}
        </button>
      </li>
    {/each}
    {#each removed as difference (difference.before?.id)}
      {const id = $derived(difference.before?.id ?? '')}
      <li>
        <button
          class="row"
          aria-current={id === openId || editor.selectedGhosts.some((ghost) => ghost.id === id)}
          onclick={() => (isComparing ? comparison.show(difference) : editor.select([id]))}
        >
          <span class="grow clip struck">{difference.address.name}</span>
          <ChangeMark change="removed" title="Removed {against}" />
        </button>
      </li>
    {/each}
  </ul>
</nav>
