<!-- The systems and what leads to what, in the canvas's place. In preview it shows the run. -->
<script lang="ts">
  import { FAMILIES } from '$lib/runtime/system-kind';
  import Focus from '@lucide/svelte/icons/focus';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import X from '@lucide/svelte/icons/x';
  import { COMMANDS } from '../../commands/basic';
  import { hintOf } from '../../commands/command';
  import { SYSTEM_COMMANDS } from '../../commands/systems';
  import { getBench } from '../../context';
  import { familyOf, LAYERS, type Family, type Layer } from '../../diagram/contents';
  import RunControls from '../bench/RunControls.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import SheetHeader from '../ui/SheetHeader.svelte';
  import DiagramSheet from './DiagramSheet.svelte';

  const bench = getBench();
  const { editor, diagram } = bench;

  const LAYER_HINTS: Record<Layer, string> = {
    Bindings: 'Show which system reads which',
    Events: 'Show who hears whose events',
    Controls: 'Show the switches, lamps and gauges that are involved',
  };

  const isEditing = $derived(editor.mode === 'edit');
  const used = $derived(new Set([diagram.family, ...editor.view.all('system').map(familyOf)]));

  function start(): void {
    editor.mode = 'edit';
    SYSTEM_COMMANDS.add.run(bench);
  }
</script>

<section class="column" aria-label="Systems diagram">
  <SheetHeader leave={SYSTEM_COMMANDS.leaveDiagram}>
    {#if diagram.focus.length > 0}
      <button class="chip" title="Show everything again" onclick={() => diagram.focusOn([])}>
        <span class="clip">Around {diagram.focus.map(({ name }) => name).join(', ')}</span><X size={12} />
      </button>
    {:else}
      <select
        class="input"
        aria-label="Family"
        value={diagram.family ?? ''}
        onchange={({ currentTarget }) => (diagram.family = (currentTarget.value || undefined) as Family | undefined)}
      >
        <option value="">All systems</option>
        {#each FAMILIES.filter((family) => used.has(family)) as family (family)}<option>{family}</option>{/each}
      </select>
    {/if}
    <CommandButton command={SYSTEM_COMMANDS.focus}><Focus size={15} /></CommandButton>
    <div class="layers" role="group" aria-label="Also show">
      {#each LAYERS as layer (layer)}
        <label class="tick muted" title={LAYER_HINTS[layer]}>
          <input
            type="checkbox"
            checked={diagram.layers.includes(layer)}
            onchange={() => diagram.toggle(layer)}
          />{layer}
        </label>
      {/each}
    </div>
    {#snippet actions()}
      {#if isEditing}
        <button class="button" title={hintOf(SYSTEM_COMMANDS.add)} disabled={!editor.mayEdit} onclick={start}>
          <Plus size={13} /> New system…
        </button>
      {:else}
        <RunControls />
      {/if}
    {/snippet}
  </SheetHeader>
  <div class="room">
    <DiagramSheet />
    {#if diagram.contents.nodes.length === 0}
      <div class="welcome">
        {#if editor.view.all('system').length > 0}
          <h2>Nothing of this family is left</h2>
          <button class="button" onclick={() => (diagram.family = undefined)}>Show all systems</button>
        {:else}
          <h2>There are no systems yet</h2>
          <p class="muted">
            Systems are what the switches work and the gauges read: batteries, buses, tanks, timers. Start with a
            battery. Each new system is wired to the one that is selected.
          </p>
          <button class="button primary" disabled={!editor.mayEdit} onclick={start}>Create the first system</button>
        {/if}
      </div>
    {/if}
  </div>
  <footer class="faint">
    <p class="grow clip">
      {#if isEditing}
        {editor.mayEdit ? 'Drag from one box to another to wire them, or to an empty spot for a new system.' : ''}
      {:else}
        <span><i class="flowing"></i> current or flow</span>
        <span><i class="live"></i> voltage only</span>
        <span><i></i> nothing</span>
      {/if}
    </p>
    <CommandButton command={COMMANDS.zoomOut}><Minus size={15} /></CommandButton>
    <CommandButton command={COMMANDS.actualSize}>
      <span class="zoom">{Math.round(diagram.viewport.zoom * 100)}%</span>
    </CommandButton>
    <CommandButton command={COMMANDS.zoomIn}><Plus size={15} /></CommandButton>
    <CommandButton command={COMMANDS.fit}><Scan size={14} /></CommandButton>
  </footer>
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    background: var(--canvas);
  }
  select {
    width: 112px;
  }
  .chip {
    max-width: 190px;
  }
  .layers {
    display: flex;
    flex: 1;
    gap: 12px;
  }
  .tick {
    gap: 5px;
  }
  .room {
    position: relative;
    flex: 1;
  }
  .welcome {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 10px;
    text-align: center;
  }
  .welcome p {
    max-width: 380px;
  }
  h2 {
    font-size: 15px;
    font-weight: 600;
  }
  footer {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 2px 6px 2px 12px;
    font-size: 11px;
  }
  p span {
    margin-right: 16px;
  }
  .zoom {
    width: 40px;
    text-align: center;
  }
  i {
    display: inline-block;
    width: 18px;
    margin-right: 3px;
    border-top: 1.5px solid;
    vertical-align: middle;
  }
  .live {
    color: var(--added);
  }
  .flowing {
    border-top: 3px dashed var(--added);
  }
</style>
