<script lang="ts">
  import { entryTypeOf } from '$lib/model/address';
  import { entriesOf } from '$lib/model/edits/rebind';
  import type { Id } from '$lib/model/ids';
  import { groupBy } from '$lib/model/maps';
  import type { Rect } from '$lib/model/placement';
  import { isError } from '$lib/model/problems';
  import type { Revision } from '$lib/model/revisions';
  import { CHANGE_OF_ENTRY } from '../../change-signs';
  import { getBench } from '../../context';
  import { roleOf } from '../../words';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  interface Props {
    revision: Revision;
    rect: Rect;
    isReached: boolean;
    ongrab: (id: Id | undefined) => void;
    ondrop: () => void;
  }
  const { revision, rect, isReached, ongrab, ondrop }: Props = $props();
  const { editor } = getBench();

  const { id, name, isRoot, abstract } = $derived(revision);
  const entries = $derived(
    groupBy(isRoot ? [] : entriesOf(editor.view.model, id), ([, record]) => entryTypeOf(record)),
  );
  const problems = $derived([
    ...editor.reports.filter(({ revisions }) => revisions.includes(id)),
    ...editor.status.problems.filter(({ revisions }) => revisions.includes(name)),
  ]);
</script>

<button
  class={[abstract && 'shared', isReached && 'reached']}
  style="left: {rect.x}px; top: {rect.y}px; width: {rect.width}px; height: {rect.height}px"
  aria-label={name}
  aria-current={id === editor.revision?.id}
  title="{name}&#10;{roleOf(revision)}"
  draggable={editor.mayEdit}
  {@attach (node) => void (id === editor.revision?.id && node.scrollIntoView({ block: 'nearest', inline: 'nearest' }))}
  onclick={() => editor.go({ revision: id })}
  ondblclick={() => editor.go({ revision: id, graph: false })}
  ondragstart={({ dataTransfer }) => {
    // Firefox starts no drag without data.
    dataTransfer?.setData('application/x-panelwright-revision', id);
    ongrab(id);
  }}
  ondragend={() => ongrab(undefined)}
  ondragover={(event) => event.preventDefault()}
  ondrop={(event) => {
    event.preventDefault();
    ondrop();
  }}
>
  <span>
    <b class="grow clip">{name}</b>
    {#each editor.peers.filter((peer) => peer.revision === id) as peer (peer.id)}
      <i class="peer" style:background={peer.color} title="{peer.name} is here"></i>
    {/each}
    {#if problems.length > 0}<SeverityIcon severity={problems.some(isError) ? 'error' : 'warning'} />{/if}
  </span>
  <span class="faint">
    <span class="grow clip role">{roleOf(revision)}</span>
    {#each ['add', 'change', 'remove'] as const as entry (entry)}
      {#if entries.has(entry)}<span class="count">
          <ChangeMark change={CHANGE_OF_ENTRY[entry]} />{entries.get(entry)?.length}
        </span>{/if}
    {/each}
  </span>
</button>

<style>
  button {
    position: absolute;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    gap: 2px;
    padding: 0 10px;
    border: 1px solid var(--line-strong);
    border-radius: 8px;
    background: var(--raised);
  }
  button:hover {
    filter: brightness(1.15);
  }
  .shared {
    border-color: var(--faint);
    border-style: dashed;
    background: var(--canvas);
  }
  .reached {
    border-color: var(--accent);
  }
  button[aria-current='true'] {
    background: color-mix(in srgb, var(--accent) 22%, var(--canvas));
    box-shadow: 0 0 0 1px var(--accent);
  }
  button > span,
  .count {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  b {
    font-weight: 600;
  }
  .faint {
    color: var(--muted);
    font-size: 11px;
  }
  .count {
    gap: 2px;
  }
</style>
