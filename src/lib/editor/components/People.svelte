<script lang="ts">
  import type { Peer } from '$lib/collab/presence';
  import { Popover } from 'bits-ui';
  import { untrack } from 'svelte';
  import { getBench } from '../context';
  import { chooseTint, rememberName } from '../identity';
  import Labelled from './ui/Labelled.svelte';

  const MAX_SHOWN = 6;
  const { editor } = getBench();
  const { presence } = editor.connection;
  let tint = $state.raw(chooseTint(undefined, presence.ownId, editor.peers));
  const self = $derived({ name: editor.you.name, color: tint.color });

  $effect(() => {
    tint = chooseTint(
      untrack(() => tint),
      presence.ownId,
      editor.peers,
    );
  });
  $effect(() => presence.update({ color: self.color }));

  function rename(name: string): void {
    rememberName(name.trim());
    editor.connection.reconnect();
  }

  function whereIs({ revision = '', panel = '' }: Peer): string {
    return `${editor.revisions.get(revision)?.name ?? ''} ${editor.model.resolve(revision).nameOf(panel)}`.trim();
  }

  const initial = (name: string): string => ([...name][0] ?? '?').toUpperCase();
</script>

<div class="people" role="group" aria-label="People">
  {#if editor.peers.length > MAX_SHOWN}<span class="faint">+{editor.peers.length - MAX_SHOWN}</span>{/if}
  {#each editor.peers.slice(0, MAX_SHOWN) as peer (peer.id)}
    <button
      class="avatar"
      style:background={peer.color}
      aria-label="Go to {peer.name}"
      title="{peer.name}, on {whereIs(peer)}. Click to go there."
      onclick={() => editor.go({ revision: peer.revision, panel: peer.panel })}
    >
      {initial(peer.name)}
    </button>
  {/each}
  <Popover.Root>
    <Popover.Trigger>
      {#snippet child({ props })}
        <button
          {...props}
          class="avatar"
          style:background={self.color}
          aria-label="You: {self.name}"
          title="You: {self.name}"
        >
          {initial(self.name)}
        </button>
      {/snippet}
    </Popover.Trigger>
    <Popover.Portal>
      <Popover.Content class="menu" align="end" sideOffset={8}>
        <div class="self">
          <Labelled label="Your name" hint="Shown beside your cursor to whoever has this project open.">
            <input
              class="input"
              maxlength="40"
              disabled={!editor.you.isLocal}
              value={self.name}
              onchange={({ currentTarget }) => rename(currentTarget.value)}
            />
          </Labelled>
        </div>
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
</div>

<style>
  .people {
    display: flex;
    align-items: center;
    gap: 3px;
  }
  .avatar {
    width: 22px;
    height: 22px;
    border-radius: 50%;
    outline-offset: 1px;
    /* People's colours are light in both themes. */
    color: #0b1420;
    font-size: 11px;
    font-weight: 600;
    text-align: center;
  }
  .self {
    width: 250px;
    padding: 7px 12px;
    --field: var(--canvas);
  }
</style>
