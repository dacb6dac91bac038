<!-- The fields that some entities have in common, laid out from their definitions alone. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import type { FieldSpec } from '$lib/model/fields';
  import { groupBy } from '$lib/model/maps';
  import { collectionOf } from '$lib/model/parts';
  import { SEND } from '$lib/model/send-fields';
  import { asText, showValue } from '$lib/model/value';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import FieldRow from './FieldRow.svelte';
  import PartList from './PartList.svelte';

  const { entities }: { entities: readonly Entity[] } = $props();
  const { editor } = getBench();

  /** These come last, and are folded until something in them is set. */
  const RARE_GROUPS = ['Layout', 'Orbiter'];
  const LAST_GROUPS = ['Links', ...RARE_GROUPS];

  /** A template can have any key at all. Those of the things that it seems to be for are enough to choose from. */
  const usable = $derived.by(() => {
    const [template] = entities;
    if (template?.type !== 'template') return undefined;
    const { catalog } = editor.model;
    const kind = asText(template.fields.get('kind')) ?? '';
    if (catalog.systems.has(kind)) return catalog.fieldsOf('system', catalog.systems.get(kind));
    if (template.fields.has('camera_direction')) return catalog.fieldsOf('panel');
    return catalog.fieldsOf('object', catalog.controls.get(kind), true);
  });

  function isShown({ key, type, needs, refersTo, port, required }: FieldSpec): boolean {
    if (key === 'name') return entities.length === 1;
    if (!entities.every(({ specs }) => specs.has(key))) return false;
    if (entities.some(({ fields }) => fields.has(key))) return true;
    if (usable && !usable.has(key)) return false;
    if (needs) return entities.every(({ fields }) => fields.has(needs));
    if (refersTo === 'template') return editor.view.all(refersTo).length > 0;
    if (port && !required && entities[0]?.type === 'object')
      return editor.view.all('system').some(({ kind }) => kind?.ports?.includes(port));
    // A placement of a control has that control's kind.
    return type !== 'kind' || !entities.some(({ control }) => control);
  }

  const byCollection = $derived(groupBy(entities[0]?.specs.values() ?? [], collectionOf));
  const specs = $derived((byCollection.get(undefined) ?? []).filter(isShown));
  const groups = $derived(
    [...groupBy(specs, ({ group }) => group ?? '')].sort(([a], [b]) => LAST_GROUPS.indexOf(a) - LAST_GROUPS.indexOf(b)),
  );
  const unknown = $derived(
    entities.length === 1 ? [...(entities[0]?.written ?? [])].filter(([key]) => !entities[0]?.specs.has(key)) : [],
  );

  function isAnySet(members: readonly FieldSpec[]): boolean {
    return members.some(({ key }) => entities.some(({ fields }) => fields.has(key)));
  }
</script>

{#snippet rows(members: readonly FieldSpec[])}
  {#each groupBy(members, ({ row, key }) => row ?? key) as [name, row] (name)}
    <FieldRow specs={row} {entities} />
  {/each}
{/snippet}

{#each groups as [group, members] (group)}
  {#if RARE_GROUPS.includes(group)}
    <!-- As an attribute, `open` would be set again by each edit, and fold the group that is being filled in. -->
    <details {@attach (details) => void (details.open = untrack(() => isAnySet(members)))}>
      <summary class="faint">{group}</summary>
      {@render rows(members)}
    </details>
  {:else}
    {#if group}<h3 class="faint">{group}</h3>{/if}
    {@render rows(members)}
  {/if}
{/each}

{#if entities.length === 1 && entities[0]}
  {#each [...byCollection].sort(([a], [b]) => Number(a === SEND) - Number(b === SEND)) as [collection, members] (collection)}
    {#if collection && members.some(({ key }) => usable?.has(key) ?? true)}<PartList
        entity={entities[0]}
        {collection}
        specs={members}
        invitation={collection === SEND ? 'Send an event…' : undefined}
      />{/if}
  {/each}
{/if}

{#if unknown.length > 0}
  <h3 class="faint">Unknown keys, kept as they are</h3>
  {#each unknown as [key, value] (key)}<p class="mono muted clip" title={showValue(value)}>
      {key} = {showValue(value)}
    </p>{/each}
{/if}

<style>
  h3,
  summary {
    padding: 12px 12px 3px;
    font-size: 11px;
  }
  p {
    padding: 2px 12px;
  }
</style>
