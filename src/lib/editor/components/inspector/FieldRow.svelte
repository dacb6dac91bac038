<!-- One line of the inspector: a label, one field or a few that belong together, and where their values come from. -->
<script lang="ts">
  import { resetField } from '$lib/model/edits/set';
  import type { Entity } from '$lib/model/entity';
  import type { FieldSpec } from '$lib/model/fields';
  import { getBench } from '../../context';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import FieldInput from './FieldInput.svelte';

  const { specs, entities }: { specs: readonly FieldSpec[]; entities: readonly Entity[] } = $props();
  const { editor } = getBench();

  let fault = $state('');
  const keys = $derived(specs.map(({ key }) => key));
  const label = $derived(specs[0]?.row ?? specs[0]?.label ?? '');
  const reports = $derived(
    entities.length === 1
      ? (editor.reportsHere.get(entities[0]?.id ?? '') ?? []).filter(({ field = '' }) => keys.includes(field))
      : [],
  );

  /** Those that the open revision inherits, and gives a value of its own here. */
  const overridden = $derived.by(() => {
    const { view, revision } = editor;
    return entities.filter(
      ({ id }) => view.creatorOf(id) !== revision?.id && keys.some((key) => view.originOf(id, key) === revision?.id),
    );
  });

  const origin = $derived.by(() => {
    const [entity] = entities;
    const key = keys.find((candidate) => entity?.fields.has(candidate));
    if (!entity || key === undefined) return 'Not set.';
    if (entity.written.has(key))
      return `From ${editor.revisions.get(editor.view.originOf(entity.id, key) ?? '')?.name}.`;
    const template = editor.view.entity(entity.template ?? '');
    return template?.written.has(key) ? `From the template ${template.name}.` : 'The default.';
  });

  function reset(): void {
    editor.perform(`Reset ${label.toLowerCase()}`, (model, revision) =>
      keys.flatMap((key) =>
        resetField(
          model,
          revision,
          overridden.map(({ id }) => id),
          key,
        ),
      ),
    );
  }
</script>

<div class={['field', specs.length > 2 && 'wide']}>
  <span
    class={['clip', overridden.length > 0 ? 'own' : 'muted']}
    title="{keys.join(', ')}: {specs[0]?.help.replaceAll('`', '')}&#10;{origin}"
  >
    {label}
  </span>
  <div class="inputs">
    {#each specs as spec (spec.key)}
      <FieldInput
        {spec}
        {entities}
        isFlagged={reports.some(({ field, severity }) => field === spec.key && severity === 'error')}
        onfault={(text) => (fault = text)}
      />
    {/each}
  </div>
  {#if overridden.length > 0}
    <button class="icon-button" aria-label="Reset {label}" onclick={reset}>
      <ChangeMark change="changed" title="Changed in {editor.revision?.name}. Click to inherit again." />
    </button>
  {/if}
  {#if fault}<p class="error" role="alert">{fault}</p>{/if}
  {#each reports as report, index (index)}<p class={report.severity}>{report.message}</p>{/each}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 78px minmax(0, 1fr) 18px;
    align-items: center;
    gap: 2px;
    padding: 2px 2px 2px 12px;
  }
  .wide > span {
    grid-column: 1 / 4;
    padding-top: 2px;
  }
  .wide .inputs {
    grid-column: 1 / 3;
  }
  .own {
    color: var(--changed);
  }
  .inputs {
    display: flex;
    gap: 4px;
  }
  .icon-button {
    min-width: 0;
  }
  p {
    grid-column: 2 / 4;
    padding: 1px 6px 3px 0;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
</style>
