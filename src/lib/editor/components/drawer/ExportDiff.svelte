<!-- What export would write, or why it would refuse. -->
<script lang="ts">
  import type { Problem } from '$lib/model/problems';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import type { ExportWatch } from '../../export-watch.svelte';
  import { jumpToCause } from '../../jump';
  import FileDiff from './FileDiff.svelte';
  import ProblemRow from './ProblemRow.svelte';

  const { watch }: { watch: ExportWatch } = $props();
  const { editor } = getBench();
  const { preview, failure } = $derived(watch);

  function jumpFor({ code, message }: Problem): (() => void) | undefined {
    const report = editor.reports.find((candidate) => candidate.code === code && candidate.message === message);
    if (!report) return undefined;
    return () => {
      editor.dialog = undefined;
      editor.drawer = 'problems';
      jumpToCause(editor, report);
    };
  }
</script>

{#snippet causes(title: string, problems: readonly Problem[])}
  <div class="causes" role="alert">
    <p>{title}</p>
    <ul>
      {#each problems as problem, index (index)}
        <ProblemRow {problem} location={problem} revisions={problem.revisions} jump={jumpFor(problem)} />
      {/each}
    </ul>
  </div>
{/snippet}

<div class="files">
  {#if failure}
    <p class="error" role="alert">{failure}</p>
  {:else if !preview}
    <p class="muted">Working out the changes…</p>
  {:else if preview.refusals.length > 0}
    {@render causes(
      `Nothing can be written until ${preview.refusals.length === 1 ? 'this error is' : `these ${counted(preview.refusals.length, 'error')} are`} mended.`,
      preview.refusals,
    )}
  {:else}
    {#each preview.files as file (file.path)}<FileDiff {file} />{:else}<p class="muted">
        The files are up to date.
      </p>{/each}
    {#if preview.unbuilt.length > 0}
      {@render causes(
        `${preview.unbuilt.join(', ')} will not be built, because of errors that the files already have.`,
        preview.errors,
      )}
    {/if}
  {/if}
</div>

<style>
  .files {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  .causes {
    overflow: hidden;
    border: 1px solid var(--line);
    border-bottom: 0;
    border-radius: 6px;
  }
  .causes p {
    padding: 7px 12px;
    background: color-mix(in srgb, var(--error) 18%, transparent);
    font-weight: 500;
  }
</style>
