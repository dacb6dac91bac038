<!-- In a few words: whether the run is reached, who is in it, and for a live one its peer and one's own rights. -->
<script lang="ts">
  import CloudOff from '@lucide/svelte/icons/cloud-off';
  import Users from '@lucide/svelte/icons/users';
  import type { Sharing } from '../../sharing.svelte';

  const { sharing }: { sharing: Sharing } = $props();
  const { company, isDropped, isLive } = $derived(sharing);
</script>

<span class="state" role="status" aria-label="Run">
  {#if isLive}<b>LIVE</b>{/if}
  {#if isDropped}
    <span class="error"><CloudOff size={13} /> Reconnecting…</span>
  {:else if !company}
    <span class="muted">Joining…</span>
  {:else if company.live}
    <span class={{ warning: !company.live.hasPeer }}>{company.live.hasPeer ? 'Peer connected' : 'No peer'}</span>
    <span class="muted">· {company.live.mayOperate ? 'Operator' : 'Watching'}</span>
  {:else}
    <span><Users size={13} /> Shared · {company.people.length}</span>
  {/if}
</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    white-space: nowrap;
  }
  b {
    padding: 0 5px;
    border-radius: 3px;
    background: var(--error);
    color: var(--on-accent);
    font-size: 10px;
    font-weight: 700;
    letter-spacing: 0.05em;
    line-height: 16px;
  }
</style>
