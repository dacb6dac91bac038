<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** In line with rows that have room for a tick. */
    isIndented?: boolean;
    disabled?: boolean;
    children: Snippet;
  }
  const { label, isIndented = false, disabled = false, children }: Props = $props();
</script>

<DropdownMenu.Sub>
  <DropdownMenu.SubTrigger textValue={label} {disabled}>
    {#snippet child({ props })}
      <div {...props} class={['row', isIndented && 'indented']}>
        <span class="grow">{label}</span><ChevronRight size={13} class="muted" />
      </div>
    {/snippet}
  </DropdownMenu.SubTrigger>
  <DropdownMenu.Portal>
    <DropdownMenu.SubContent
      class="menu"
      style="max-height: calc(100vh - 16px)"
      align="start"
      alignOffset={-5}
      collisionPadding={8}
    >
      {@render children()}
    </DropdownMenu.SubContent>
  </DropdownMenu.Portal>
</DropdownMenu.Sub>

<style>
  .row {
    padding-right: 8px;
  }
  .row[data-state='open'] {
    background: var(--hover);
  }
  .row[data-disabled] > :global(*) {
    opacity: 0.6;
  }
  .indented {
    padding-left: 33px;
  }
</style>
