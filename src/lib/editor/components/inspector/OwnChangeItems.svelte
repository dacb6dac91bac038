<!-- The items of a menu for something that the open revision says itself. -->
<script lang="ts">
  import type { Piece } from '$lib/model/edits/pieces';
  import ArrowUp from '@lucide/svelte/icons/arrow-up-from-line';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Share from '@lucide/svelte/icons/share-2';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { gathered, moveUp, reset } from '../../inherit';
  import { describeReach } from '../../words';

  interface Props {
    pieces: readonly Piece[];
    /** What they are, as in "the position of EDStage". */
    subject: string;
    resetLabel: string;
  }
  const { pieces, subject, resetLabel }: Props = $props();
  const { editor } = getBench();

  const ancestors = $derived(
    (editor.revision?.lineage ?? [])
      .slice(0, -1)
      .flatMap((id) => editor.revisions.get(id) ?? [])
      .reverse(),
  );
</script>

<DropdownMenu.Item class="row" onSelect={() => reset(editor, pieces, resetLabel)}>
  <RotateCcw size={13} />
  {resetLabel}
</DropdownMenu.Item>
<DropdownMenu.Item class="row" onSelect={() => editor.open('ShareDialog', { pieces, subject })}>
  <Share size={13} /> Apply to these missions…
</DropdownMenu.Item>
<p class="caption">Move to a parent</p>
{#each ancestors as ancestor (ancestor.id)}
  {const reach = $derived(describeReach(editor.revisions, ancestor))}
  {const going = $derived(gathered(editor, pieces, ancestor))}
  {const obstacle = $derived(typeof going === 'string' ? going : undefined)}
  <DropdownMenu.Item
    class="row"
    disabled={obstacle !== undefined}
    aria-label="Move to {ancestor.name}"
    title={obstacle ?? reach.list}
    onSelect={() => moveUp(editor, pieces, ancestor)}
  >
    <ArrowUp size={13} /><span class="grow">{ancestor.name}</span><span class="faint note">
      {obstacle ? 'lacks what it needs' : `reaches ${reach.count}`}
    </span>
  </DropdownMenu.Item>
{/each}
