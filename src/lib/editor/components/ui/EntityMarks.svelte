<!-- Whether an entity has problems, and whether the open revision adds, changes or removes it. -->
<script lang="ts">
  import { entryTypeOf } from '$lib/model/address';
  import type { Entity } from '$lib/model/entity';
  import { capitalised } from '$lib/model/words';
  import { CHANGE_OF_ENTRY } from '../../change-signs';
  import { getBench } from '../../context';
  import ChangeMark from './ChangeMark.svelte';
  import SeverityIcon from './SeverityIcon.svelte';

  const { entity, withoutChanges }: { entity: Entity; withoutChanges?: boolean } = $props();
  const { editor } = getBench();

  const ids = $derived([entity.id, entity.control ?? '']);
  const severities = $derived(ids.flatMap((id) => editor.reportsHere.get(id) ?? []).map(({ severity }) => severity));
  const entry = $derived.by(() => {
    const { view, revision } = editor;
    const records = revision && !revision.isRoot ? ids.flatMap((id) => view.model.record(revision.id, id) ?? []) : [];
    return records.map(entryTypeOf).find((type) => type);
  });
</script>

{#if severities.length > 0}<SeverityIcon severity={severities.includes('error') ? 'error' : 'warning'} />{/if}
{#if entry && !withoutChanges}
  <ChangeMark
    change={CHANGE_OF_ENTRY[entry]}
    title="{capitalised(CHANGE_OF_ENTRY[entry])} in {editor.revision?.name}"
  />
{/if}
