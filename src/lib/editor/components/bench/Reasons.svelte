<script lang="ts">
  import { culpritsAmong, type Reason } from '$lib/runtime/explain';
  import { getBench } from '../../context';

  /** Further down, only what leads to a culprit is shown. */
  const OPEN_DEPTH = 1;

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

{#snippet chain(level: readonly Reason[], depth: number)}
  <ul>
    {#each level as reason, index (index)}
      <li>
        {@render sentence(reason)}
        {#if culpritsAmong(reason.because).length > 0 || (depth < OPEN_DEPTH && reason.because.length > 0)}
          {@render chain(reason.because, depth + 1)}
        {:else if reason.because.length > 0}
          <span class="faint" title="Click the line to go on from there">…</span>
        {/if}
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
  <!-- A chain of nothing but culprits would only say them again. -->
  {#if reasons.some(({ isCulprit, because }) => !isCulprit || because.length > 0)}{@render chain(reasons, 0)}{/if}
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
