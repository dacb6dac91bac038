<!-- What bindings can read of a system. Each signal can be given an indicator on the open panel. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { spellName } from '$lib/model/expression';
  import { signalsOf, spellSignal, unitOf } from '$lib/model/signals';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { indicatorsFor } from '../../indicators';
  import { placeFor } from '../../systems';
  import Menu from '../ui/Menu.svelte';

  const { system }: { system: Entity } = $props();
  const bench = getBench();
  const { editor } = bench;

  const signals = $derived(Object.entries(signalsOf(system)).filter(([each]) => !each || spellName(each) === each));
</script>

{#if signals.length > 0}<h3 class="faint">Signals</h3>{/if}
{#each signals as [member, signal] (member)}
  {const spelt = $derived(spellSignal({ name: system.name, member }))}
  <div class="signal" title="{spelt}: {signal.help.replaceAll('`', '')}">
    <span class="grow clip mono">{member || spelt}</span>
    <span class="faint">{unitOf(system, signal) ?? (signal.type === 'flag' ? 'true or false' : '')}</span>
    <Menu label="Show {spelt} on the panel" look="icon-button" disabled={!editor.panel || signal.type === 'text'}>
      {#snippet button()}
        {#if signal.type === 'flag'}<Lightbulb size={13} />{:else}<Gauge size={13} />{/if}
      {/snippet}
      <p class="caption">Show it on {editor.panel?.name} as</p>
      <!-- Without its supplies, the scale is only a guess. -->
      {#await editor.supplies.fetch(editor.view)?.catch(() => undefined)}
        <p class="caption" role="status">Loading mechanics…</p>
      {:then}
        {#each indicatorsFor(editor.view, system, member, editor.supplies) as item (item.label)}
          <DropdownMenu.Item class="row" onSelect={() => placeFor(bench, item)}>{item.label}</DropdownMenu.Item>
        {/each}
      {/await}
    </Menu>
  </div>
{/each}

<style>
  h3 {
    padding: 10px 12px 0;
    font-size: 11px;
  }
  .signal {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 4px 0 12px;
  }
  .faint {
    font-size: 11px;
  }
</style>
