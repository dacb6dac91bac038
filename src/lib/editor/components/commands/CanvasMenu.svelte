<!-- The canvas's context menu: the contextual commands that can run now. -->
<script lang="ts">
  import type { Point } from '$lib/model/placement';
  import { DropdownMenu } from 'bits-ui';
  import { isEnabled, type Command } from '../../commands/command';
  import { byGroup } from '../../commands/listing';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import PointMenu from '../ui/PointMenu.svelte';
  import CommandItems from './CommandItems.svelte';

  const { at }: { at: Point } = $props();
  const bench = getBench();
  const groups = $derived(
    byGroup(bench.commands.filter((command) => command.isContextual && isEnabled(command, bench))),
  );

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

<PointMenu {at} label="Context menu" {close}>
  {#each groups as [group, commands], index (group)}
    {#if index > 0}<DropdownMenu.Separator><hr /></DropdownMenu.Separator>{/if}
    <CommandItems {commands} {run} />
  {/each}
</PointMenu>
