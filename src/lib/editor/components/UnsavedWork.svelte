<!-- Says where the edits are that the server does not have, and keeps a person from leaving them behind unawares. -->
<script lang="ts">
  import { beforeNavigate } from '$app/navigation';
  import { counted } from '$lib/model/words';
  import Download from '@lucide/svelte/icons/download';
  import { getBench } from '../context';
  import { later } from '../later.svelte';
  import { downloadWork } from '../unsaved-work';

  const { editor } = getBench();
  const { count, isKept, refusal, exclusion } = $derived(editor.unsaved);
  const cause = $derived(refusal ?? exclusion);
  let isDiscarding = $state(false);

  /** Writing an edit to the browser takes a moment, which is no reason to raise an alarm. */
  const ALARM_AFTER_MS = 1500;
  let isAtRisk = $state(false);
  $effect(() => {
    isAtRisk = false;
    if (isKept) return;
    const timer = setTimeout(() => (isAtRisk = true), ALARM_AFTER_MS);
    return () => clearTimeout(timer);
  });

  beforeNavigate(({ cancel, willUnload }) => {
    if (!editor.offline.isKept && (willUnload || !confirm('Some edits are not saved yet. Leave, and lose them?')))
      cancel();
  });

  async function discard(): Promise<void> {
    await editor.offline.discard();
    location.reload();
  }
</script>

<!-- Over the page and not in its flow, so that the canvas does not jump under the pointer with the first edit. -->
{#if !editor.isInTouch && (count > 0 || cause)}
  <section class={['menu', cause && 'refused']} aria-label="Unsaved work">
    <p>
      {#if cause}<strong role="alert">{cause}</strong>{/if}
      {#if count > 0}
        {counted(count, 'edit')}
        {isAtRisk ? 'kept only in this tab, so leave it open' : 'kept in this browser'}{cause
          ? '.'
          : ', until the server is back.'}
      {/if}
    </p>
    {#if count > 0}
      <button
        class="button"
        title="Anyone who can edit merges it in with “Load unsaved work…”."
        onclick={() => downloadWork(editor)}
      >
        <Download size={13} /> Download
      </button>
      {#if cause}<button class="button" onclick={() => (isDiscarding = true)}>Discard…</button>{/if}
    {/if}
  </section>
{/if}

{#if isDiscarding}
  <later.Modal
    title="Discard {counted(count, 'unsaved edit')}"
    description="They are nowhere else, unless you have downloaded them. This cannot be undone."
    action="Discard"
    isDangerous
    submit={discard}
    close={() => (isDiscarding = false)}
  />
{/if}

<style>
  section {
    position: fixed;
    z-index: 5;
    top: 50px;
    left: 50%;
    display: flex;
    align-items: center;
    gap: 8px;
    width: max-content;
    max-width: min(760px, 90vw);
    padding: 5px 6px 5px 12px;
    translate: -50%;
  }
  p {
    padding-right: 6px;
  }
  .refused {
    box-shadow:
      0 0 0 1px var(--error),
      var(--shadow);
  }
  button {
    flex: none;
  }
</style>
