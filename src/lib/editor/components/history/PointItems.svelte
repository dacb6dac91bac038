<!-- The menu of one edit or a run of them. -->
<script lang="ts">
  import type { HistoryEntry } from '$lib/collab/past';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { offerRestore } from '../../history/offer-restore';
  import { compareWith, pointBefore } from '../../history/points';

  const { newest, oldest }: { newest: HistoryEntry; oldest: HistoryEntry } = $props();
  const bench = getBench();
  const { editor } = bench;
  const it = $derived(newest === oldest ? 'this' : 'these edits');
</script>

<DropdownMenu.Item class="row" onSelect={() => compareWith(bench, pointBefore(oldest))}>
  Compare with before {it}
</DropdownMenu.Item>
{#if editor.mayEdit}
  <DropdownMenu.Item class="row" onSelect={() => offerRestore(editor, pointBefore(oldest))}>
    Restore to before {it}…
  </DropdownMenu.Item>
  <DropdownMenu.Item class="row" onSelect={() => editor.open('VersionDialog', { moment: newest })}>
    Name this version…
  </DropdownMenu.Item>
{/if}
