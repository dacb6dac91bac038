<!-- A dialog that is no form, and so has no buttons to confirm or cancel. -->
<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    widthPx: number;
    topVh: number;
    close: () => void;
    onCloseAutoFocus?: (event: Event) => void;
    children: Snippet;
  }
  const { label, widthPx, topVh, close, onCloseAutoFocus, children }: Props = $props();
</script>

<Dialog.Root open onOpenChange={close}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="overlay"></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content aria-label={label} {onCloseAutoFocus}>
      {#snippet child({ props })}
        <div {...props} class="popup" style:width="{widthPx}px" style:--top="{topVh}vh">{@render children()}</div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .overlay {
    position: fixed;
    inset: 0;
    z-index: 20;
    background: color-mix(in srgb, var(--canvas) 55%, transparent);
  }
  .popup {
    position: fixed;
    top: var(--top);
    left: 50%;
    z-index: 21;
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 2 * var(--top));
    overflow: hidden;
    border-radius: 10px;
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
    transform: translateX(-50%);
  }
</style>
