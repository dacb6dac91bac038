<!-- The one time that an invitation's link is seen. -->
<script lang="ts">
  import { joinLink, type NewInvitation } from '$lib/collab/roles';
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';

  const { fresh }: { fresh: NewInvitation } = $props();
  const links = $derived(fresh.links.length > 0 ? fresh.links : [joinLink(location.origin, fresh.token)]);
  const fields: HTMLInputElement[] = $state([]);
  let copied: string | undefined = $state();
  let isRefused = $state(false);

  async function copy(link: string, field: HTMLInputElement | undefined): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      isRefused = false;
    } catch {
      // A page from another computer, without HTTPS, has only the old way.
      field?.focus();
      field?.select();
      isRefused = !document.execCommand('copy');
    }
    copied = isRefused ? undefined : link;
  }
</script>

<div class="fresh">
  <p role="status">
    Send this to <strong>{fresh.invitation.name}</strong> alone. Copy it now: it cannot be shown again.
  </p>
  {#each links as link, index (link)}
    <div class="address">
      <input
        bind:this={fields[index]}
        class="input mono"
        aria-label="Link for {fresh.invitation.name}"
        readonly
        value={link}
        onfocus={({ currentTarget }) => currentTarget.select()}
      />
      <button
        type="button"
        class="button"
        onclick={() => copy(link, fields[index])}
        {@attach (button) => void (index === 0 && button.focus())}
      >
        {#if copied === link}<Check size={13} /> Copied{:else}<Copy size={13} /> Copy{/if}
      </button>
    </div>
  {/each}
  {#if isRefused}<p role="alert">The browser does not allow copying here. The link is selected: press Ctrl+C.</p>{/if}
  {#if fresh.links.length === 0}
    <p class="muted">Once others can reach the server, put its address in place of {location.origin}.</p>
  {:else if links.length > 1}
    <p class="muted">They are one invitation, under each of the server’s addresses.</p>
  {/if}
</div>

<style>
  .fresh {
    display: grid;
    gap: 6px;
    padding: 10px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
    --field: var(--canvas);
  }
  .address {
    display: flex;
    gap: 6px;
  }
  strong {
    font-weight: 600;
  }
</style>
