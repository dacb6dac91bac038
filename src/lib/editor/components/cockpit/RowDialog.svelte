<!-- Repeats hotspots along the surface. The view beside it shows where the copies go. -->
<script lang="ts">
  import type { Vector } from '$lib/model/cockpit/vectors';
  import { counted } from '$lib/model/words';
  import { untrack } from 'svelte';
  import type { Scene } from '../../cockpit/scene.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const props: { scene: Scene; close: () => void } = $props();
  const { scene } = untrack(() => ({ ...props }));
  const { edits, selected } = scene;

  const MAX_COUNT = 100;
  const [right, down] = edits.directions();
  const WAYS = { Right: [right, 1], Left: [right, -1], Down: [down, 1], Up: [down, -1] } as const;

  let count = $state(2);
  let way: keyof typeof WAYS = $state('Right');
  let pitchMm = $state(Math.ceil(1200 * edits.lengthAlong(right)));
  const copies = $derived.by(() => {
    const [[x, y, z], sign] = WAYS[way];
    const length = (sign * pitchMm) / 1000;
    const step: Vector = [x * length, y * length, z * length];
    return pitchMm > 0 && count >= 2 && count <= MAX_COUNT ? edits.row(Math.floor(count) - 1, step) : [];
  });

  $effect(() => {
    scene.proposed = copies.map(({ shape }) => shape);
    return () => (scene.proposed = []);
  });
</script>

<Modal
  title="Repeat {selected.length === 1 ? selected[0]?.holder.name : counted(selected.length, 'hotspot')}"
  description="The count includes the original. Copies take the controls whose names count on from its own, such as CB_02 after CB_01."
  action="Add {counted(copies.length, 'hotspot')}"
  disabled={copies.length === 0}
  widthPx={320}
  isAside
  submit={() => edits.add('Repeat', copies)}
  close={props.close}
>
  <div class="numbers">
    <Labelled label="Count">
      <input class="input" type="number" required min="2" max={MAX_COUNT} bind:value={count} />
    </Labelled>
    <Labelled label="Pitch in mm">
      <input class="input" type="number" required min="0.1" step="any" bind:value={pitchMm} />
    </Labelled>
    <Labelled label="Towards">
      <select class="input" bind:value={way}>
        {#each Object.keys(WAYS) as each (each)}<option>{each}</option>{/each}
      </select>
    </Labelled>
  </div>
  <p class="mono muted" role="status" aria-label="Controls">
    {copies.map(({ control }) => control ?? '(no control)').join(', ')}
  </p>
</Modal>

<style>
  .numbers {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 8px;
  }
</style>
