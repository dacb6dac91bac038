<!-- Who inherits from whom. Choosing a revision here opens it, and the inspector edits it. -->
<script lang="ts">
  import { setParents } from '$lib/model/edits/graph';
  import type { Id } from '$lib/model/ids';
  import type { Revision } from '$lib/model/revisions';
  import Plus from '@lucide/svelte/icons/plus';
  import { COMMANDS } from '../../commands/basic';
  import { getBench } from '../../context';
  import { layOutGraph } from '../../graph-layout';
  import SheetHeader from '../ui/SheetHeader.svelte';
  import RevisionNode from './RevisionNode.svelte';

  const { editor } = getBench();

  /** Below this the names cannot be read, and the graph scrolls instead. */
  const MIN_SCALE = 0.8;
  let roomPx = $state(0);
  let dragged: Id | undefined = $state();

  const { width, height, nodes, links } = $derived(layOutGraph(editor.revisions));
  const open = $derived(editor.revision?.id ?? '');
  const isAncestor = (id: Id): boolean => editor.revision?.lineage.includes(id) ?? false;
  const isReached = (id: Id): boolean => editor.revisions.get(id)?.lineage.includes(open) ?? false;

  function inherit({ id, parents }: Revision): void {
    const parent = dragged;
    if (!parent || parent === id || parents.includes(parent)) return;
    if (editor.perform('Add parent', (model) => setParents(model, id, [...parents, parent])))
      editor.go({ revision: id });
  }
</script>

<section class="column" aria-label="Revision graph">
  <SheetHeader leave={COMMANDS.leaveGraph}>
    Revisions
    <span class="grow clip faint">
      {editor.mayEdit ? 'Drag one onto another to make it a parent.' : ''} Double-click to see its panels.
    </span>
    {#snippet actions()}
      {#if editor.mayEdit}<button class="button" onclick={() => editor.open('NewRevisionDialog')}>
          <Plus size={13} /> New revision…
        </button>{/if}
    {/snippet}
  </SheetHeader>
  <div class="scroll room" bind:offsetWidth={roomPx}>
    <div
      class="sheet"
      style:width="{width}px"
      style:height="{height}px"
      style:zoom={Math.max(MIN_SCALE, Math.min(1, (roomPx - 12) / width))}
    >
      <svg {width} {height} aria-hidden="true">
        {#each links as { parent, child, path } (`${parent} ${child}`)}
          <path d={path} class={[isReached(parent) && 'reached', isAncestor(child) && 'ancestor']} />
        {/each}
      </svg>
      {#each nodes as { revision, rect } (revision.id)}
        <RevisionNode
          {revision}
          {rect}
          isReached={isReached(revision.id)}
          ongrab={(id) => (dragged = id)}
          ondrop={() => inherit(revision)}
        />
      {/each}
    </div>
  </div>
  <p class="faint">
    <span><i class="ancestor"></i> inherits from</span>
    <span><i class="reached"></i> an edit to {editor.revision?.name} reaches</span>
  </p>
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    background: var(--canvas);
  }
  .room {
    display: flex;
    overflow: auto;
  }
  .sheet {
    position: relative;
    flex: none;
    margin: auto;
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    color: var(--line-strong);
  }
  .ancestor {
    color: var(--text);
  }
  .reached {
    color: var(--accent);
  }
  p {
    display: flex;
    justify-content: center;
    gap: 20px;
    padding: 6px;
    font-size: 11px;
  }
  i {
    display: inline-block;
    width: 18px;
    margin-right: 3px;
    border-top: 2px solid;
    vertical-align: middle;
  }
</style>
