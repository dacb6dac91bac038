<!-- The canvas's context menu: the contextual commands that can run now. -->
<script lang="ts">
  import type { Point } from '$lib/model/placement';
  import { DropdownMenu } from 'bits-ui';
  import { isEnabled, type Command } from '../../commands/command';
  import { byGroup } from '../../commands/listing';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import CommandItems from './CommandItems.svelte';

  const { at }: { at: Point } = $props();
  const bench = getBench();
  const groups = $derived(
    byGroup(bench.commands.filter((command) => command.isContextual && isEnabled(command, bench))),
  );
  let anchor: HTMLElement | undefined = $state();

  function close(): void {
    if (!bench.aids.menuAt) return;
    // A field that was clicked to close the menu keeps the focus.
    if (document.activeElement?.matches('body, [role=menu], [role=menu] *')) focusCanvas();
    bench.aids.menuAt = undefined;
  }

  function run(command: Command): void {
    close();
    void command.run(bench);
  }
</script>

<!-- Windows asks for its own menu after the release, by which time this one can be under the pointer. -->
<svelte:window oncontextmenu={(event) => event.preventDefault()} />

<span bind:this={anchor} style:left="{at.x}px" style:top="{at.y}px"></span>
{#if anchor}
  <DropdownMenu.Root open onOpenChange={close}>
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        class="menu"
        style="max-height: calc(100vh - 16px)"
        aria-label="Context menu"
        customAnchor={anchor}
        side="right"
        align="start"
        sideOffset={2}
        collisionPadding={8}
        preventScroll={false}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {#each groups as [group, commands], index (group)}
          {#if index > 0}<DropdownMenu.Separator><hr /></DropdownMenu.Separator>{/if}
          <CommandItems {commands} {run} />
        {/each}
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
