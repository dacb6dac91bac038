<!-- What the run says, in the inspector's place. -->
<script lang="ts">
  import { catalog } from '$lib/catalog';
  import type { Entity } from '$lib/model/entity';
  import type { Reading } from '$lib/runtime/evaluate';
  import { getBench } from '../../context';

  const { editor, preview } = getBench();

  const control = $derived(editor.view.entity(editor.view.entity(preview.inspected ?? '')?.control ?? ''));
  const systems = $derived(editor.view.all('system'));

  function show(reading: Reading): string {
    if (reading === undefined) return 'broken';
    if (reading === '') return '–';
    return typeof reading === 'number' ? String(Number(reading.toFixed(2)) || 0) : String(reading);
  }

  /** The bare name is in the heading. */
  function membersOf({ type, kind, fields }: Entity): [member: string, help: string][] {
    const idle = type === 'control' ? catalog.controls.get(kind?.name ?? '')?.idleSignals?.(fields) : undefined;
    return Object.entries(kind?.signals ?? {})
      .map(([member, { help }]): [string, string] => [member, help])
      .filter(([member]) => member !== '' && !idle?.includes(member));
  }

  function read({ name }: Entity, member: string): Reading {
    void preview.ticks;
    return preview.run.read({ name, member });
  }
</script>

{#snippet signals(entity: Entity)}
  <dl>
    {#each membersOf(entity) as [member, help] (member)}
      {const reading = $derived(read(entity, member))}
      <div>
        {#if typeof reading === 'boolean'}
          <dt class={reading ? 'on' : 'faint off'} title={help}>{member}</dt>
          <dd hidden>{reading}</dd>
        {:else}
          <dt class="faint" title={help}>{member}</dt>
          <dd class={{ error: reading === undefined }}>{show(reading)}</dd>
        {/if}
      </div>
    {/each}
  </dl>
{/snippet}

<aside class="column" aria-label="Readout">
  <section class="control" aria-label="control">
    {#if control?.kind}
      <h2 class="heading">
        <span class="grow clip">{control.name}</span>
        {#if '' in control.kind.signals}<output aria-label="State">{show(read(control, ''))}</output>{/if}
      </h2>
      <p class="muted">{control.kind.label}. {control.kind.help}</p>
      {@render signals(control)}
    {:else}
      <h2 class="heading">Preview</h2>
      <p class="muted">Work the controls as in the simulator. Nothing that you do here is saved, or seen by others.</p>
    {/if}
  </section>
  <h2 class="heading">Systems</h2>
  <!-- It scrolls, so the keyboard has to reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <ul class="scroll" aria-label="Systems" tabindex="0">
    {#each systems as system (system.id)}
      <li aria-label={system.name}>
        <span class="clip">{system.name}</span>
        {@render signals(system)}
      </li>
    {:else}
      <li class="empty">This revision has no systems, so its indicators can follow only the controls.</li>
    {/each}
  </ul>
</aside>

<style>
  .control {
    flex: none;
    min-height: 140px;
    border-bottom: 1px solid var(--line);
  }
  .control p,
  .control dl {
    padding: 0 12px 10px;
  }
  output {
    padding-right: 6px;
    color: var(--accent);
    font-variant-numeric: tabular-nums;
  }
  li:not(.empty) {
    display: grid;
    padding: 4px 12px;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0 4px;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  dl div {
    display: flex;
    gap: 4px;
  }
  dd {
    min-width: 38px;
  }
  .on,
  .off {
    margin-right: 8px;
  }
  .on {
    color: var(--added);
  }
  .off {
    text-decoration: line-through;
  }
</style>
