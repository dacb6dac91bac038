<!-- Chooses what to pin. The three points are then clicked in the cockpit. -->
<script lang="ts">
  import { asRegion } from '$lib/model/cockpit/areas';
  import { rectOf, takesClicks, type Rect } from '$lib/model/placement';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  /** `selected` are the bounds of the 2D selection. */
  const { selected, close }: { selected?: Rect; close: () => void } = $props();
  const { editor, view3d } = getBench();
  const MOST_SHOWN = 2000;

  let panelId = $state(editor.panel?.id ?? '');
  let cockpit = $state(view3d.latest?.id);
  let typed = $state(
    untrack(() => (selected ? [selected.x, selected.y, selected.width, selected.height].join(', ') : '')),
  );
  const panel = $derived(editor.view.entity(panelId));
  const whole = $derived({ ...rectOf(panel ?? { fields: new Map() }, editor.textures), x: 0, y: 0 });
  const region = $derived(
    asRegion(
      typed
        .trim()
        .split(/[\s,;]+/)
        .map(Number),
    ),
  );
  const isFaulty = $derived(!region && typed.trim() !== '');
  const { x, y, width, height } = $derived(region ?? whole);
  const radius = $derived(Math.max(whole.width / 2, whole.height) / 22);

  function begin(): void {
    editor.go({ cockpit, selection: [] });
    if (panel) view3d.tool = { name: 'pin', panel: panel.name, region };
  }
</script>

<Modal
  title="Pin a panel"
  description="Its controls get click areas on a flat face, and these follow when the controls are moved in 2D. Next, you click where the three numbered corners lie."
  action="Click the corners"
  disabled={isFaulty}
  widthPx={480}
  submit={begin}
  {close}
>
  <Labelled label="Panel">
    <select class="input" bind:value={panelId} onchange={() => (typed = '')}>
      {#each editor.panels as each (each.id)}<option value={each.id}>{each.name}</option>{/each}
    </select>
  </Labelled>
  <Labelled label="Region" hint="x, y, width and height in pixels. Objects that are selected on the panel fill it in.">
    <input class="input" autocomplete="off" placeholder="All of the panel" aria-invalid={isFaulty} bind:value={typed} />
  </Labelled>
  {#if editor.cockpits.length > 1}
    <Labelled label="Cockpit">
      <select class="input" bind:value={cockpit}>
        {#each editor.cockpits as each (each.id)}<option value={each.id}>{each.name}</option>{/each}
      </select>
    </Labelled>
  {/if}
  <svg viewBox="0 0 {whole.width} {whole.height}" role="img" aria-label="The corners to click">
    <rect class="panel" {...whole} />
    {#each editor.view.objectsOf(panelId).slice(0, MOST_SHOWN).filter(takesClicks) as object (object.id)}
      <rect class="object" {...rectOf(object, editor.textures)} />
    {/each}
    <rect class="region" {x} {y} {width} {height} />
    {#each [[x, y], [x + width, y], [x, y + height]] as [cx, cy], index (index)}
      <circle {cx} {cy} r={radius} /><text x={cx} y={cy} font-size={1.3 * radius}>{index + 1}</text>
    {/each}
  </svg>
</Modal>

<style>
  svg {
    width: 100%;
    height: 200px;
    padding: 10px;
    overflow: visible;
  }
  rect {
    vector-effect: non-scaling-stroke;
  }
  .panel {
    fill: var(--canvas);
    stroke: var(--line-strong);
  }
  .object {
    fill: var(--line-strong);
  }
  .region {
    fill: var(--accent-soft);
    stroke: var(--accent);
  }
  circle {
    fill: var(--accent);
  }
  text {
    fill: var(--on-accent);
    font-weight: 600;
    dominant-baseline: central;
    text-anchor: middle;
  }
</style>
