<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { signalsOf, unitOf } from '$lib/model/signals';
  import { showReading } from '$lib/runtime/explain';
  import { getBench } from '../../context';

  /** Each row is read anew ten times a second. */
  const MAX_ROWS = 120;

  const { editor, preview } = getBench();
  let filter = $state('');
  const systems = $derived(editor.view.all('system'));
  const found = $derived(
    systems.filter(({ name, kind }) => `${name} ${kind?.label}`.toLowerCase().includes(filter.trim().toLowerCase())),
  );

  /** A kind lists its most telling signal first. */
  function summaryOf(system: Entity): { text: string; look?: string } {
    const { run } = preview.live.timeline;
    const failure = run.partOf(system.id)?.part.failure;
    if (failure) return { text: `failed: ${failure}`, look: 'warning' };
    const [member = '', signal] = Object.entries(system.kind?.signals ?? signalsOf(system))[0] ?? [];
    if (!signal && run.partOf(system.id)) return { text: '' };
    const reading = run.read({ name: system.name, member });
    if (reading === undefined) return { text: 'broken', look: 'error' };
    if (typeof reading === 'boolean' && member)
      return { text: `${reading ? '' : 'not '}${member}`, look: reading ? undefined : 'faint' };
    return {
      text: showReading(reading, signal && unitOf(system, signal)),
      look: reading === false ? 'faint' : undefined,
    };
  }
</script>

<section class="column" aria-label="Systems">
  <div class="heading">
    <h2>Systems</h2>
    {#if systems.length > 0}<input
        class="input"
        type="search"
        aria-label="Filter systems"
        placeholder="Filter"
        bind:value={filter}
      />{/if}
  </div>
  <ul class="scroll">
    {#each found.slice(0, MAX_ROWS) as system (system.id)}
      {const { text, look } = $derived(summaryOf(system))}
      <li aria-label={system.name}>
        <button
          class="row"
          aria-current={preview.inspected === system.id}
          onclick={() => (preview.inspected = system.id)}
        >
          <span class="grow clip">{system.name}</span><span class={look}>{text}</span>
        </button>
      </li>
    {:else}
      <li class="empty">
        {systems.length > 0
          ? 'No system matches.'
          : 'This revision has no systems, so its indicators can follow only the controls.'}
      </li>
    {/each}
    {#if found.length > MAX_ROWS}<li class="empty">Filter to see the other {found.length - MAX_ROWS}.</li>{/if}
  </ul>
</section>

<style>
  section {
    flex: 2 1 0;
    height: auto;
    min-height: 0;
    font-variant-numeric: tabular-nums;
  }
  h2 {
    font: inherit;
  }
  input {
    font-weight: 400;
  }
  .row {
    height: 22px;
  }
</style>
