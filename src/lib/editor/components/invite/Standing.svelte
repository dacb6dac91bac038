<!-- The top bar's sign of this person's role: a way to invite, or the mark that nothing can be edited. -->
<script lang="ts">
  import { ROLE_MEANINGS } from '$lib/collab/roles';
  import Eye from '@lucide/svelte/icons/eye';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { isEnabled } from '../../commands/command';
  import { TEAM_COMMANDS } from '../../commands/team';
  import { getBench } from '../../context';
  import CommandButton from '../ui/CommandButton.svelte';

  const bench = getBench();
  const { editor } = bench;
  const { role } = $derived(editor.you);
</script>

{#if isEnabled(TEAM_COMMANDS.invite, bench)}
  <CommandButton command={TEAM_COMMANDS.invite}><UserPlus size={15} /></CommandButton>
{:else if !editor.mayEdit}
  <span title="Your role is {role}. {ROLE_MEANINGS[role]}. An owner can change that.">
    <Eye size={13} />View only
  </span>
{/if}

<style>
  span {
    display: flex;
    align-items: center;
    gap: 5px;
    height: 22px;
    padding: 0 8px;
    border-radius: 11px;
    background: var(--accent-soft);
    font-weight: 500;
    white-space: nowrap;
  }
</style>
