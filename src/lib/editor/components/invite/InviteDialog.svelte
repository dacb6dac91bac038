<script lang="ts">
  import { MAX_NAME_LENGTH, ROLE_MEANINGS, ROLES, type NewInvitation, type Role } from '$lib/collab/roles';
  import { capitalised } from '$lib/model/words';
  import { onMount } from 'svelte';
  import { getBench } from '../../context';
  import { DAY_MS, DURATIONS, fetchInvitations, invite, type Invited } from '../../invitations';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';
  import InvitationRow from './InvitationRow.svelte';
  import NewLink from './NewLink.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  let name = $state('');
  let role: Role = $state('editor');
  let days = $state(0);
  let email = $state('');
  let operates = $state(false);
  let invited: Invited | undefined = $state.raw();
  let made: readonly NewInvitation[] = $state.raw([]);
  let failure = $state('');

  const hasLiveRun = $derived(editor.status.runs.some(({ isLive }) => isLive));

  /** Makes a change, if there is one, and shows the list as the server has it then. */
  async function update(change?: () => Promise<void>): Promise<void> {
    failure = '';
    const note = (error: Error): undefined => void (failure ||= error.message);
    await change?.().catch(note);
    invited = (await fetchInvitations(editor.api).catch(note)) ?? invited;
  }

  async function submit(): Promise<void> {
    const expiresAt = days > 0 ? Date.now() + days * DAY_MS : undefined;
    made = [await invite(editor.api, { name, role, email: email.trim() || undefined, operates, expiresAt }), ...made];
    [name, email, operates] = ['', '', false];
    await update();
  }

  onMount(() => void update());
</script>

<Modal
  title="Invite to {editor.status.name}"
  description="Each person gets a link of their own, and appears under the name that you give here."
  action="Create link"
  widthPx={600}
  staysOpen
  {submit}
  {close}
>
  {#if invited?.origins.length === 0}
    <p class="alone">
      Only this machine can reach the server, so a link does not work for anyone else yet. Start it again with
      <span class="mono">--host 0.0.0.0</span> for your own network, or with
      <span class="mono">--public-url ADDRESS</span> behind a tunnel or proxy, where you need an owner’s link yourself. Invitations
      are kept.
    </p>
  {/if}
  <div class="terms">
    <Labelled label="Name"><input class="input" required maxlength={MAX_NAME_LENGTH} bind:value={name} /></Labelled>
    <Labelled label="Role">
      <select class="input" bind:value={role}>
        {#each ROLES as each (each)}
          <option value={each}>{capitalised(each)}: {ROLE_MEANINGS[each].toLowerCase()}</option>
        {/each}
      </select>
    </Labelled>
    <Labelled label="E-mail for commits">
      <input class="input" type="email" placeholder="Optional" bind:value={email} />
    </Labelled>
    <Labelled label="Expires">
      <select class="input" bind:value={days}>
        <option value={0}>Never</option>
        {#each DURATIONS as duration (duration)}<option value={duration.days}>After {duration.label}</option>{/each}
      </select>
    </Labelled>
  </div>
  {#if hasLiveRun && role !== 'owner'}
    <label class="tick">
      <input type="checkbox" bind:checked={operates} />Operator
      <span class="faint">What this person presses in the live run reaches the hardware.</span>
    </label>
  {/if}
  {#each made as fresh (fresh.invitation.id)}
    {#if invited?.invitations.some(({ id }) => id === fresh.invitation.id) || failure}<NewLink {fresh} />{/if}
  {/each}
  {#if failure}<p class="error" role="alert">{failure}</p>{/if}
  {#if invited && invited.invitations.length > 0}
    <ul aria-label="Invited">
      {#each invited.invitations as invitation (invitation.id)}
        <InvitationRow {invitation} {hasLiveRun} {update} />
      {/each}
    </ul>
  {/if}
</Modal>

<style>
  .terms {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 10px 12px;
  }
  .alone {
    padding: 8px 10px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--warning) 14%, var(--surface));
  }
  .mono {
    white-space: nowrap;
  }
  ul {
    padding-top: 6px;
    border-top: 1px solid var(--line);
  }
</style>
