<!-- All that a derived revision says, as its file lists it. -->
<script lang="ts">
  import { describe, entryAddress, entryTypeOf } from '$lib/model/address';
  import { ownKeys } from '$lib/model/edits/pieces';
  import { entriesOf } from '$lib/model/edits/rebind';
  import type { Id } from '$lib/model/ids';
  import type { Revision } from '$lib/model/revisions';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { CHANGE_OF_ENTRY } from '../../change-signs';
  import { getBench } from '../../context';
  import { jumpTo } from '../../jump';
  import OwnChangeItems from '../inspector/OwnChangeItems.svelte';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import Menu from '../ui/Menu.svelte';

  const { revision }: { revision: Revision } = $props();
  const { editor } = getBench();

  let ticked: Id[] = $state([]);
  const entries = $derived.by(() => {
    const { model } = editor.view;
    return entriesOf(model, revision.id)
      .map(([id, record]) => ({
        id,
        change: CHANGE_OF_ENTRY[entryTypeOf(record) ?? 'change'],
        address: entryAddress(model, revision.id, id),
        keys: ownKeys(model, revision.id, id),
      }))
      .sort((a, b) => a.address.name.localeCompare(b.address.name, 'en', { numeric: true }));
  });
  const pieces = $derived(entries.filter(({ id }) => ticked.includes(id)).map(({ id }) => ({ entity: id })));
</script>

<section aria-label="entries">
  <h2 class="heading">
    <span class="grow">{counted(entries.length, 'change')} of its own</span>
    {#if pieces.length > 0}
      <Menu look="chip">
        {#snippet button()}{pieces.length} ticked<ChevronDown size={12} />{/snippet}
        <OwnChangeItems {pieces} subject={counted(pieces.length, 'change')} resetLabel="Take back" />
      </Menu>
    {/if}
  </h2>
  {#each entries as { id, change, address, keys } (id)}
    <div class="row" title="{describe(address)}&#10;{keys.join(', ')}">
      {#if editor.mayEdit}<input
          type="checkbox"
          aria-label="Tick {describe(address)}"
          value={id}
          bind:group={ticked}
        />{/if}
      <ChangeMark {change} />
      <button class="grow clip" onclick={() => jumpTo(editor, revision.id, id)}>{address.name}</button>
      <span class="faint">{address.panel ?? address.type}</span>
    </div>
  {:else}
    <p class="muted">It is equal to what it inherits. Whatever you edit while it is open is recorded here.</p>
  {/each}
</section>

<style>
  section {
    margin-top: 10px;
    border-top: 1px solid var(--line);
  }
  .faint {
    font-size: 11px;
  }
  p {
    padding: 0 12px 12px;
  }
</style>
