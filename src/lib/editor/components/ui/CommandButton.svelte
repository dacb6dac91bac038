<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hintOf, type Command } from '../../commands';
  import { getBench } from '../../context';

  const { command, children }: { command: Command; children: Snippet } = $props();
  const bench = getBench();
</script>

<button
  class="icon-button"
  aria-label={command.label}
  title={hintOf(command)}
  disabled={command.enabled?.(bench) === false}
  onclick={() => command.run(bench)}
>
  {@render children()}
</button>
