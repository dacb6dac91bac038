<!-- The top bar's way into a shared run, and out of it. -->
<script lang="ts">
  import { listed } from '$lib/model/words';
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import LogOut from '@lucide/svelte/icons/log-out';
  import Share from '@lucide/svelte/icons/share-2';
  import { Popover } from 'bits-ui';
  import { onMount } from 'svelte';
  import { RUN_COMMANDS } from '../../commands/runs';
  import { getBench } from '../../context';
  import { linkToPanelPage } from '../../link';
  import { Sharing } from '../../sharing.svelte';
  import RunState from './RunState.svelte';

  const bench = getBench();
  const { editor, preview } = bench;
  const sharing = new Sharing(editor, preview);
  const link = $derived(location.origin + linkToPanelPage(editor));
  const isOnlyHere = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  let isOpen = $state(false);
  let copied: string | undefined = $state();
  let field: HTMLInputElement | undefined = $state();

  function join(id: string): void {
    sharing.join(id);
    bench.watches.forgetReadings();
  }

  onMount(() => {
    if (editor.run) sharing.join(editor.run);
    return () => sharing.close();
  });

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      copied = link;
    } catch {
      // A page from another computer, without HTTPS, has no clipboard.
      field?.select();
      editor.tell('The browser does not allow copying here. The link is selected: press Ctrl+C.');
    }
  }

  function closeAfter(act: () => unknown): void {
    act();
    isOpen = false;
  }
</script>

{#if editor.mode === 'preview'}
  <Popover.Root bind:open={isOpen}>
    <Popover.Trigger class="button" title="Share this run, join another, or open the panel page">
      {#if editor.run}
        <RunState {sharing} />
      {:else}
        <Share size={13} /> Share
        {#if sharing.others.length > 0}<span class="count" title="Runs to join">{sharing.others.length}</span>{/if}
      {/if}
    </Popover.Trigger>
    <Popover.Portal>
      <Popover.Content class="menu" role="dialog" aria-label="Share" align="end" sideOffset={8} collisionPadding={8}>
        <div class="about">
          {#if !editor.run}
            <p class="muted">
              This run is private. Once it is shared, other windows and teammates work the same controls.
            </p>
            <button class="button primary" onclick={() => sharing.share()}>Share this run</button>
          {:else}
            {#if sharing.isLive}
              <p>
                This run shows outside data.
                {#if sharing.company?.live?.mayOperate}What you press goes to the peer.{:else}An owner can make you an
                  operator.{/if}
              </p>
            {/if}
            <div class="address">
              <input bind:this={field} class="input" aria-label="Link to this run" readonly value={link} />
              <button class="button" onclick={copy}>
                {#if copied === link}<Check size={13} /> Copied{:else}<Copy size={13} /> Copy{/if}
              </button>
            </div>
            <p class="faint">
              {isOnlyHere
                ? 'This address works on this computer only.'
                : 'It works wherever the server’s own link has been opened.'}
            </p>
            {#if sharing.company}<p class="muted">In it: {listed(sharing.company.people)}</p>{/if}
          {/if}
        </div>
        <hr />
        <button class="row" onclick={() => closeAfter(() => RUN_COMMANDS.panelPage.run(bench))}>
          <ExternalLink size={13} />{RUN_COMMANDS.panelPage.label}
        </button>
        {#if editor.run}
          <button class="row" onclick={() => closeAfter(() => sharing.leave())}>
            <LogOut size={13} />Leave the run
          </button>
        {/if}
        {#if sharing.others.length > 0}
          <hr />
          <p class="caption">Join another run</p>
          {#each sharing.others as { id, revision, people, isLive } (id)}
            <button class="row" onclick={() => closeAfter(() => join(id))}>
              <span class="clip grow">{isLive ? 'The live run' : listed(people)}</span>
              <span class="clip faint">{editor.revisions.get(revision)?.name}</span>
            </button>
          {/each}
        {/if}
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
{/if}

<style>
  .about {
    display: grid;
    gap: 8px;
    width: 310px;
    padding: 7px 12px;
    overflow-wrap: anywhere;
    --field: var(--canvas);
  }
  .row {
    width: 310px;
  }
  .address {
    display: flex;
    gap: 6px;
  }
  .count {
    min-width: 16px;
    border-radius: 8px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 11px;
    line-height: 16px;
    text-align: center;
  }
</style>
