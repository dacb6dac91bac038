<!-- One edit, export or change on disk, and what it did. -->
<script lang="ts">
  import type { ChangeNote, HistoryEntry } from '$lib/collab/past';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { compareWith, pointAfter, pointBefore } from '../../history/points';
  import { changeText } from '../../history/wording';
  import { closeIn, jumpTo } from '../../jump';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import HistoryRow from './HistoryRow.svelte';
  import PointItems from './PointItems.svelte';

  const { entry }: { entry: HistoryEntry } = $props();
  const bench = getBench();
  const { editor, comparison } = bench;
  const [first, ...others] = $derived(entry.changes);
  let isOpen = $state(false);

  /** What is no longer there can only be seen in a comparison. */
  async function goTo({ revision, entity, name }: ChangeNote): Promise<void> {
    if (!editor.revisions.has(revision)) return editor.tell('That revision has been deleted.');
    const { model } = editor;
    if (entity === revision || model.resolve(revision).exists(entity) || model.inherited(revision).exists(entity)) {
      jumpTo(editor, revision, entity);
      return closeIn(bench);
    }
    editor.go({ revision });
    const isRemoval = entry.changes.some((note) => note.entity === entity && note.change === 'removed');
    await compareWith(bench, isRemoval ? pointBefore(entry) : pointAfter(entry));
    const difference = comparison.differences.find(({ before }) => before?.id === entity);
    if (difference) await comparison.show(difference);
    else editor.tell(`${name} is no longer there.`);
  }
</script>

{#snippet change(note: ChangeNote)}
  <button class="change" title={changeText(note)} onclick={() => goTo(note)}>
    <ChangeMark change={note.change} title="" /><span class="clip">{changeText(note)}</span>
  </button>
{/snippet}

<li>
  <HistoryRow at={entry.at} who={entry.author.name} point={pointAfter(entry)} revisions={entry.revisions}>
    <span class="label clip muted" title={entry.label}>{entry.label}</span>
    {#if first}{@render change(first)}{/if}
    {#if others.length > 0}
      <button class="link" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
        and {others.length + entry.more} more
      </button>
    {/if}
    {#snippet more()}<PointItems newest={entry} oldest={entry} />{/snippet}
  </HistoryRow>
  {#if isOpen}
    <div class="others">
      {#each others as note (`${note.revision} ${note.entity}`)}{@render change(note)}{/each}
      {#if entry.more > 0}
        <button class="link" onclick={() => compareWith(bench, pointBefore(entry))}>
          Compare with before this, to see the {counted(entry.more, 'other')}
        </button>
      {/if}
    </div>
  {/if}
</li>

<style>
  .label {
    flex: none;
    max-width: 45%;
  }
  button {
    height: 24px;
  }
  .change {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    max-width: 100%;
  }
  .change:hover {
    text-decoration: underline;
  }
  .others {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    justify-items: start;
    /* Beneath the column that says what was done. */
    padding: 0 12px 4px 238px;
  }
</style>
