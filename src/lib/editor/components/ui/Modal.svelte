<!-- A dialog that is a form. If `submit` throws, the message is shown and the dialog stays. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    /** Without it, the dialog can only be closed. */
    action?: string;
    /** The label of the button that closes it, where neither Cancel nor Done would be true. */
    dismissal?: string;
    isDangerous?: boolean;
    disabled?: boolean;
    widthPx?: number;
    /** For one whose action can be done again and again. */
    staysOpen?: boolean;
    /** It stands to the right and dims nothing, for one whose result shows on the canvas. */
    isAside?: boolean;
    submit: () => unknown;
    close: () => void;
    children?: Snippet;
    footer?: Snippet;
  }
  const {
    title,
    description,
    action,
    dismissal,
    isDangerous = false,
    disabled = false,
    widthPx = 440,
    staysOpen = false,
    isAside = false,
    submit,
    close,
    children,
    footer,
  }: Props = $props();

  let form: HTMLFormElement | undefined = $state();
  let failure = $state('');
  let isBusy = $state(false);

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isBusy = true;
    try {
      await submit();
      failure = '';
      if (!staysOpen) close();
    } catch (error) {
      failure = (error as Error).message;
    } finally {
      isBusy = false;
    }
  }

  function focusFirstField(event: Event): void {
    const field = form?.querySelector<HTMLElement>('input:not([type=checkbox], [type=radio])');
    if (!field) return;
    event.preventDefault();
    field.focus();
  }
</script>

<Dialog.Root open onOpenChange={close}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class={['overlay', isAside && 'clear']}></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content onOpenAutoFocus={focusFirstField}>
      {#snippet child({ props })}
        <div {...props} class={['dialog', isAside && 'aside']} style:width="{widthPx}px">
          <form bind:this={form} {onsubmit} oninput={() => (failure = '')}>
            <header>
              <Dialog.Title level={2}>{title}</Dialog.Title>
              {#if description}<Dialog.Description class="muted">{description}</Dialog.Description>{/if}
            </header>
            {#if children}<div class="body">{@render children()}</div>{/if}
            {#if failure}<p class="error failure" role="alert">{failure}</p>{/if}
            <footer>
              {@render footer?.()}
              <span class="grow"></span>
              <button type="button" class="button" onclick={close}>
                {dismissal ?? (action && !staysOpen ? 'Cancel' : 'Done')}
              </button>
              {#if action}
                <button class={['button', isDangerous ? 'danger' : 'primary']} disabled={disabled || isBusy}>
                  {action}
                </button>
              {/if}
            </footer>
            <button type="button" class="icon-button close" aria-label="Close" onclick={close}><X size={15} /></button>
          </form>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .overlay {
    position: fixed;
    inset: 0;
    z-index: 20;
    background: rgb(0 0 0 / 55%);
  }
  .dialog {
    position: fixed;
    top: 10vh;
    left: 50%;
    z-index: 21;
    max-width: calc(100vw - 32px);
    border-radius: 10px;
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
    transform: translateX(-50%);
  }
  .clear {
    background: none;
  }
  .aside {
    right: 12px;
    left: auto;
    transform: none;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 80vh;
  }
  header {
    display: grid;
    gap: 3px;
    padding: 16px 44px 14px 18px;
  }
  header :global([role='heading']) {
    font-size: 14px;
    font-weight: 600;
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: 12px;
    padding: 2px 18px 18px;
    overflow-y: auto;
  }
  .failure {
    padding: 0 18px 14px;
  }
  footer {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 12px 18px;
    border-top: 1px solid var(--line);
  }
  .close {
    position: absolute;
    top: 12px;
    right: 12px;
  }
</style>
