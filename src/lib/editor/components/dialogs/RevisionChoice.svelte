<!-- Which revisions an export takes. One cannot go without its ancestors. -->
<script lang="ts">
  import type { PendingRevision } from '$lib/collab/protocol';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import type { ExportWatch } from '../../export-watch.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  const { watch }: { watch: ExportWatch } = $props();
  const { editor } = getBench();

  const faulty = $derived([...new Set(watch.preview?.refusals.flatMap(({ revisions }) => revisions))]);
  const isTaken = ({ name }: PendingRevision): boolean => watch.chosen?.includes(name) ?? true;
  const lineageOf = (id: string): readonly string[] => editor.revisions.get(id)?.lineage ?? [id];

  function take(wanted: (revision: PendingRevision) => boolean): void {
    const taken = watch.revisions.filter(wanted);
    watch.chosen = taken.length === watch.revisions.length ? undefined : taken.map(({ name }) => name);
  }

  function toggle({ id }: PendingRevision, isOn: boolean): void {
    take((other) =>
      isOn ? isTaken(other) || lineageOf(id).includes(other.id) : isTaken(other) && !lineageOf(other.id).includes(id),
    );
  }
</script>

{#if watch.revisions.length > 1}
  <fieldset>
    <legend>
      Revisions
      <button type="button" class="link" onclick={() => take(() => true)}>All</button>
      <button
        type="button"
        class="link"
        onclick={() => take(({ id }) => lineageOf(editor.revision?.id ?? '').includes(id))}
      >
        Only {editor.revision?.name}
      </button>
    </legend>
    <div>
      {#each watch.revisions as revision (revision.id)}
        <label class="tick">
          <input
            type="checkbox"
            aria-label={revision.name}
            checked={isTaken(revision)}
            onchange={({ currentTarget }) => toggle(revision, currentTarget.checked)}
          />
          <span class={['clip', revision.isDeleted && 'struck']} title={revision.name}>{revision.name}</span>
          {#if faulty.includes(revision.name)}<SeverityIcon severity="error" />{/if}
          {#if revision.unexported > 0}
            <span class="count" title="{counted(revision.unexported, 'change')} not exported">
              {revision.unexported}
            </span>
          {/if}
        </label>
      {/each}
    </div>
    {#if faulty.length > 0 && faulty.length < watch.revisions.length && !watch.chosen}
      <p class="faint">If the errors are in unfinished work, untick those revisions to export the rest.</p>
    {:else if watch.chosen}
      <p class="faint">
        The others keep their edits here and their last build. Their files change only to follow what is exported, such
        as a rename.
      </p>
    {/if}
  </fieldset>
{/if}

<style>
  legend button {
    margin-left: 10px;
    font-weight: 400;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
    gap: 0 12px;
  }
  .count {
    color: var(--changed);
    font-size: 11px;
  }
</style>
