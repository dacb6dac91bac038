<script lang="ts">
  import type { ImportNote } from '$lib/collab/protocol';
  import { capitalised, counted } from '$lib/model/words';
  import { describeImport, type ImportOutcome } from '../../importing.svelte';
  import ProblemRow from '../drawer/ProblemRow.svelte';

  const { outcome }: { outcome: ImportOutcome } = $props();
  const name = $derived(capitalised(outcome.vessel.label));

  /** Those that ask most of the reader come first. */
  const KINDS: Record<ImportNote['kind'], string> = {
    kept: 'your work stays, though the source says otherwise',
    fault: 'something is wrong or missing in the source',
    skipped: 'this was not imported',
    guessed: 'the source does not say, so check it',
  };
</script>

<section aria-label={name}>
  {#if 'failure' in outcome}
    <h3>{name}</h3>
    <p class="error" role="alert">{outcome.failure}</p>
  {:else}
    {const { root, written, removed, errors, notes, report } = $derived(outcome.report)}
    <h3>{name} <span class="faint">{root}</span></h3>
    <p role="status">
      Imported {describeImport(outcome.report)}.
      {written.length + removed.length === 0
        ? 'Everything is up to date.'
        : `Wrote ${counted(written.length, 'file')}.`}
      {removed.length > 0 ? `Removed ${removed.join(', ')}.` : ''}
    </p>
    {#if errors.length > 0}
      <details open>
        <summary><b class="error">{counted(errors.length, 'error')}</b></summary>
        <ul>
          {#each errors as problem, index (index)}
            <ProblemRow {problem} location={problem} revisions={problem.revisions} />
          {/each}
        </ul>
      </details>
    {/if}
    {#each Object.entries(KINDS) as [kind, meaning] (kind)}
      {const ofKind = $derived(notes.filter((note) => note.kind === kind))}
      {#if ofKind.length > 0}
        <details open={kind === 'kept'}>
          <summary><b>{capitalised(kind)} ({ofKind.length})</b> <span class="muted">{meaning}</span></summary>
          <ul>
            {#each ofKind as { file, line, message }, index (index)}
              <li>{message} <span class="mono faint">{file}:{line}</span></li>
            {/each}
          </ul>
        </details>
      {/if}
    {/each}
    <p class="faint">The report, with {counted(notes.length, 'note')}, is in <span class="mono">{report}</span></p>
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: 4px;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 13px;
    font-weight: 600;
  }
  h3 span,
  summary span {
    margin-left: 4px;
  }
  b {
    font-weight: 600;
  }
  summary {
    padding: 3px 0;
    cursor: default;
  }
  li {
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
  }
  li span {
    display: block;
    font-size: 11px;
  }
</style>
