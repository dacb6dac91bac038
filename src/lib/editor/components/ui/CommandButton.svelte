<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hintOf, isEnabled, type Command } from '../../commands/command';
  import { getBench } from '../../context';

  const { command, isOn, children }: { command: Command; isOn?: boolean; children: Snippet } = $props();
  const bench = getBench();
</script>

<button
  class="icon-button"
  aria-label={command.label}
  aria-pressed={isOn ?? command.isOn?.(bench)}
  title={hintOf(command)}
  disabled={!isEnabled(command, bench)}
  onclick={() => command.run(bench)}
>
  {@render children()}
</button>

<style>
  button.icon-button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
