<!-- The top of a view that stands in the canvas's place. -->
<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { COMMANDS } from '../../commands/basic';
  import type { Command } from '../../commands/command';
  import { getBench } from '../../context';
  import CommandButton from './CommandButton.svelte';

  const { leave, children, actions }: { leave: Command; children: Snippet; actions: Snippet } = $props();
  const { editor } = getBench();
</script>

<header class="heading">
  {@render children()}
  {#if editor.mode === 'edit'}
    <CommandButton command={COMMANDS.undo}><Undo size={15} /></CommandButton>
    <CommandButton command={COMMANDS.redo}><Redo size={15} /></CommandButton>
  {/if}
  {@render actions()}
  <CommandButton command={leave}><X size={15} /></CommandButton>
</header>

<style>
  header {
    flex-wrap: wrap;
    gap: 4px 8px;
    height: auto;
    min-height: 38px;
    padding-block: 4px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
</style>
