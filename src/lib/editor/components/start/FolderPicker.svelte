<!-- Browses the folders of the server's machine. -->
<script lang="ts">
  import type { FolderListing } from '$lib/collab/protocol';
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import Folder from '@lucide/svelte/icons/folder';
  import { onMount } from 'svelte';
  import { listFolder } from '../../api';
  import Labelled from '../ui/Labelled.svelte';

  let { path = $bindable(), label }: { path: string; label: string } = $props();
  let listing: FolderListing | undefined = $state.raw();
  let asked = 0;

  /** While a path is being typed, most of its beginnings are no folder, which is no fault yet. */
  async function browse(target: string): Promise<void> {
    const turn = ++asked;
    path = target;
    const found = await listFolder(target).catch(() => undefined);
    if (turn === asked) listing = found;
  }

  onMount(async () => {
    await browse('');
    if (asked === 1) path = listing?.path ?? '';
  });
</script>

<Labelled {label}>
  <input
    class="input mono"
    required
    spellcheck="false"
    value={path}
    oninput={({ currentTarget }) => browse(currentTarget.value)}
  />
</Labelled>
<ul aria-label="Folders">
  {#if listing?.parent}
    <li>
      <button type="button" class="row muted" onclick={() => browse(listing?.parent ?? '')}>
        <CornerLeftUp size={14} /> Up
      </button>
    </li>
  {/if}
  {#each listing?.folders ?? [] as folder (folder.path)}
    <li>
      <button type="button" class="row" onclick={() => browse(folder.path)}>
        <Folder size={14} class="muted" /><span class="clip">{folder.name}</span>
      </button>
    </li>
  {/each}
</ul>
{#if listing && listing.checkout === listing.path}
  <p class="checkout">This folder is a simulator checkout.</p>
{:else if listing?.checkout}
  <p class="inside">
    <span class="grow warning">
      This is inside the checkout {listing.checkout}. By itself it lacks the checkout’s textures.
    </span>
    <button type="button" class="button" onclick={() => browse(listing?.checkout ?? '')}>Go to the checkout</button>
  </p>
{/if}

<style>
  ul {
    flex: none;
    height: 216px;
    padding: 3px 0;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  .inside {
    display: flex;
    align-items: center;
    gap: 12px;
    overflow-wrap: anywhere;
  }
  .checkout {
    color: var(--added);
  }
</style>
