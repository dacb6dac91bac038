<script lang="ts">
  import type { FileDiff, Hunk } from '$lib/collab/protocol';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import ChangeMark from '../ui/ChangeMark.svelte';

  const { file }: { file: FileDiff } = $props();
  // A build only repeats what its sources say, so it starts folded.
  let open = $state(untrack(() => !file.generated));

  const count = (mark: string): number =>
    file.hunks.flatMap(({ lines }) => lines).filter((line) => line.startsWith(mark)).length;

  function numbered({ oldStart, newStart, lines }: Hunk): { number: number; mark: string; text: string }[] {
    let [before, after] = [oldStart, newStart];
    return lines.map((line) => {
      const mark = line.charAt(0);
      const number = mark === '-' ? before : after;
      if (mark !== '+') before++;
      if (mark !== '-') after++;
      return { number, mark, text: line.slice(1) };
    });
  }
</script>

<details bind:open aria-label={file.path}>
  <summary class="row">
    <ChevronRight size={13} class="muted" />
    <ChangeMark change={file.change} />
    <span class="clip mono">{file.path}</span>
    <span class="grow faint">{file.generated ? 'built' : file.from ? `renamed from ${file.from}` : ''}</span>
    {#if count('+') > 0}<span class="added">+{count('+')}</span>{/if}
    {#if count('-') > 0}<span class="removed">−{count('-')}</span>{/if}
  </summary>
  {#if open}
    {#each file.hunks as hunk, index (index)}
      <div class="hunk mono">
        {#each numbered(hunk) as { number, mark, text }, row (row)}
          <div class="line" data-mark={mark}>
            <span class="number faint">{number}</span><span class="mark">{mark}</span><span>{text}</span>
          </div>
        {/each}
      </div>
    {/each}
  {/if}
</details>

<style>
  details {
    flex: none;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  summary {
    height: 28px;
    padding-left: 8px;
    background: var(--raised);
  }
  details[open] summary > :global(svg:first-child) {
    rotate: 90deg;
  }
  .added {
    color: var(--added);
  }
  .removed {
    color: var(--removed);
  }
  .hunk {
    padding: 4px 0;
    border-top: 1px solid var(--line);
    background: var(--canvas);
  }
  .line {
    display: grid;
    grid-template-columns: 46px 18px minmax(0, 1fr);
    line-height: 18px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .line[data-mark='+'] {
    background: color-mix(in srgb, var(--added) 16%, transparent);
  }
  .line[data-mark='-'] {
    background: color-mix(in srgb, var(--removed) 16%, transparent);
  }
  .number,
  .mark {
    padding-right: 5px;
    text-align: right;
    user-select: none;
  }
</style>
