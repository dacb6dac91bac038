<!-- One line of the inspector: a label, one field or a few that belong together, and where their values come from. -->
<script lang="ts">
  import type { Report } from '$lib/model/checks/checker';
  import type { Entity } from '$lib/model/entity';
  import { PORTS, type FieldSpec } from '$lib/model/fields';
  import { isEnabled } from '../../commands/command';
  import { getBench } from '../../context';
  import { workerFor } from '../../indicators';
  import { originOf } from '../../origin';
  import { placeFor } from '../../systems';
  import FieldInput from './FieldInput.svelte';
  import FieldOrigin from './FieldOrigin.svelte';

  const { specs, entities }: { specs: readonly FieldSpec[]; entities: readonly Entity[] } = $props();
  const bench = getBench();
  const { editor } = bench;

  let fault = $state('');
  const keys = $derived(specs.map(({ key }) => key));
  const label = $derived(specs[0]?.row ?? specs[0]?.label ?? '');
  const reports = $derived(
    entities.length === 1
      ? (editor.reportsHere.get(entities[0]?.id ?? '') ?? []).filter(({ field = '' }) => keys.includes(field))
      : [],
  );

  const tools = $derived(
    bench.commands.filter(
      (command) => specs.some((spec) => command.serves?.(spec, entities)) && isEnabled(command, bench),
    ),
  );
  /** A system that nothing works yet can have its control made on the spot. */
  const worker = $derived.by(() => {
    const [[spec], [only, other]] = [specs, entities];
    const isOpen = spec?.refersTo === 'control' && only?.type === 'system' && !other && !only.fields.has(spec.key);
    return isOpen && editor.panel && editor.mayEdit ? workerFor(only, spec) : undefined;
  });
  const origin = $derived(originOf(editor.view, entities, keys));

  /** A remedy is written for the files, so only a binding's applies here as it stands. */
  function sentenceOf({ code, message, remedy }: Report): string {
    const [spec] = specs;
    if (code === 'missing-key' && spec?.port) return `Choose ${PORTS[spec.port]}.`;
    return code !== 'missing-key' && spec?.type === 'expression' ? `${message} ${remedy}` : message;
  }
</script>

<div class={['field', specs.length > 2 && 'wide']}>
  <span
    class={['clip', origin.overridden.length > 0 ? 'own' : 'muted']}
    title="{keys.join(', ')}: {specs[0]?.help.replaceAll('`', '')}&#10;{origin.sentence}"
  >
    {label}
  </span>
  <fieldset class="inputs" role="none" disabled={!editor.mayEdit}>
    {#each specs as spec (spec.key)}
      <FieldInput
        {spec}
        {entities}
        isFlagged={reports.some(({ field, severity }) => field === spec.key && severity === 'error')}
        onfault={(text) => (fault = text)}
      />
    {/each}
  </fieldset>
  <FieldOrigin {origin} {label} {keys} />
  {#if tools.length > 0}
    <p class="tools">
      {#each tools as tool (tool)}<button class="link" onclick={() => tool.run(bench)}>{tool.label}</button>{/each}
    </p>
  {/if}
  {#if worker}
    <p class="tools">
      <button class="link" onclick={() => placeFor(bench, worker, specs[0])}>
        Put a new {worker.label.toLowerCase()} on {editor.panel?.name}
      </button>
    </p>
  {/if}
  {#if fault}<p class="error" role="alert">{fault}</p>{/if}
  {#each reports as report, index (index)}<p class={report.severity}>{sentenceOf(report)}</p>{/each}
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
  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    padding-left: 8px;
  }
  .own {
    color: var(--changed);
  }
  .inputs {
    display: flex;
    gap: 4px;
  }
  p {
    grid-column: 2 / 4;
    padding: 1px 6px 3px 0;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
</style>
