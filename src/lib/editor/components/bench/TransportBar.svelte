<script lang="ts">
  import { SPEEDS } from '$lib/runtime/transport';
  import Rewind from '@lucide/svelte/icons/rewind';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import { clockText } from '../../bench/clock-text';
  import { PREVIEW_COMMANDS } from '../../commands/preview';
  import { getBench } from '../../context';
  import CommandButton from '../ui/CommandButton.svelte';
  import PauseButton from './PauseButton.svelte';

  const bench = getBench();
  const { preview } = bench;
  const now = $derived(preview.live.timeline.run.steps);
  const [earliest, latest] = $derived(preview.live.timeline.span);

  /** A seek plays the past again, so a drag asks for only one in each frame. */
  let wanted: number | undefined;
  function seek(step: number): void {
    if (!preview.transport.isPaused) preview.order({ type: 'pause' });
    if (wanted === undefined) {
      requestAnimationFrame(() => {
        preview.order({ type: 'seek', step: wanted ?? step });
        wanted = undefined;
      });
    }
    wanted = step;
  }
</script>

<div role="toolbar" aria-label="Run">
  <CommandButton command={PREVIEW_COMMANDS.rewind}><Rewind size={14} /></CommandButton>
  <PauseButton />
  <CommandButton command={PREVIEW_COMMANDS.step}><StepForward size={14} /></CommandButton>
  <select
    class="input"
    aria-label="Speed"
    bind:value={() => preview.live.speed, (speed) => preview.order({ type: 'speed', speed })}
  >
    {#each SPEEDS as speed (speed)}<option value={speed}>{speed}×</option>{/each}
  </select>
  <span role="timer" aria-label="Time">{clockText(now)}</span>
  <input
    class="grow"
    type="range"
    aria-label="Rewind"
    aria-valuetext={clockText(now)}
    min={earliest}
    max={latest}
    value={now}
    onpointerdown={() => preview.order({ type: 'pause' })}
    oninput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
  />
  {#if !preview.keepsUp}<span class="warning">Slower than asked</span>{/if}
  <button class="button" title={PREVIEW_COMMANDS.scenario.label} onclick={() => PREVIEW_COMMANDS.scenario.run(bench)}>
    Saved flight…
  </button>
  {#if bench.editor.mayEdit}<button class="button" onclick={() => PREVIEW_COMMANDS.record.run(bench)}>
      {PREVIEW_COMMANDS.record.label}
    </button>{/if}
</div>

<style>
  div {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    padding: 4px 8px;
    border-bottom: 1px solid var(--line);
  }
  select {
    width: 64px;
  }
  [role='timer'] {
    min-width: 60px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  [type='range'] {
    margin: 0 8px;
  }
</style>
