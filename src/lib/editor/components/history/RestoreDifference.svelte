<!-- Takes back one difference from the past, and says beforehand in which revisions. -->
<script lang="ts">
  import type { Difference } from '$lib/model/differences';
  import { restoreDifference, writersOf } from '$lib/model/edits/go-back';
  import { revisionName } from '$lib/model/revisions';
  import { listed } from '$lib/model/words';
  import { getBench } from '../../context';
  import { restore, restoreLabel, type Past } from '../../history/points';

  const { past, difference }: { past: Past; difference: Difference } = $props();
  const { editor } = getBench();

  const writers = $derived(writersOf(editor.view.model, past.model, editor.revision?.id ?? '', difference));

  function takeBack(): void {
    restore(editor, restoreLabel(past, difference.address.name), (model, revision) =>
      restoreDifference(model, past.model, revision, difference),
    );
  }
</script>

{#if writers.length > 0}
  <button class="link" title="Takes this difference back where it was made" onclick={takeBack}>
    Restore in {listed(writers.map((id) => revisionName(editor.revisions, id)))}
  </button>
{/if}

<style>
  button {
    display: block;
    margin: 0 12px;
    padding: 2px 0 7px 18px;
    font-size: 11px;
  }
</style>
