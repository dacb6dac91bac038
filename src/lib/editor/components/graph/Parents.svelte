<!-- A derived revision's parents, in the order in which they apply. -->
<script lang="ts">
  import { parentFault, setParents } from '$lib/model/edits/graph';
  import { danglingName, type Id } from '$lib/model/ids';
  import type { Revision } from '$lib/model/revisions';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import X from '@lucide/svelte/icons/x';
  import { getBench } from '../../context';

  const { revision }: { revision: Revision } = $props();
  const { editor } = getBench();

  const { id, parents } = $derived(revision);

  function write(next: readonly Id[]): void {
    const errorsBefore = editor.countProblems();
    editor.perform('Change parents', (model) => setParents(model, id, next));
    if (editor.countProblems() > errorsBefore) editor.drawer = 'problems';
  }

  function choose(select: HTMLSelectElement, index: number): void {
    write(parents.toSpliced(index, 1, select.value));
    select.value = parents[index] ?? '';
  }
</script>

{#snippet options(index: number)}
  {#each editor.revisions.values() as other (other.id)}
    {const rest = $derived(parents.toSpliced(index, 1))}
    {const fits = $derived(!rest.includes(other.id) && !parentFault(editor.view.model, id, rest, other.id))}
    {#if fits || other.id === parents[index]}<option value={other.id}>{other.name}</option>{/if}
  {/each}
{/snippet}

{#each parents as parent, index (`${index} ${parent}`)}
  {const name = $derived(editor.revisions.get(parent)?.name ?? danglingName(parent) ?? 'a deleted revision')}
  <div>
    <select
      class="input"
      aria-label="Parent {index + 1}"
      aria-invalid={!editor.revisions.has(parent)}
      value={parent}
      onchange={({ currentTarget }) => choose(currentTarget, index)}
    >
      {#if !editor.revisions.has(parent)}<option value={parent}>{name}</option>{/if}
      {@render options(index)}
    </select>
    <button
      class="icon-button"
      aria-label="Apply {name} earlier"
      title="Apply it earlier"
      disabled={index === 0}
      onclick={() => write(parents.toSpliced(index, 1).toSpliced(index - 1, 0, parent))}
    >
      <ArrowUp size={13} />
    </button>
    <button
      class="icon-button"
      aria-label="Stop inheriting from {name}"
      title="Stop inheriting from it"
      disabled={parents.length === 1}
      onclick={() => write(parents.toSpliced(index, 1))}
    >
      <X size={13} />
    </button>
  </div>
{/each}
<div>
  <select
    class="input muted"
    aria-label="Add a parent"
    onchange={({ currentTarget }) => choose(currentTarget, parents.length)}
  >
    <option value="">Add a parent…</option>
    {@render options(parents.length)}
  </select>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 26px 26px;
    padding: 2px 6px 2px 12px;
  }
</style>
