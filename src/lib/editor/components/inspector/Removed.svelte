<!-- What the open revision removes, when its ghost is selected. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { ARTWORK_COMMANDS } from '../../commands/artwork';
  import { getBench } from '../../context';
  import { reset } from '../../inherit';
  import { sortOf } from '../../words';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import Menu from '../ui/Menu.svelte';
  import OwnChangeItems from './OwnChangeItems.svelte';

  const { ghosts }: { ghosts: readonly Entity[] } = $props();
  const bench = getBench();
  const { editor } = bench;
  const { mend } = ARTWORK_COMMANDS;

  const [only] = $derived(ghosts.length === 1 ? ghosts : []);
  const what = $derived(only?.name ?? counted(ghosts.length, ghosts[0]?.type ?? 'object'));
  const pieces = $derived(ghosts.map(({ id }) => ({ entity: id })));
</script>

<section aria-label="removed">
  <h2 class="heading">
    <span class="grow clip">{only ? sortOf(only) : what}</span>
    <Menu look="chip" disabled={!editor.mayEdit}>
      {#snippet button()}<ChangeMark change="removed" />Removed here<ChevronDown size={12} />{/snippet}
      <OwnChangeItems {pieces} subject="the removal of {what}" resetLabel="Restore" />
    </Menu>
  </h2>
  <p class="muted">{editor.revision?.name} removes {what}, which it would otherwise inherit.</p>
  {#if editor.mayEdit}<p>
      <button class="button primary" onclick={() => reset(editor, pieces, 'Restore')}>Restore</button>
      {#if mend.enabled(bench)}<button class="button" onclick={() => mend.run(bench)}>{mend.label}</button>{/if}
    </p>{/if}
</section>

<style>
  p {
    padding: 0 12px 10px;
    overflow-wrap: anywhere;
  }
</style>
