<script lang="ts">
  import { ROLE_MEANINGS, ROLES, type Invitation, type Terms } from '$lib/collab/roles';
  import { capitalised } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { DropdownMenu } from 'bits-ui';
  import { tick } from 'svelte';
  import { getBench } from '../../context';
  import { dateAndTimeOf } from '../../history/wording';
  import { changeInvitation, DAY_MS, DURATIONS, revokeInvitation } from '../../invitations';
  import Menu from '../ui/Menu.svelte';

  interface Props {
    invitation: Invitation;
    hasLiveRun: boolean;
    update: (change: () => Promise<void>) => Promise<void>;
  }
  const { invitation, hasLiveRun, update }: Props = $props();
  const { editor } = getBench();

  const { id, name, role, email, operates, expiresAt, invitedBy, createdAt } = $derived(invitation);
  const isOwn = $derived(id === editor.you.id);
  const hasExpired = $derived(expiresAt !== undefined && expiresAt <= Date.now());
  let isAsking = $state(false);
  let revoker: HTMLButtonElement | undefined = $state();

  function change(terms: Partial<Terms>): Promise<void> {
    return update(() => changeInvitation(editor.api, { ...invitation, ...terms }));
  }

  async function keep(): Promise<void> {
    isAsking = false;
    await tick();
    revoker?.focus();
  }
</script>

<li>
  {#if isAsking}
    <span class="grow" role="alert">
      {isOwn
        ? 'Revoke your own link? You are shut out at once.'
        : `Revoke the link of ${name}? It stops working at once.`}
    </span>
    <button type="button" class="button" onclick={keep} {@attach (button) => button.focus()}>Keep</button>
    <button type="button" class="button danger" onclick={() => update(() => revokeInvitation(editor.api, id))}>
      Revoke
    </button>
  {:else}
    <span class="grow clip" title="Invited by {invitedBy}, {dateAndTimeOf(createdAt)}">
      {name} <span class="faint">{isOwn ? 'you' : email}</span>
    </span>
    {#if (hasLiveRun || operates) && role !== 'owner'}
      <label class="tick muted">
        <input type="checkbox" checked={operates} onchange={() => change({ operates: !operates })} />Operator
      </label>
    {/if}
    <!-- Nobody could undo a demotion of the last owner from the editor. -->
    <Menu look="chip" label="Role of {name}: {role}" disabled={isOwn}>
      {#snippet button()}{capitalised(role)}<ChevronDown size={12} />{/snippet}
      {#each ROLES as each (each)}
        <DropdownMenu.Item class="row" aria-current={each === role} onSelect={() => change({ role: each })}>
          <span class="grow">{capitalised(each)}</span><span class="faint">{ROLE_MEANINGS[each]}</span>
        </DropdownMenu.Item>
      {/each}
    </Menu>
    {const expiry = $derived(
      expiresAt === undefined ? 'No expiry' : hasExpired ? 'Expired' : `Until ${dateAndTimeOf(expiresAt)}`,
    )}
    <Menu look="chip" label="Expiry of {name}: {expiry}">
      {#snippet button()}<span class={{ error: hasExpired }}>{expiry}</span><ChevronDown size={12} />{/snippet}
      {#each DURATIONS as { label, days } (days)}
        <DropdownMenu.Item
          class="row"
          onSelect={() => change({ expiresAt: Math.max(Date.now(), expiresAt ?? 0) + days * DAY_MS })}
        >
          {expiresAt === undefined ? 'Expire after' : 'Extend by'}
          {label}
        </DropdownMenu.Item>
      {/each}
      {#if expiresAt !== undefined}
        <DropdownMenu.Item class="row" onSelect={() => change({ expiresAt: undefined })}>
          Never expire
        </DropdownMenu.Item>
      {/if}
    </Menu>
    <button
      bind:this={revoker}
      type="button"
      class="link"
      aria-label="Revoke {name}…"
      onclick={() => (isAsking = true)}
    >
      Revoke…
    </button>
  {/if}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 32px;
    overflow-wrap: anywhere;
  }
  .link {
    flex: none;
    height: 24px;
  }
</style>
