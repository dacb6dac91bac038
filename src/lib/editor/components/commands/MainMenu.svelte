<script lang="ts">
  import MenuIcon from '@lucide/svelte/icons/menu';
  import type { Command } from '../../commands/command';
  import { byGroup } from '../../commands/listing';
  import { PROJECT_COMMANDS } from '../../commands/project';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import { later } from '../../later.svelte';
  import Menu from '../ui/Menu.svelte';

  const bench = getBench();
  const [first, last]: [Command, Command] = [PROJECT_COMMANDS.palette, PROJECT_COMMANDS.shortcuts];
  const groups = $derived(byGroup(bench.commands.filter((command) => command !== first && command !== last)));
  let hasLeft = false;

  function run(command: Command): void {
    // After a command the arrow keys belong to the canvas. On the button they would open the menu again.
    const isOnCanvas = focusCanvas();
    void command.run(bench);
    hasLeft = isOnCanvas || bench.editor.dialog !== undefined;
  }

  function onCloseAutoFocus(event: Event): void {
    if (hasLeft) event.preventDefault();
    hasLeft = false;
  }
</script>

<Menu label="Main menu" look="icon-button" align="start" {onCloseAutoFocus}>
  {#snippet button()}<MenuIcon size={16} />{/snippet}
  <later.CommandItems commands={[first]} {run} />
  <hr />
  {#each groups as [group, commands] (group)}
    <later.Submenu label={group}><later.CommandItems {commands} {run} /></later.Submenu>
  {/each}
  <hr />
  <later.CommandItems commands={[last]} {run} />
</Menu>
