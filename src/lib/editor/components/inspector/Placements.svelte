<!-- The other places where the control of an object or a hotspot is shown. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { COCKPIT_COMMANDS } from '../../commands/cockpit';
  import { isEnabled } from '../../commands/command';
  import { getBench } from '../../context';
  import { hotspotsFor, jumpTo } from '../../jump';

  const { object }: { object: Entity } = $props();
  const bench = getBench();
  const { editor } = bench;
  const { hotspotFor } = COCKPIT_COMMANDS;

  const others = $derived(editor.view.placementsOf(object.control ?? '').filter(({ id }) => id !== object.id));
  const hotspots = $derived(hotspotsFor(editor.view, object.control).filter(({ id }) => id !== object.id));
</script>

{#if others.length > 0}
  <h3 class="faint">Also placed on</h3>
  {#each others as other (other.id)}
    <button class="row" onclick={() => jumpTo(editor, editor.revision?.id ?? '', other.id)}>
      <span class="grow clip">{editor.view.nameOf(other.panel ?? '')}</span>
      <span class="faint">{other.fields.get('pos2d.x')}, {other.fields.get('pos2d.y')}</span>
    </button>
  {/each}
{/if}

{#if hotspots.length > 0}
  <h3 class="faint">Hotspots</h3>
  {#each hotspots as hotspot (hotspot.id)}
    <button class="row" onclick={() => jumpTo(editor, editor.revision?.id ?? '', hotspot.id)}>
      <span class="grow clip">{hotspot.name}</span>
      <span class="faint">in {hotspot.fields.get('cockpit')}</span>
    </button>
  {/each}
{/if}
{#if hotspots.length === 0 && isEnabled(hotspotFor, bench)}
  <button class="link" onclick={() => hotspotFor.run(bench)}>{hotspotFor.label}</button>
{/if}

<style>
  .link {
    margin: 10px 12px 0;
  }
  h3 {
    padding: 10px 12px 2px;
    font-size: 11px;
  }
</style>
