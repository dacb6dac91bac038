<!-- The named parts of one entity, such as an annunciator's cells: to add, rename, remove and fill in. -->
<script lang="ts">
  import { addPart, removePart, renamePart } from '$lib/model/edits/parts';
  import type { Entity } from '$lib/model/entity';
  import type { FieldSpec } from '$lib/model/fields';
  import { isBelow, splitKey } from '$lib/model/keys';
  import { groupBy } from '$lib/model/maps';
  import { forPart, partsOf } from '$lib/model/parts';
  import { isError } from '$lib/model/problems';
  import { asNumber } from '$lib/model/value';
  import { capitalised } from '$lib/model/words';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import { textOf } from '../../field-text';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import FieldRow from './FieldRow.svelte';

  interface Props {
    entity: Entity;
    collection: string;
    specs: readonly FieldSpec[];
    /** For parts that few have: all that is shown until there is one. */
    invitation?: string;
  }
  const { entity, collection, specs, invitation }: Props = $props();
  const { editor } = getBench();

  const title = $derived(specs[0]?.group ?? capitalised(collection));
  /** Parts that begin with a time, such as steps, are listed as they come. */
  const names = $derived.by(() => {
    const [first] = specs;
    const timeOf = (name: string): number =>
      (first?.unit === 's' && asNumber(entity.fields.get(forPart(first, name).key))) || 0;
    return [...partsOf(entity.fields, collection).keys()].sort((a, b) => timeOf(a) - timeOf(b));
  });
  let open: string | undefined = $state(untrack(() => (names.length === 1 ? names[0] : undefined)));
  // A field also commits as it disappears, and by then the selection or the revision is another.
  const subject = untrack(() => ({ revision: editor.revision?.id, id: entity.id }));

  const partOf = (key = ''): string | undefined => (isBelow(key, collection) ? splitKey(key)[1] : undefined);

  $effect.pre(() => {
    const wanted = editor.wantedField?.entity === entity.id ? partOf(editor.wantedField.key) : undefined;
    if (wanted !== undefined) open = wanted;
  });

  function summaryOf(name: string): string {
    const summaries = specs.flatMap((spec) => {
      const value = entity.fields.get(forPart(spec, name).key);
      return value === undefined ? [] : `${spec.label} ${textOf(spec, value)} ${spec.unit ?? ''}`.trim();
    });
    return summaries.join(' · ');
  }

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

{#if invitation && names.length === 0}
  {#if editor.mayEdit}<button class="faint invitation" onclick={add}>{invitation}</button>{/if}
{:else}
  <section aria-label={title}>
    <h3 class="faint">
      <span class="grow">{title}</span>
      {#if editor.mayEdit}<button
          class="icon-button"
          aria-label="Add to {title.toLowerCase()}"
          title="Add one"
          onclick={add}
        >
          <Plus size={13} />
        </button>{/if}
    </h3>
    {#each names as name (name)}
      {const reports = $derived(
        (editor.reportsHere.get(entity.id) ?? []).filter(({ field }) => partOf(field) === name),
      )}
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
            disabled={!editor.mayEdit}
            spellcheck="false"
            onchange={({ currentTarget }) => rename(name, currentTarget)}
          />
          {#if reports.length > 0}<SeverityIcon severity={reports.some(isError) ? 'error' : 'warning'} />{/if}
          {#if editor.mayEdit}<button
              class="icon-button"
              aria-label="Remove {name}"
              onclick={() =>
                editor.perform('Remove', (model, revision) => removePart(model, revision, entity.id, collection, name))}
            >
              <X size={13} />
            </button>{/if}
        </div>
        {#if open === name}
          {#each groupBy(specs, ({ row, key }) => row ?? key) as [key, row] (key)}
            <FieldRow specs={row.map((spec) => forPart(spec, name))} entities={[entity]} />
          {/each}
        {:else}
          <p class="faint clip" title={summaryOf(name)}>{summaryOf(name)}</p>
        {/if}
      </div>
    {/each}
  </section>
{/if}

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
  p {
    padding: 0 12px 2px 39px;
    font-size: 11px;
  }
  .invitation {
    margin: 8px 12px 0;
    font-size: 11px;
  }
  .invitation:hover {
    color: var(--accent);
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
