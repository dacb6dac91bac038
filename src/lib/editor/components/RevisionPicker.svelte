<script lang="ts">
  import type { Revision } from '$lib/model/revisions';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import GitBranch from '@lucide/svelte/icons/git-branch';
  import Network from '@lucide/svelte/icons/network';
  import Plus from '@lucide/svelte/icons/plus';
  import { COMMANDS } from '../commands/basic';
  import { getBench } from '../context';
  import { jumpTo } from '../jump';
  import { later } from '../later.svelte';
  import { roleOf } from '../words';
  import PeerMarks from './people/PeerMarks.svelte';
  import Menu from './ui/Menu.svelte';

  const { editor } = getBench();

  /** Each below its first parent. */
  const tree = $derived.by(() => {
    const all = [...editor.revisions.values()];
    const parentOf = ({ parents, cycle }: Revision): Revision | undefined =>
      cycle ? undefined : editor.revisions.get(parents[0] ?? '');
    const below = (parent: Revision | undefined, depth: number): { revision: Revision; depth: number }[] =>
      all
        .filter((revision) => parentOf(revision) === parent)
        .flatMap((revision) => [{ revision, depth }, ...below(revision, depth + 1)]);
    return below(undefined, 0);
  });
</script>

<Menu label="Revision: {editor.revision?.name}" look="revision-picker" align="start">
  {#snippet button()}
    <GitBranch size={13} class="muted" /><span class="clip">{editor.revision?.name}</span><ChevronDown
      size={13}
      class="muted"
    />
  {/snippet}
  {#each tree as { revision, depth } (revision.id)}
    <later.MenuItem
      class="row"
      aria-current={revision.id === editor.revision?.id}
      textValue={revision.name}
      onSelect={() => editor.go({ revision: revision.id })}
    >
      <span class="grow" style:padding-left="{depth * 14}px">{revision.name}</span>
      <PeerMarks revision={revision.id} />
      <span class="faint note clip">{roleOf(revision)}</span>
    </later.MenuItem>
  {/each}
  <hr />
  {#if editor.mayEdit}<later.MenuItem class="row" onSelect={() => editor.open('NewRevisionDialog')}>
      <Plus size={13} /> New revision…
    </later.MenuItem>{/if}
  <later.MenuItem class="row" onSelect={() => jumpTo(editor, editor.revision?.id ?? '', editor.revision?.id ?? '')}>
    <Network size={13} /> <span class="grow">Revision graph</span> <kbd>{COMMANDS.graph.keys[0]}</kbd>
  </later.MenuItem>
</Menu>

<style>
  :global(.revision-picker) {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    height: 30px;
    padding: 0 6px;
    border-radius: var(--radius);
    font-weight: 600;
  }
  :global(.revision-picker:hover),
  :global(.revision-picker[aria-expanded='true']) {
    background: var(--hover);
  }
</style>
