<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getBench } from '../context';
  import type { Editor } from '../editor.svelte';
  import SeverityIcon from './ui/SeverityIcon.svelte';

  const SHOWN_MS = 5000;
  const { editor = getBench().editor }: { editor?: Editor } = $props();
  const dismiss = (): void => (editor.notice = undefined);

  // An error stays until it has been read and closed.
  $effect(() => {
    const timer = editor.notice && !editor.notice.isError ? setTimeout(dismiss, SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  });
</script>

{#if editor.notice}
  <div role="alert">
    {#if editor.notice.isError}<SeverityIcon severity="error" />{/if}
    <span>{editor.notice.text}</span>
    <button class="icon-button" aria-label="Dismiss" onclick={dismiss}><X size={14} /></button>
  </div>
{/if}

<style>
  div {
    position: absolute;
    top: 12px;
    left: 50%;
    z-index: 3;
    display: flex;
    align-items: center;
    gap: 8px;
    width: max-content;
    max-width: 85%;
    padding: 4px 4px 4px 12px;
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
    transform: translateX(-50%);
  }
</style>
