<!-- A menu that is open at a point of the box around it. -->
<script lang="ts">
  import type { Point } from '$lib/model/placement';
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';

  const { at, label, close, children }: { at: Point; label: string; close: () => void; children: Snippet } = $props();
  let anchor: HTMLElement | undefined = $state();
</script>

<span bind:this={anchor} style:left="{at.x}px" style:top="{at.y}px"></span>
{#if anchor}
  <DropdownMenu.Root open onOpenChange={close}>
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        class="menu"
        style="max-height: calc(100vh - 16px)"
        aria-label={label}
        customAnchor={anchor}
        side="right"
        align="start"
        sideOffset={2}
        collisionPadding={8}
        preventScroll={false}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {@render children()}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  </DropdownMenu.Root>
{/if}

<style>
  span {
    position: absolute;
    width: 1px;
    height: 1px;
    pointer-events: none;
  }
</style>
