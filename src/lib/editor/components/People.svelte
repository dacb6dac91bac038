<script lang="ts">
  import type { Peer } from '$lib/collab/presence';
  import { MAX_NAME_LENGTH } from '$lib/collab/roles';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { Popover } from 'bits-ui';
  import { getBench } from '../context';
  import { chooseColor, rememberName, usualColorOf } from '../identity';
  import Avatar from './people/Avatar.svelte';
  import Labelled from './ui/Labelled.svelte';

  const MAX_SHOWN = 6;
  const { editor, following } = getBench();
  const { presence } = editor.connection;
  let kept = usualColorOf(editor.you.id);
  const color = $derived.by(() => (kept = chooseColor(kept, presence.window, editor.peers)));
  let isOpen = $state(false);

  $effect(() => presence.update({ color }));

  function rename(name: string): void {
    rememberName(name.trim());
    editor.connection.reconnect();
  }

  function whereIs({ revision: id = '', panel = '' }: Peer): string {
    const revision = editor.revisions.get(id);
    if (!revision) return '';
    const missions = revision.missions.length > 0 ? ` (${revision.missions.join(', ')})` : '';
    return `${editor.model.resolve(id).nameOf(panel)} · ${revision.name}${missions}`;
  }

  function choose(peer: Peer): void {
    following.toggle(peer);
    isOpen = false;
  }

  const isFollowed = ({ window }: Peer): boolean => window === following.followed?.window;
</script>

<div class="people" role="group" aria-label="People" data-following>
  {#each editor.peers.slice(0, MAX_SHOWN) as peer (peer.window)}
    <button
      class="circle"
      style:--color={peer.color}
      aria-label="Follow {peer.name}"
      aria-pressed={isFollowed(peer)}
      title="{peer.name}, on {whereIs(peer)}. Click to {isFollowed(peer) ? 'stop following' : 'follow'}."
      onclick={() => choose(peer)}
    >
      <Avatar name={peer.name} color={peer.color} />
    </button>
  {/each}
  <Popover.Root bind:open={isOpen}>
    <Popover.Trigger>
      {#snippet child({ props })}
        <button {...props} class="everyone" aria-label="Everyone here" title="You, and everyone who is here">
          {#if editor.peers.length > MAX_SHOWN}<span class="faint">+{editor.peers.length - MAX_SHOWN}</span>{/if}
          <Avatar name={editor.you.name} {color} /><ChevronDown size={13} class="muted" />
        </button>
      {/snippet}
    </Popover.Trigger>
    <Popover.Portal>
      <Popover.Content
        class="menu"
        role="dialog"
        aria-label="Everyone here"
        align="end"
        sideOffset={8}
        collisionPadding={8}
        data-following
      >
        <div class="self">
          {#if editor.you.isLocal}
            <Labelled label="Your name" hint="Shown beside your cursor, and on what you write from now on.">
              <input
                class="input"
                maxlength={MAX_NAME_LENGTH}
                value={editor.you.name}
                onchange={({ currentTarget }) => rename(currentTarget.value)}
              />
            </Labelled>
          {:else}
            <p><b>{editor.you.name}</b> <span class="muted">(you, {editor.you.role})</span></p>
            <p class="faint">Whoever invited you set your name and role.</p>
          {/if}
        </div>
        <hr />
        <p class="caption">{editor.peers.length > 0 ? 'Click someone to follow' : 'Nobody else is here.'}</p>
        {#each editor.peers as peer (peer.window)}
          <button class="row" aria-current={isFollowed(peer)} onclick={() => choose(peer)}>
            <Avatar name={peer.name} color={peer.color} />
            <span class="grow lines">
              <span class="clip">
                <b>{peer.name}</b>
                {#if peer.follows === presence.window}<span class="muted">follows you</span>{/if}
              </span>
              <span class="clip muted" title={whereIs(peer)}>{whereIs(peer)}</span>
            </span>
          </button>
        {/each}
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
</div>

<style>
  .people,
  .everyone {
    display: flex;
    align-items: center;
    gap: 3px;
  }
  .circle {
    border-radius: 50%;
    outline-offset: 1px;
  }
  .circle[aria-pressed='true'] {
    margin: 0 3px;
    box-shadow:
      0 0 0 2px var(--surface),
      0 0 0 4px var(--color);
  }
  .everyone {
    height: 30px;
    padding: 0 2px 0 4px;
    border-radius: var(--radius);
  }
  .everyone:hover,
  .everyone[aria-expanded='true'] {
    background: var(--hover);
  }
  .self {
    width: 310px;
    padding: 7px 12px;
    overflow-wrap: anywhere;
    --field: var(--canvas);
  }
  .row {
    width: 310px;
    height: 42px;
  }
  .lines {
    display: grid;
  }
  b {
    font-weight: 600;
  }
</style>
