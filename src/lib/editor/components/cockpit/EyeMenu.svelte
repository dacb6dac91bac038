<!-- Where the view looks from. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Orbit from '@lucide/svelte/icons/orbit';
  import type { Scene } from '../../cockpit/scene.svelte';
  import { COCKPIT_COMMANDS } from '../../commands/cockpit';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import { later } from '../../later.svelte';
  import Menu from '../ui/Menu.svelte';

  const { scene }: { scene: Scene } = $props();
  const bench = getBench();
  const { sight } = $derived(scene);

  function onCloseAutoFocus(event: Event): void {
    event.preventDefault();
    if (!bench.editor.dialog) focusCanvas();
  }
</script>

<Menu label="Look from" look="icon-button" {onCloseAutoFocus}>
  {#snippet button()}
    {#if sight.eye === undefined}<Orbit size={14} />{:else}<Eye size={14} />{/if}
    <span class="name clip">{sight.eye ?? 'Orbit'}</span>
  {/snippet}
  {#each scene.eyes as eye (eye.name)}
    <later.MenuItem class="row" aria-current={eye.name === sight.eye} onSelect={() => sight.lookFrom(eye)}>
      {eye.name}
    </later.MenuItem>
  {/each}
  {#if scene.eyes.length > 0}<hr />{/if}
  <later.CommandItems
    commands={[COCKPIT_COMMANDS.orbit, COCKPIT_COMMANDS.setEye]}
    run={(command) => command.run(bench)}
  />
</Menu>

<style>
  .name {
    max-width: 110px;
  }
</style>
