<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Draft } from '../../comments/draft.svelte';

  const { draft, label, send }: { draft: Draft; label: string; send: () => unknown } = $props();
  const id = $props.id();
  let field: HTMLTextAreaElement | undefined = $state();

  export function focus(): void {
    field?.focus({ preventScroll: true });
  }

  function submit(event: Event): void {
    event.preventDefault();
    // The button is about to be disabled, which would drop the focus.
    focus();
    send();
  }
</script>

<form onsubmit={submit}>
  <textarea
    bind:this={field}
    bind:value={draft.text}
    class="input growing"
    rows="1"
    placeholder={label}
    aria-label={label}
    aria-invalid={draft.reason !== undefined}
    aria-describedby={draft.reason && id}
    readonly={draft.isSending}
    onkeydown={(event) => event.key === 'Enter' && !event.shiftKey && !event.isComposing && submit(event)}></textarea>
  <button
    class="button primary"
    aria-label="Send"
    title="Send (Enter). Shift+Enter starts a new line."
    disabled={draft.isEmpty || draft.isSending}
  >
    <ArrowUp size={14} />
  </button>
  {#if draft.reason}<p {id} class="error" role="alert">Not sent. {draft.reason}</p>{/if}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 6px;
  }
  button.button {
    width: var(--row);
    padding: 0;
  }
  p {
    grid-column: 1 / -1;
  }
</style>
