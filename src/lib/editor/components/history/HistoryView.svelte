<!-- The drawer's History tab. -->
<script lang="ts">
  import Tag from '@lucide/svelte/icons/tag';
  import { isEnabled } from '../../commands/command';
  import { TEAM_COMMANDS } from '../../commands/team';
  import { getBench } from '../../context';
  import { linesOf, type Landmark } from '../../history/lines';
  import { Listing } from '../../history/listing.svelte';
  import { compareWith, lastVisit } from '../../history/points';
  import HistoryRun from './HistoryRun.svelte';
  import LandmarkRow from './LandmarkRow.svelte';

  const bench = getBench();
  const { editor, visit } = bench;
  const { nameVersion } = TEAM_COMMANDS;

  let person = $state('');
  let onlySelection = $state(false);
  let onlyVersions = $state(false);

  /** A switch is an object and its control to the document, and one thing to a designer. */
  const selected = $derived(
    [...editor.selection, ...editor.selectedGhosts].flatMap(({ id, control }) => (control ? [id, control] : id)),
  );
  const listing = new Listing(editor, () => ({
    person: person || undefined,
    entities: onlySelection ? selected : undefined,
  }));
  const isFiltered = $derived(person !== '' || onlySelection);

  const lines = $derived.by(() => {
    const versions = listing.versions.map((version): Landmark => ({ ...version, version }));
    if (onlyVersions) return linesOf([], versions);
    const landmarks =
      isFiltered || !listing.isLoaded ? [] : [...(visit.absence ? [visit.absence.since] : []), ...versions];
    return linesOf(
      listing.entries,
      landmarks.filter(({ sequence }) => sequence >= (listing.next ?? 0)),
    );
  });

  const emptiness = $derived.by(() => {
    if (onlyVersions) return 'No version has a name yet.';
    if (onlySelection && selected.length === 0) return 'Select something to see who changed it.';
    if (!listing.isLoaded) return listing.failure ? '' : 'Reading the history…';
    return listing.next === undefined ? 'No edit matches.' : 'No recent edit matches.';
  });
</script>

<div class="bar">
  <select class="input" aria-label="Person" disabled={onlyVersions} bind:value={person}>
    <option value="">Everyone</option>
    {#each listing.people as [id, name] (id)}<option value={id}>{name}</option>{/each}
  </select>
  <label class="tick">
    <input type="checkbox" disabled={onlyVersions} bind:checked={onlySelection} />Only the selection
  </label>
  <label class="tick"><input type="checkbox" bind:checked={onlyVersions} />Only named versions</label>
  <span class="grow clip error" role="alert">{listing.failure}</span>
  {#if visit.absence}
    {const { since } = $derived(visit.absence)}
    <button class="button" onclick={() => compareWith(bench, lastVisit(since))}>Since I was last here</button>
  {/if}
  {#if editor.mayEdit}
    <button class="button" disabled={!isEnabled(nameVersion, bench)} onclick={() => nameVersion.run(bench)}>
      <Tag size={13} />{nameVersion.label}
    </button>
  {/if}
</div>
<div class="scroll">
  <ul aria-label="History">
    {#each lines as line (line.key)}
      {#if line.type === 'day'}
        <li class="day"><h2 class="faint">{line.day}</h2></li>
      {:else if line.type === 'landmark'}
        <LandmarkRow landmark={line.landmark} />
      {:else}
        <HistoryRun entries={line.entries} isUnfolded={onlySelection} />
      {/if}
    {:else}
      <li class="empty">{emptiness}</li>
    {/each}
  </ul>
  {#if listing.next !== undefined && !onlyVersions}
    <button class="link" onclick={() => listing.fetchOlder()}>Show older edits</button>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 14px;
    padding: 5px 12px;
    white-space: nowrap;
  }
  select {
    width: 160px;
  }
  .button + .button {
    margin-left: -8px;
  }
  h2 {
    padding: 4px 12px 2px;
    font-size: 11px;
    font-weight: 600;
  }
  .link {
    margin: 6px 12px 8px;
  }
</style>
