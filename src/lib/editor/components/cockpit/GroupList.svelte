<!-- The mesh's groups, which is also where a hidden one is found again. -->
<script lang="ts">
  import type { MeshGroup } from '$lib/model/cockpit/mesh';
  import { counted } from '$lib/model/words';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { FLAGS } from '../../cockpit/material';
  import type { Scene } from '../../cockpit/scene.svelte';

  const { scene }: { scene: Scene } = $props();
  const { editor } = $derived(scene);

  let filter = $state('');
  const groups = $derived(scene.mesh?.groups ?? []);

  /** The filter finds these words too. */
  function stateOf(group: MeshGroup): string {
    const { fields } = scene.entryOf(group);
    if (scene.hidden.has(group.number)) return 'hidden';
    if (fields.has('shows_panel') || fields.has('shows_control')) return 'screen';
    if (fields.has('control') || fields.has('animation')) return 'moves';
    return group.flags & FLAGS.undrawn ? 'not drawn' : '';
  }

  const shown = $derived(
    groups.filter((group) =>
      `${group.number} ${group.label ?? ''} ${stateOf(group)}`.toLowerCase().includes(filter.trim().toLowerCase()),
    ),
  );

  function pick({ number }: MeshGroup): void {
    editor.select([], { group: number });
    editor.reveals++;
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = shown.findIndex((group) => group === scene.group);
    const next = shown[{ ArrowDown: index + 1, ArrowUp: index - 1 }[event.key] ?? -1];
    if (!next) return;
    event.preventDefault();
    pick(next);
  }
</script>

{#if groups.length === 0}
  <p class="empty">The groups are listed once the mesh has been read.</p>
{:else}
  <div class="filter">
    <input
      class="input"
      type="search"
      aria-label="Filter groups"
      placeholder="Filter {counted(groups.length, 'group')}"
      bind:value={filter}
      {onkeydown}
    />
  </div>
  <ul class="scroll" aria-label="Mesh groups">
    {#each shown as group (group.number)}
      {const isPicked = $derived(group === scene.group)}
      <li>
        <button
          class="row"
          aria-current={isPicked}
          onclick={() => pick(group)}
          {onkeydown}
          {@attach (row) => void (isPicked && row.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="faint number">{group.number}</span>
          <span class={['grow clip', !group.label && 'faint']}>{group.label ?? '(no label)'}</span>
          <span class="faint state">{stateOf(group)}</span>
          {#if scene.hidden.has(group.number)}<EyeOff size={12} class="faint" />{/if}
        </button>
      </li>
    {/each}
  </ul>
  {#if shown.length === 0}<p class="empty">Nothing here matches “{filter}”.</p>{/if}
{/if}

<style>
  .filter {
    padding: 0 8px 6px;
  }
  .number {
    min-width: 3ch;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .state {
    font-size: 11px;
  }
</style>
