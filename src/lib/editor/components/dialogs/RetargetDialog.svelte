<script lang="ts">
  import { addressIn, describe } from '$lib/model/address';
  import { retarget } from '$lib/model/edits/remedies';
  import type { Id } from '$lib/model/ids';
  import { orphanOf } from '$lib/model/orphans';
  import { revisionName } from '$lib/model/revisions';
  import { distance } from 'fastest-levenshtein';
  import { getBench } from '../../context';
  import { sortOf } from '../../words';
  import Modal from '../ui/Modal.svelte';

  const { revision, entity, close }: { revision: Id; entity: Id; close: () => void } = $props();
  const { editor } = getBench();

  const MAX_SHOWN = 100;
  let filter = $state('');
  let picked = $state('');

  const orphan = $derived(orphanOf(editor.view.model, revision, entity));
  /** The likeliest first: what the one who took the target away has added, then by panel and by likeness of name. */
  const candidates = $derived.by(() => {
    if (!orphan) return [];
    const { view, missing, fate } = orphan;
    const all = view.all(missing.type).map((candidate) => {
      const address = addressIn(view, candidate.id);
      const isReplacement = fate?.verb === 'removes' && view.creatorOf(candidate.id) === fate.by;
      const rank = [!isReplacement, address.panel !== missing.panel, distance(address.name, missing.name)].map(Number);
      return { ...address, id: candidate.id, sort: sortOf(candidate), rank };
    });
    return all.sort((a, b) => a.rank.map((value, index) => value - (b.rank[index] ?? 0)).find(Boolean) ?? 0);
  });
  const shown = $derived(
    candidates
      .filter(({ name, panel = '' }) => `${name} ${panel}`.toLowerCase().includes(filter.trim().toLowerCase()))
      .slice(0, MAX_SHOWN),
  );
  const target = $derived((shown.find(({ id }) => id === picked) ?? shown[0])?.id);

  function point(): void {
    const changes = retarget(editor.model, revision, entity, target ?? '');
    editor.mode = 'edit';
    editor.perform('Retarget', () => changes);
  }
</script>

<Modal
  title="Retarget"
  description={orphan
    ? `The entry in ${revisionName(editor.revisions, revision)} keeps its values, and names this in place of ${describe(orphan.missing)}.`
    : 'Someone has settled this meanwhile.'}
  action="Retarget"
  widthPx={520}
  disabled={!target}
  submit={point}
  {close}
>
  <input class="input" type="search" aria-label="Filter" placeholder="Filter by name or panel" bind:value={filter} />
  <div class="list" role="radiogroup" aria-label="New target">
    {#each shown as { id, name, panel, sort } (id)}
      <label class="tick">
        <input type="radio" name="target" checked={id === target} onchange={() => (picked = id)} />
        <span class="grow clip">{name}</span><span class="faint">{[sort, panel].filter(Boolean).join(' on ')}</span>
      </label>
    {:else}
      <p class="muted">Nothing matches.</p>
    {/each}
  </div>
</Modal>

<style>
  .input {
    flex: none;
  }
  .list {
    height: 240px;
    padding: 0 8px 0 2px;
    overflow-y: auto;
  }
</style>
