<!-- What leads to a system or control and what it leads to, as links. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { groupBy } from '$lib/model/maps';
  import { linksAt, nodeOf, type Link } from '$lib/model/wiring';
  import { isEnabled } from '../../commands/command';
  import { WIRING_COMMANDS } from '../../commands/wiring';
  import { getBench } from '../../context';
  import { goToNode } from '../../diagram/nodes';
  import { sortOf } from '../../words';
  import EntityMarks from '../ui/EntityMarks.svelte';

  const { entity }: { entity: Entity } = $props();
  const bench = getBench();
  const { editor } = bench;
  const { circuit } = WIRING_COMMANDS;

  const HEADINGS: readonly [heading: string, type: Link['type'], end: 'from' | 'to'][] = [
    ['Wired from', 'wire', 'from'],
    ['Wired to', 'wire', 'to'],
    ['Reads', 'binding', 'from'],
    ['Read by', 'binding', 'to'],
    ['Hears from', 'event', 'from'],
    ['Heard by', 'event', 'to'],
  ];

  const node = $derived(nodeOf(editor.view, entity));
  const links = $derived(linksAt(editor.view, node));
</script>

{#if isEnabled(circuit, bench)}<button class="link circuit" onclick={() => circuit.run(bench)}>
    {circuit.label}
  </button>{/if}
{#each HEADINGS as [heading, type, end] (heading)}
  {const others = $derived(
    groupBy(
      links.filter((link) => link.type === type && link[end] !== node),
      (link) => link[end],
    ),
  )}
  {#if others.size > 0}
    <div role="group" aria-label={heading}>
      <h3 class="faint">{heading}</h3>
      {#each others as [other, ways] (other.id)}
        {const details = $derived([...new Set(ways.flatMap(({ detail }) => detail || []))])}
        <button class="row" title={sortOf(other)} onclick={() => goToNode(editor, other)}>
          <span class="grow clip link">{other.name}</span>
          <EntityMarks entity={other} withoutChanges />
          <span class="faint clip detail">{details.join(', ') || sortOf(other).toLowerCase()}</span>
        </button>
      {/each}
    </div>
  {/if}
{/each}

<style>
  .circuit {
    margin: 0 12px;
  }
  h3 {
    padding: 10px 12px 2px;
    font-size: 11px;
  }
  .detail {
    max-width: 45%;
    font-size: 11px;
  }
</style>
