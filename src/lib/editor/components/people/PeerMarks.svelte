<!-- A dot for each person on a panel or in a revision. -->
<script lang="ts">
  import type { Peer } from '$lib/collab/presence';
  import type { Id } from '$lib/model/ids';
  import { revisionName } from '$lib/model/revisions';
  import { getBench } from '../../context';

  const MAX_DOTS = 4;
  const { revision, panel }: { revision: Id | undefined; panel?: Id } = $props();
  const { editor } = getBench();

  const peers = $derived(editor.peers.filter((peer) => (panel ? peer.panel === panel : peer.revision === revision)));
  const describe = (peer: Peer): string =>
    `${peer.name} is here${peer.revision === revision ? '' : ` in ${revisionName(editor.revisions, peer.revision)}`}`;
</script>

{#if peers.length > 0}
  <span class="marks faint" role="img" title={peers.map(describe).join('\n')}>
    {#each peers.slice(0, MAX_DOTS) as peer (peer.window)}
      <span class={['peer', peer.revision !== revision && 'elsewhere']} style:--color={peer.color}></span>
    {/each}
    {#if peers.length > MAX_DOTS}+{peers.length - MAX_DOTS}{/if}
  </span>
{/if}

<style>
  .marks {
    display: flex;
    flex: none;
    align-items: center;
    gap: 3px;
    font-size: 11px;
  }
  .peer {
    width: 8px;
    height: 8px;
    background: var(--color);
    /* The palest colours need an edge on the light theme. */
    box-shadow: 0 0 0 1px rgb(0 0 0 / 30%);
  }
  .elsewhere {
    border: 2px solid var(--color);
    background: none;
  }
</style>
