<!-- Chooses the vessels, then shows the progress, and then the reports. -->
<script lang="ts">
  import type { ImportableVessel } from '$lib/collab/protocol';
  import { revisionNamed } from '$lib/model/revisions';
  import { capitalised, counted } from '$lib/model/words';
  import { onMount, untrack } from 'svelte';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';
  import ImportOutcome from './ImportOutcome.svelte';
  import ImportProgress from './ImportProgress.svelte';

  const { close }: { close: () => void } = $props();
  const { editor, importing } = getBench();
  const vessels = editor.status.importable ?? [];
  const isThere = ({ root }: ImportableVessel): boolean => !!revisionNamed(editor.revisions, root);
  const missing = vessels.filter((vessel) => !isThere(vessel));
  let ticked = $state((missing.length > 0 ? missing : vessels).map(({ id }) => id));
  const chosen = $derived(vessels.filter(({ id }) => ticked.includes(id)));

  const { running, waiting, outcomes, firstRoot } = $derived(importing);
  const isChoosing = $derived(!running && outcomes.length === 0);
  // The importer sees only the files, so its report cannot know of these.
  const conflicts = $derived(editor.reports.filter(({ code }) => code === 'merge-conflict').length);

  onMount(() => {
    importing.isWatched = true;
    return () => {
      importing.isWatched = false;
      if (importing.waiting.length === 0) importing.outcomes = [];
    };
  });

  // Only from here, so that someone who has closed the dialog and works on is not taken elsewhere.
  $effect(() => {
    if (!firstRoot || untrack(() => editor.revision?.lineage.includes(firstRoot))) return;
    untrack(() => editor.go({ revision: firstRoot, graph: false, diagram: false }));
  });

  // An import that another window asked for has its report there, and leaves nothing to show here.
  const wasChoosing = untrack(() => isChoosing);
  $effect(() => {
    if (isChoosing && !wasChoosing) close();
  });
</script>

<Modal
  title="Import from the C++"
  description="Turns this checkout’s hard-coded panels into panel files and textures."
  action={isChoosing && editor.mayEdit ? 'Import' : undefined}
  dismissal={running ? 'Hide' : isChoosing ? 'Cancel' : 'Done'}
  widthPx={outcomes.length > 0 ? 760 : 520}
  disabled={chosen.length === 0}
  staysOpen
  submit={() => void importing.start(chosen)}
  {close}
>
  {#if isChoosing}
    <fieldset>
      <legend>Vessels</legend>
      {#each vessels as vessel (vessel.id)}
        <label class="tick">
          <input type="checkbox" value={vessel.id} bind:group={ticked} />
          {capitalised(vessel.label)}
          <span class="faint">{isThere(vessel) ? 'into' : 'as'} {vessel.root}</span>
        </label>
      {/each}
    </fieldset>
    <p class="faint">
      {chosen.some(isThere)
        ? 'What has changed in the C++ is merged in. Your edits and revisions stay, exported or not.'
        : 'A first import only adds files. Each vessel takes about half a minute.'}
    </p>
  {/if}
  {#each outcomes as outcome (outcome.vessel.id)}<ImportOutcome {outcome} />{/each}
  {#if firstRoot && conflicts > 0}
    <p class="warning">
      Your unexported edits and the files disagree in {counted(conflicts, 'place')}. Choose what to keep under Problems.
    </p>
  {/if}
  {#if running}<ImportProgress {running} />{/if}
  {#each waiting.slice(1) as { id, label } (id)}<p class="faint">The {label} is next.</p>{/each}
</Modal>
