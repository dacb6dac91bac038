<script lang="ts">
  import type { Report } from '$lib/model/checks/checker';
  import { identityOf, isError, type Fix, type Location } from '$lib/model/problems';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { jumpToCause } from '../../jump';
  import ProblemRow from './ProblemRow.svelte';

  /** A list this long has one cause, and nobody reads to its end. */
  const MAX_SHOWN = 300;
  const { editor } = getBench();

  const reports = $derived(
    editor.reports.toSorted((a, b) => Number(isError(b)) - Number(isError(a))).slice(0, MAX_SHOWN),
  );
  const identities = $derived(reports.map(identityOf).join());
  let locations: ReadonlyMap<string, Location | undefined> = $state.raw(new Map());

  // Only the server has the files, and so the lines. They move when the status says that the files have changed.
  $effect(() => {
    void [identities, editor.status];
    const timer = setTimeout(async () => {
      const asked = reports;
      const found = await editor.api.locate(asked).catch(() => []);
      locations = new Map(asked.map((report, index) => [identityOf(report), found[index]]));
    });
    return () => clearTimeout(timer);
  });

  function choose(fix: Fix): void {
    editor.mode = 'edit';
    editor.perform(fix.label, () => fix.changes);
  }

  const namesOf = ({ revisions }: Report): string[] =>
    revisions.length > 1 && revisions.length === editor.revisions.size
      ? ['every revision']
      : revisions.map((id) => editor.revisions.get(id)?.name ?? '');
</script>

<ul>
  {#each editor.status.problems as problem, index (index)}
    <ProblemRow {problem} location={problem} revisions={problem.revisions} />
  {/each}
  {#each reports as report (identityOf(report))}
    <ProblemRow
      problem={report}
      location={report.location ?? locations.get(identityOf(report))}
      revisions={namesOf(report)}
      jump={() => jumpToCause(editor, report)}
    >
      {#if editor.mayEdit}{#each report.fixes ?? [] as fix, index (index)}
          <button class="button" onclick={() => choose(fix)}>{fix.label}</button>
        {/each}
        {#if report.code === 'orphan-change'}
          <button
            class="button"
            onclick={() => editor.open('RetargetDialog', { revision: report.origin, entity: report.entity })}
          >
            Retarget…
          </button>
        {:else if report.severity === 'warning'}
          <button class="button" onclick={() => editor.open('AcceptDialog', { report })}>Accept…</button>
        {/if}{/if}
    </ProblemRow>
  {/each}
</ul>
{#if editor.reports.length > MAX_SHOWN}
  <p class="empty">There are {editor.reports.length - MAX_SHOWN} more. “panelwright check” lists them all.</p>
{:else if editor.isUnchecked}
  <p class="empty">Checking…</p>
{:else if reports.length + editor.status.problems.length === 0}
  <p class="empty">No revision has any problems.</p>
{/if}
{#if editor.acceptedReports.length > 0}
  <details>
    <summary class="empty">{counted(editor.acceptedReports.length, 'accepted warning')}</summary>
    <ul>
      {#each editor.acceptedReports as { report, reason } (identityOf(report))}
        <ProblemRow
          problem={{ ...report, remedy: `Accepted: ${reason}` }}
          revisions={namesOf(report)}
          jump={() => jumpToCause(editor, report)}
        />
      {/each}
    </ul>
  </details>
{/if}
