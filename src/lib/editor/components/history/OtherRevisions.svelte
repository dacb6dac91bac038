<!-- In a comparison with the past: what else has changed, besides the revision that is shown. -->
<script lang="ts">
  import { revisionsChanged } from '$lib/model/since';
  import { getBench } from '../../context';
  import type { Past } from '../../history/points';
  import ChangeMark from '../ui/ChangeMark.svelte';

  const { past }: { past: Past } = $props();
  const { editor } = getBench();

  const WORDS = { added: 'new since', changed: 'differs', removed: 'deleted since' } as const;
  const others = $derived(
    revisionsChanged(past.model, editor.view.model).filter(({ revision }) => revision.id !== editor.revision?.id),
  );
</script>

{#if editor.revisions.size > 1 || others.length > 0}
  <section aria-label="Other revisions">
    <h3 class="faint">{others.length > 0 ? 'Other revisions that differ' : 'No other revision differs.'}</h3>
    {#each others as { revision: { id, name }, change } (id)}
      <button class="row" disabled={change === 'removed'} onclick={() => editor.go({ revision: id })}>
        <ChangeMark {change} title="" /><span class="grow clip">{name}</span><span class="faint">{WORDS[change]}</span>
      </button>
    {/each}
  </section>
{/if}

<style>
  section {
    flex: none;
    max-height: 35%;
    padding-bottom: 4px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }
  h3 {
    padding: 8px 12px 2px;
    font-size: 11px;
  }
</style>
