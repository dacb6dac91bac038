<script lang="ts">
  import { culpritsAmong, type Reason } from '$lib/runtime/explain';
  import { getBench } from '../../context';

  const { reasons }: { reasons: readonly Reason[] } = $props();
  const { preview } = getBench();
  const culprits = $derived(culpritsAmong(reasons));
</script>

{#snippet sentence({ text, entity, isCulprit }: Reason)}
  {#if entity}
    <button class={{ warning: isCulprit }} onclick={() => (preview.inspected = entity)}>{text}</button>
  {:else}
    <span class="warning">{text}</span>
  {/if}
{/snippet}

{#snippet chain(level: readonly Reason[])}
  <ul>
    {#each level as reason, index (index)}
      <li>
        {@render sentence(reason)}
        {#if reason.because.length > 0}{@render chain(reason.because)}{/if}
      </li>
    {/each}
  </ul>
{/snippet}

<div role="group" aria-label="Reasons">
  {#if culprits.length > 0}
    <p class="culprits" aria-label="Cause" role="note">
      {#each culprits as culprit, index (index)}{@render sentence(culprit)}{/each}
    </p>
  {/if}
  {@render chain(reasons)}
</div>

<style>
  div {
    padding: 0 12px;
    overflow-wrap: anywhere;
    font-variant-numeric: tabular-nums;
  }
  .culprits {
    display: grid;
    gap: 2px;
    margin-bottom: 6px;
    padding: 5px 8px;
    border-radius: var(--radius);
    background: var(--field);
    font-weight: 600;
  }
  li > :global(ul) {
    margin-left: 2px;
    padding-left: 7px;
    border-left: 1px solid var(--line-strong);
  }
  button:hover {
    text-decoration: underline;
  }
</style>
