<script lang="ts">
  import { renameRevision, setAbstract, setMissions } from '$lib/model/edits/graph';
  import type { Revision } from '$lib/model/revisions';
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import { missionsFrom, revisionIdFrom } from '../../words';
  import Entries from './Entries.svelte';
  import Parents from './Parents.svelte';

  const { revision }: { revision: Revision } = $props();
  const { editor } = getBench();

  // A field also commits as it disappears, and by then the open revision is another.
  const { id, isRoot } = untrack(() => revision);
  const reports = $derived(editor.reportsHere.get(id) ?? []);

  function rename(input: HTMLInputElement): void {
    const former = editor.revisions.get(id);
    const isDone = editor.perform('Rename revision', (model) =>
      renameRevision(model, id, revisionIdFrom(input.value, former)),
    );
    input.value = editor.revisions.get(id)?.name ?? '';
    if (isDone && former?.name === 'LM/LM5' && input.value !== former.name && editor.status.target === 'nassp')
      editor.tell('The simulator reads only LM/LM5.toml, and will not find this root under another name.');
  }

  function onkeydown({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }, kept: string): void {
    if (key === 'Escape') currentTarget.value = kept;
    if (key === 'Escape' || key === 'Enter') currentTarget.blur();
  }
</script>

<aside class="column" aria-label="Inspector">
  <div class="scroll">
    <section aria-label="revision">
      <h2 class="heading">
        <span class="grow">{isRoot ? 'Root revision' : revision.abstract ? 'Shared change' : 'Revision'}</span>
        {#if !isRoot && editor.mayEdit}
          <button
            class="icon-button"
            aria-label="Duplicate revision"
            title="Duplicate revision"
            onclick={() => editor.open('NewRevisionDialog', { copyOf: id })}
          >
            <Copy size={14} />
          </button>
          <button
            class="icon-button"
            aria-label="Delete revision"
            title="Delete revision"
            onclick={() => editor.open('DeleteRevisionDialog')}
          >
            <Trash size={14} />
          </button>
        {/if}
      </h2>
      <fieldset disabled={!editor.mayEdit}>
        <label class="field">
          <span class="muted">Name</span>
          <input
            class="input"
            spellcheck="false"
            title={revision.file}
            value={revision.name}
            onchange={({ currentTarget }) => rename(currentTarget)}
            onkeydown={(event) => onkeydown(event, revision.name)}
          />
        </label>
        {#if !revision.abstract || revision.missions.length > 0}
          <label class="field">
            <span class="muted">Missions</span>
            <input
              class="input"
              placeholder="Separated by commas"
              value={revision.missions.join(', ')}
              onchange={({ currentTarget }) =>
                editor.perform('Set missions', () => setMissions(id, missionsFrom(currentTarget.value)))}
              onkeydown={(event) => onkeydown(event, revision.missions.join(', '))}
            />
          </label>
        {/if}
        {#if isRoot}
          <p class="muted">This is the simulator’s own entry file, {revision.file}. It has everything in full.</p>
        {:else}
          <label class="field" title="A change that several revisions share. It is not built by itself.">
            <span class="muted">Shared</span>
            <span class="tick faint">
              <input
                type="checkbox"
                checked={revision.abstract}
                onchange={({ currentTarget }) =>
                  editor.perform('Set shared', () => setAbstract(id, currentTarget.checked))}
              />
              not built by itself
            </span>
          </label>
          <h3 class="faint">Inherits from</h3>
          <Parents {revision} />
        {/if}
      </fieldset>
      {#each reports as report, index (index)}<p class={report.severity}>{report.message}</p>{/each}
    </section>
    {#if !isRoot}<Entries {revision} />{/if}
  </div>
</aside>

<style>
  .heading {
    gap: 0;
  }
  .field {
    display: grid;
    grid-template-columns: 78px minmax(0, 1fr);
    align-items: center;
    padding: 2px 12px;
  }
  h3 {
    padding: 10px 12px 3px;
    font-size: 11px;
  }
  p {
    padding: 8px 12px 0;
    overflow-wrap: anywhere;
  }
</style>
