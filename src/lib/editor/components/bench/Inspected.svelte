<!-- One control, widget or system in the run. -->
<script lang="ts">
  import { catalog } from '$lib/catalog';
  import type { Kind } from '$lib/model/catalog';
  import type { Entity } from '$lib/model/entity';
  import type { Reading } from '$lib/model/evaluate';
  import { positionsOf } from '$lib/model/positions';
  import { bindingsOf, signalsOf, unitOf } from '$lib/model/signals';
  import { explain, showReading } from '$lib/runtime/explain';
  import Eye from '@lucide/svelte/icons/chart-line';
  import { isSimulating } from '../../commands/preview';
  import { getBench } from '../../context';
  import Reasons from './Reasons.svelte';
  import ValueInput from './ValueInput.svelte';

  const { entity, kind }: { entity: Entity; kind: Kind } = $props();
  const bench = getBench();
  const { editor, preview, watches } = bench;

  const controlKind = $derived(entity.type === 'control' ? catalog.controls.get(kind.name) : undefined);
  const failures = $derived(
    Object.entries((entity.type === 'system' && catalog.systems.get(kind.name)?.failures) || {}),
  );
  const signals = $derived.by(() => {
    const idle = controlKind?.idleSignals?.(entity.fields) ?? [];
    return Object.entries(entity.type === 'object' ? {} : signalsOf(entity)).filter(
      ([member]) => !idle.includes(member),
    );
  });
  /** An indicator with a binding would jump straight back. */
  const isWorkable = $derived(
    !!controlKind && isSimulating(bench) && !bindingsOf(entity).some(({ spec }) => spec.key === controlKind.input?.key),
  );
  const reasons = $derived(explain(preview.live.timeline.run, entity));
  const read = (member: string): Reading => preview.live.timeline.run.read({ name: entity.name, member });

  function toggleWatch(member: string): void {
    if (watches.has(entity.id, member)) return watches.remove(entity.id, member);
    watches.add(entity.id, member);
    editor.drawer = 'bench';
  }
</script>

<h2 class="heading">
  <span class="grow clip">{entity.name}</span>
  {#if signals.some(([member]) => member === '')}<output aria-label="State" aria-live="off">
      {showReading(read(''))}
    </output>{/if}
</h2>
<p class="muted">{kind.label}. {kind.help.replaceAll('`', '')}</p>

{#snippet why()}
  {#if reasons.length > 0}
    <h3 class="heading">{read('lit') === false ? 'Why is this dark?' : 'Why is it so?'}</h3>
    <Reasons {reasons} />
  {/if}
{/snippet}

<!-- Of an indicator one asks why. A system is looked at to plot it, or to make it fail. -->
{#if entity.type !== 'system'}{@render why()}{/if}

{#if signals.length > 0}<h3 class="heading">Signals</h3>{/if}
{#each signals as [member, signal] (member)}
  {const reading = $derived(read(member))}
  {const label = $derived(member || (signal.type === 'text' ? 'position' : 'value'))}
  <div class="line">
    <span class="clip muted" title={signal.help}>{label}</span>
    {#if signal.isSettable && isWorkable && reading !== undefined}
      <ValueInput
        label="Set {label}"
        value={reading}
        choices={member === '' ? positionsOf(entity.fields) : []}
        onchange={(value) =>
          preview.order({ type: 'set', settings: [{ signal: { name: entity.name, member }, value }] })}
      />
    {:else}
      <span class={['clip value', { error: reading === undefined }]}>
        {showReading(reading, unitOf(entity, signal))}
      </span>
    {/if}
    <button
      class="icon-button"
      aria-label="Watch {label}"
      aria-pressed={watches.has(entity.id, member)}
      title="Plot or force it on the bench"
      onclick={() => toggleWatch(member)}
    >
      <Eye size={13} />
    </button>
  </div>
{/each}

{#if failures.length > 0 && isSimulating(bench)}
  <label class="line failure">
    <span class="muted">Failure</span>
    <select
      class="input"
      bind:value={
        () => preview.live.timeline.run.partOf(entity.id)?.part.failure ?? '',
        (failure) => preview.order({ type: 'fail', system: entity.id, failure: failure || undefined })
      }
    >
      <option value="">none</option>
      {#each failures as [name, effect] (name)}<option value={name}>{name}: {effect}</option>{/each}
    </select>
  </label>
{/if}

{#if entity.type === 'system'}{@render why()}{/if}

<style>
  p {
    padding: 0 12px;
  }
  output {
    padding-right: 6px;
    color: var(--accent);
    font-variant-numeric: tabular-nums;
  }
  .line {
    display: grid;
    grid-template-columns: 90px minmax(0, 1fr) var(--row);
    align-items: center;
    gap: 4px;
    padding: 0 6px 0 12px;
    font-variant-numeric: tabular-nums;
  }
  .value {
    padding-left: 7px;
  }
  .failure {
    margin: 6px 0 10px;
  }
</style>
