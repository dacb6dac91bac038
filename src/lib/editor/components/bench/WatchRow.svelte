<script lang="ts">
  import { positionsOf } from '$lib/model/positions';
  import { signalOf, spellSignal, unitOf } from '$lib/model/signals';
  import { showReading } from '$lib/runtime/explain';
  import Flag from '@lucide/svelte/icons/flag';
  import Lock from '@lucide/svelte/icons/lock';
  import X from '@lucide/svelte/icons/x';
  import { clockText } from '../../bench/clock-text';
  import { TRACE_BOX, traceOf } from '../../bench/trace';
  import type { Watch } from '../../bench/watches.svelte';
  import { isSimulating } from '../../commands/preview';
  import { getBench } from '../../context';
  import ValueInput from './ValueInput.svelte';

  const { watch, steps }: { watch: Watch; steps: readonly [number, number] } = $props();
  const bench = getBench();
  const { editor, preview, watches } = bench;

  const source = $derived(editor.view.entity(watch.source));
  const signal = $derived({ name: source?.name ?? '', member: watch.member });
  const spec = $derived(signalOf(source, watch.member));
  const unit = $derived(source && spec && unitOf(source, spec));
  const name = $derived(spellSignal(signal));
  const reading = $derived(preview.live.timeline.run.read(signal));
  const override = $derived(
    [...preview.live.timeline.run.overrides].find(
      (each) => each.source === watch.source && each.member === watch.member,
    ),
  );
  const isForced = $derived(override !== undefined && override.freshUntil === undefined);
  const isStale = $derived((override?.freshUntil ?? Infinity) < preview.live.timeline.run.steps);
  const trace = $derived(traceOf(watch.readings, watch.start, steps, preview.live.timeline.span[1]));
  const percentAt = (step: number): string => `${(100 * (step - steps[0])) / (steps[1] - steps[0])}%`;
  const expected = $derived(
    preview.live.timeline.deeds.filter((deed) => deed.steps.some((step) => 'expect' in step && step.expect === name)),
  );

  function toggleForce(): void {
    const rest = { flag: false, text: '', number: 0, any: 0 }[spec?.type ?? 'any'];
    const value = typeof reading === 'number' ? Number(showReading(reading)) : (reading ?? rest);
    preview.order({ type: 'force', signal, value: isForced ? undefined : value });
  }

  function expectNow(): void {
    preview.order({ type: 'expect', signals: [signal] });
    editor.tell(
      `A case of this run will expect ${name} to be ${showReading(reading, unit)} at ${clockText(preview.run.steps)}.`,
    );
  }

  function remove(): void {
    if (isForced) toggleForce();
    watches.remove(watch.source, watch.member);
  }

  function seek({ clientX, currentTarget }: MouseEvent & { currentTarget: Element }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const step = Math.round(steps[0] + ((clientX - left) / width) * (steps[1] - steps[0]));
    if (isSimulating(bench)) preview.order({ type: 'seek', step: Math.max(0, step) });
  }
</script>

<div class={['watch', isForced && 'forced']} role="group" aria-label={name}>
  <span class="clip" title={spec?.help}>{name}</span>
  {#if isForced && reading !== undefined}
    <ValueInput
      label="Forced value"
      value={reading}
      choices={watch.member === '' ? positionsOf(source?.fields) : []}
      onchange={(value) => preview.order({ type: 'force', signal, value })}
    />
  {:else}
    <span class={['value clip', { error: reading === undefined, warning: isStale }]}>
      {showReading(reading, unit)}{isStale ? ', stale' : ''}
    </span>
  {/if}
  <span class="tools">
    {#if isSimulating(bench)}
      <button
        class="icon-button"
        aria-label="Force"
        aria-pressed={isForced}
        title="Force: bindings read the value that you give"
        onclick={toggleForce}
      >
        <Lock size={13} />
      </button>
      <button
        class="icon-button"
        aria-label="Expect this"
        title="Have a case of this run expect this value at this moment"
        disabled={reading === undefined}
        onclick={expectNow}
      >
        <Flag size={13} />
      </button>
    {/if}
    <button class="icon-button" aria-label="Stop watching" title="Stop watching" onclick={remove}>
      <X size={13} />
    </button>
  </span>
  <!-- The slider above does the same by keyboard. -->
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
  <div class="plot" role="img" aria-label="Plot of {name}" onclick={seek}>
    <svg viewBox="0 0 {TRACE_BOX.width} {TRACE_BOX.height}" preserveAspectRatio="none"><path d={trace.path} /></svg>
    {#each trace.stretches as { text, from, to }, index (index)}
      <span class="stretch clip" style:left="{100 * from}%" style:width="{100 * (to - from)}%">{text}</span>
    {/each}
    {#each expected as { step }, index (index)}<i class="expected" style:left={percentAt(step)}></i>{/each}
    <i style:left={percentAt(preview.live.timeline.run.steps)}></i>
  </div>
  <span class="range faint">
    {#each trace.range?.toReversed() ?? [] as end, index (index)}<span class="clip">{showReading(end)}</span>{/each}
  </span>
</div>

<style>
  .watch {
    display: grid;
    grid-template-columns: minmax(90px, 190px) 96px auto minmax(60px, 1fr) 52px;
    align-items: center;
    gap: 6px;
    height: 32px;
    padding: 0 4px 0 12px;
    border-bottom: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
  }
  .forced {
    box-shadow: inset 2px 0 var(--warning);
  }
  .forced [aria-pressed='true'] {
    color: var(--warning);
  }
  .value {
    text-align: right;
  }
  .tools {
    display: flex;
  }
  .plot {
    position: relative;
    height: 100%;
    overflow: hidden;
  }
  svg {
    position: absolute;
    inset: 4px 0;
    width: 100%;
    height: calc(100% - 8px);
    overflow: visible;
  }
  path {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
  .stretch {
    position: absolute;
    top: 6px;
    border-left: 1.5px solid var(--accent);
    background: var(--accent-soft);
    font-size: 11px;
    line-height: 19px;
    text-indent: 4px;
  }
  i {
    position: absolute;
    inset-block: 0;
    margin-left: -1px;
    border-left: 1px solid var(--faint);
  }
  .expected {
    border-left: 2px dotted var(--added);
  }
  .range {
    display: grid;
    font-size: 10px;
    line-height: 13px;
  }
</style>
