<!-- Two canvases with one viewport: beside each other, or one over the other. -->
<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import X from '@lucide/svelte/icons/x';
  import { onDestroy } from 'svelte';
  import type { Arrangement, SideName } from '../../comparison.svelte';
  import { getBench } from '../../context';
  import { offerRestore } from '../../history/offer-restore';
  import { roleOf } from '../../words';
  import Canvas from '../Canvas.svelte';

  const { editor, comparison } = getBench();

  /** Slow enough to be safe for people who are sensitive to flicker. */
  const BLINK_MS = 650;
  const SIDES: readonly SideName[] = ['before', 'after'];
  const WHEN: Record<SideName, string> = { before: 'then', after: 'now' };
  const ARRANGEMENTS: readonly [Arrangement, string][] = [
    ['beside', 'Side by side'],
    ['overlaid', 'Overlay'],
    ['blinking', 'Blink'],
  ];

  let blinked: SideName = $state('after');
  const { arrangement, past } = $derived(comparison);
  const revisions = $derived({ before: comparison.other, after: editor.revision });
  const opacity = $derived({ beside: 1, overlaid: comparison.mix, blinking: Number(blinked === 'after') }[arrangement]);

  $effect(() => {
    if (arrangement !== 'blinking') return;
    const timer = setInterval(() => (blinked = blinked === 'after' ? 'before' : 'after'), BLINK_MS);
    return () => clearInterval(timer);
  });

  onDestroy(() => (comparison.past = undefined));

  function choose(side: SideName, select: HTMLSelectElement): void {
    comparison.choose(side, select.value);
    // The arrow keys step through the differences, and a list with the focus would take them.
    if (!select.matches(':focus-visible')) select.blur();
  }
</script>

{#snippet picker(side: SideName, label: string)}
  <select
    class="input"
    aria-label={label}
    value={revisions[side]?.id}
    onchange={({ currentTarget }) => choose(side, currentTarget)}
  >
    {#each editor.revisions.values() as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
{/snippet}

<div class="column">
  <div class="bar" role="toolbar" aria-label="Comparison">
    {#if past}
      {@render picker('after', 'Revision')}
      <span class="since clip muted" title={past.title}>since {past.title}</span>
      <button
        class="icon-button"
        aria-label="Stop comparing"
        title="Stop comparing (C)"
        onclick={() => (editor.mode = 'edit')}
      >
        <X size={14} />
      </button>
      {#if editor.mayEdit}<button class="button" onclick={() => offerRestore(editor, past)}>Restore…</button>{/if}
    {:else}
      {@render picker('before', 'First revision')}
      <button
        class="icon-button"
        aria-label="Swap the two"
        title="Swap the two"
        onclick={() => comparison.choose('before', editor.revision?.id ?? '')}
      >
        <ArrowLeftRight size={14} />
      </button>
      {@render picker('after', 'Second revision')}
    {/if}
    <span class="grow"></span>
    {#if arrangement === 'overlaid'}
      <input type="range" aria-label="Share of the second revision" max="1" step="0.05" bind:value={comparison.mix} />
    {/if}
    <div class="segments" role="group" aria-label="Arrangement">
      {#each ARRANGEMENTS as [name, label] (name)}
        <button aria-pressed={arrangement === name} onclick={() => (comparison.arrangement = name)}>{label}</button>
      {/each}
    </div>
  </div>

  <div class={['sides', arrangement]}>
    {#each SIDES as side (side)}
      {const revision = $derived(revisions[side])}
      {const name = $derived((revision ?? editor.revision)?.name)}
      <div class="side" style:opacity={side === 'after' ? opacity : 1}>
        <Canvas subject={comparison.sides[side]} label="Canvas of {name}{past ? ` ${WHEN[side]}` : ''}" />
        {#if past && !revision}
          <p class="absent muted">{name} did not exist then.</p>
        {:else if !comparison.panels[side]}
          <p class="absent muted">{name} {past && side === 'before' ? 'had' : 'has'} no such panel.</p>
        {/if}
        {#if revision && arrangement !== 'overlaid'}
          <p class="name">{name} <span class="faint">{past ? WHEN[side] : roleOf(revision)}</span></p>
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 38px;
    padding: 0 8px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  select {
    flex: 0 1 170px;
  }
  .since {
    padding-left: 4px;
  }
  input {
    flex: 0 1 110px;
    min-width: 40px;
    margin-right: 6px;
  }
  .sides {
    display: grid;
    flex: 1;
    gap: 2px;
    background: var(--line-strong);
  }
  .beside {
    grid-template-columns: 1fr 1fr;
  }
  .side {
    position: relative;
    background: var(--canvas);
  }
  .sides:not(.beside) .side {
    grid-area: 1 / 1;
  }
  p {
    position: absolute;
    pointer-events: none;
  }
  .name {
    top: 8px;
    left: 8px;
    padding: 2px 8px;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
    font-weight: 600;
  }
  .absent {
    top: 45%;
    width: 100%;
    text-align: center;
  }
</style>
