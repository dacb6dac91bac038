<!-- The cockpit's click area under the pointer, and what Orbiter would pass to the vessel for it. -->
<script lang="ts">
  import type { InCockpit } from '../../preview.svelte';

  const { hit, help }: InCockpit = $props();
  const isSphere = $derived(hit?.area.shape.type === 'sphere');
</script>

<section class="scroll" aria-label="Click area">
  <h2 class="heading">
    <span class="grow clip">{hit?.area.holder.name ?? 'Click area'}</span>
    {#if hit}
      <span class="clip muted">
        {hit.area.pin === undefined ? (isSphere ? 'Sphere' : 'Quadrilateral') : `Pinned by ${hit.area.pin}`}
      </span>
    {/if}
  </h2>
  {#if hit}
    <p>
      <span class="muted">Orbiter passes</span>
      {isSphere ? `x ${hit.x.toFixed(4)} m from the centre` : `x ${hit.x.toFixed(3)}, y ${hit.y.toFixed(3)}`}
    </p>
    {#if help}<p class="muted">{help}</p>{/if}
  {:else}
    <p class="muted">Point at one to see what Orbiter passes to the vessel.</p>
  {/if}
</section>

<style>
  /* What is below must not jump as the pointer moves. */
  section {
    flex: 0 0 124px;
    border-bottom: 1px solid var(--line);
  }
  p {
    margin: 0 12px 4px;
    font-variant-numeric: tabular-nums;
  }
</style>
