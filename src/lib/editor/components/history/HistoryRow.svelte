<!-- The columns that all lines of the history share, ending in what can be done with its point. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Snippet } from 'svelte';
  import { getBench } from '../../context';
  import { offerRestore } from '../../history/offer-restore';
  import { compareWith, type Point } from '../../history/points';
  import { dateAndTimeOf, timeOf } from '../../history/wording';
  import Menu from '../ui/Menu.svelte';

  interface Props {
    at: number;
    who: string;
    point: Point;
    revisions?: readonly string[];
    lead?: Snippet;
    children: Snippet;
    /** The items of its menu. */
    more?: Snippet;
  }
  const { at, who, point, revisions = [], lead, children, more }: Props = $props();
  const bench = getBench();
  const { editor, comparison } = bench;
</script>

<div class={['line', comparison.past?.sequence === point.sequence && 'compared']}>
  <span class="lead">{@render lead?.()}</span>
  <time class="faint" datetime={new Date(at).toISOString()} title={dateAndTimeOf(at)}>{timeOf(at)}</time>
  <span class="clip" title={who}>{who}</span>
  <span class="what">{@render children()}</span>
  <span class="clip faint" title={revisions.join(', ')}>{revisions.join(', ')}</span>
  <span class="actions">
    <button class="link" title="Compare the project as it was then with now" onclick={() => compareWith(bench, point)}>
      Compare
    </button>
    {#if editor.mayEdit}<button class="link" onclick={() => offerRestore(editor, point)}>Restore…</button>{/if}
  </span>
  {#if more}
    <Menu label="More" look="icon-button">
      {#snippet button()}<Ellipsis size={14} />{/snippet}
      {@render more()}
    </Menu>
  {/if}
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: var(--row) 58px 110px minmax(0, 1fr) minmax(0, 150px) max-content var(--row);
    align-items: center;
    gap: 8px;
    height: var(--row);
    padding: 0 8px 0 4px;
    white-space: nowrap;
  }
  .line:hover {
    background: var(--hover);
  }
  .line.compared {
    background: var(--accent-soft);
  }
  .lead {
    display: flex;
    justify-content: center;
  }
  .what,
  .actions {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .link {
    height: 24px;
  }
  .line:not(:hover, :focus-within) .link {
    color: var(--faint);
  }
</style>
