<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label?: string;
    /** The classes of its button. */
    look: string;
    disabled?: boolean;
    align?: 'start' | 'end';
    onCloseAutoFocus?: (event: Event) => void;
    button: Snippet;
    children: Snippet;
  }
  const { label, look, disabled, align = 'end', onCloseAutoFocus, button, children }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={look} aria-label={label} title={label} {disabled}>
    {@render button()}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="menu" {align} sideOffset={4} collisionPadding={8} {onCloseAutoFocus}>
      {@render children()}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
