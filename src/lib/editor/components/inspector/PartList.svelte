<!-- The named parts of one entity, such as an annunciator's cells: to add, rename, remove and fill in. -->
<script lang="ts">
  import { addPart, removePart, renamePart } from '$lib/model/edits/parts';
  import type { Entity } from '$lib/model/entity';
  import type { FieldSpec } from '$lib/model/fields';
  import { groupBy } from '$lib/model/maps';
  import { forPart, partsOf } from '$lib/model/parts';
  import { capitalised } from '$lib/model/words';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import FieldRow from './FieldRow.svelte';

  const { entity, collection, specs }: { entity: Entity; collection: string; specs: readonly FieldSpec[] } = $props();
  const { editor } = getBench();

  const title = $derived(specs[0]?.group ?? capitalised(collection));
  const names = $derived([...partsOf(entity.fields, collection).keys()]);
  let open: string | undefined = $state();
  // A field also commits as it disappears, and by then the selection or the revision is another.
  const subject = untrack(() => ({ revision: editor.revision?.id, id: entity.id }));

  function add(): void {
    editor.perform(`Add to ${title.toLowerCase()}`, (model, revision) => {
      const { name, changes } = addPart(model, revision, entity.id, collection);
      open = name;
      return changes;
    });
  }

  function rename(name: string, input: HTMLInputElement): void {
    const to = input.value.trim();
    input.value = name;
    if (editor.revision?.id !== subject.revision) return;
    if (editor.perform('Rename', (model, revision) => renamePart(model, revision, subject.id, collection, name, to)))
      open = to;
  }
</script>

<section aria-label={title}>
  <h3 class="faint">
    <span class="grow">{title}</span>
    <button class="icon-button" aria-label="Add to {title.toLowerCase()}" title="Add one" onclick={add}>
      <Plus size={13} />
    </button>
  </h3>
  {#each names as name (name)}
    <div role="group" aria-label={name}>
      <div class="part">
        <button
          class="icon-button"
          aria-label="Fields of {name}"
          aria-expanded={open === name}
          onclick={() => (open = open === name ? undefined : name)}
        >
          <ChevronRight size={13} />
        </button>
        <input
          class="input"
          aria-label="Name of {name}"
          value={name}
          spellcheck="false"
          onchange={({ currentTarget }) => rename(name, currentTarget)}
        />
        <button
          class="icon-button"
          aria-label="Remove {name}"
          onclick={() =>
            editor.perform('Remove', (model, revision) => removePart(model, revision, entity.id, collection, name))}
        >
          <X size={13} />
        </button>
      </div>
      {#if open === name}
        {#each groupBy(specs, ({ row, key }) => row ?? key) as [key, row] (key)}
          <FieldRow specs={row.map((spec) => forPart(spec, name))} entities={[entity]} />
        {/each}
      {/if}
    </div>
  {/each}
</section>

<style>
  h3,
  .part {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  h3 {
    padding: 6px 4px 0 12px;
    font-size: 11px;
  }
  .part {
    padding: 2px 4px;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
