<!-- Says that others have been at work. It takes no focus, and stays until it is followed or dismissed. -->
<script lang="ts">
  import type { Absence } from '$lib/collab/past';
  import History from '@lucide/svelte/icons/history';
  import X from '@lucide/svelte/icons/x';
  import { getBench } from '../../context';
  import { compareWith, lastVisit } from '../../history/points';
  import { absenceText, dateAndTimeOf } from '../../history/wording';

  const bench = getBench();
  const { editor, visit } = bench;

  function show({ since }: Absence): void {
    visit.markRead();
    editor.drawer = 'history';
    void compareWith(bench, lastVisit(since));
  }
</script>

{#if visit.news && editor.mode === 'edit' && !editor.showsGraph && !editor.showsDiagram}
  {const news = $derived(visit.news)}
  <div role="status" aria-label="Since you were last here">
    <History size={14} class="muted" />
    <span class="clip" title="You were last here at {dateAndTimeOf(news.since.at)}">{absenceText(news)}</span>
    <button class="link" onclick={() => show(news)}>Show</button>
    <button class="icon-button" aria-label="Not now" title="Not now" onclick={() => visit.markRead()}>
      <X size={14} />
    </button>
  </div>
{/if}

<style>
  div {
    position: absolute;
    bottom: 50px;
    left: 50%;
    z-index: 3;
    display: flex;
    align-items: center;
    gap: 8px;
    width: max-content;
    max-width: 85%;
    padding: 3px 3px 3px 10px;
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
    transform: translateX(-50%);
  }
  .link {
    height: var(--row);
    font-weight: 600;
  }
</style>
