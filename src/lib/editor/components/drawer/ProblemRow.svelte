<script lang="ts">
  import type { Diagnosis, Location } from '$lib/model/problems';
  import type { Snippet } from 'svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  interface Props {
    problem: Diagnosis;
    location?: Location;
    revisions: readonly string[];
    /** Goes to the cause. A fault in a file's text has none on the canvas. */
    jump?: () => void;
    children?: Snippet;
  }
  const { problem, location, revisions, jump, children }: Props = $props();
</script>

{#snippet text()}
  <span class="icon"><SeverityIcon severity={problem.severity} /></span>
  <span class="grow">
    {problem.message} <span class="muted">{problem.remedy}</span>
    <span class="where faint">
      <span class="mono">{problem.code}</span>
      {#if location}<span class="mono">{location.file}:{location.line}:{location.column}</span>{/if}
      {#if revisions.length > 0}<span>in {revisions.join(', ')}</span>{/if}
    </span>
  </span>
{/snippet}

<li>
  {#if jump}<button type="button" class="text" onclick={jump}>{@render text()}</button>{:else}<div class="text">
      {@render text()}
    </div>{/if}
  {#if children}<div class="fixes">{@render children()}</div>{/if}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    gap: 6px;
    padding-right: 12px;
    border-bottom: 1px solid var(--line);
  }
  li:has(button.text:hover) {
    background: var(--hover);
  }
  .text {
    display: flex;
    flex: 1;
    gap: 8px;
    min-width: 0;
    padding: 6px 12px;
    overflow-wrap: anywhere;
  }
  .fixes {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 4px 6px;
    max-width: 55%;
    padding: 4px 0;
  }
  .icon {
    padding-top: 2px;
  }
  .where {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
    font-size: 11px;
  }
  .mono {
    font-size: 11px;
  }
</style>
