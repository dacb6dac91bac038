<script lang="ts">
  import { getBench } from '../../context';
  import { GRID_PX, isGridSize } from '../../stored-aids';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { aids } = getBench();
  let typed = $state(String(aids.settings.gridPx));

  function submit(): void {
    const gridPx = Number(typed);
    if (!isGridSize(gridPx))
      throw new Error(`The size must be a whole number from ${GRID_PX.least} to ${GRID_PX.most}.`);
    aids.set({ gridPx, showsGrid: true });
  }
</script>

<Modal
  title="Grid size"
  description="While the grid is shown, what you drag snaps to it."
  action="Show the grid"
  widthPx={360}
  {submit}
  {close}
>
  <Labelled label="Size in panel pixels">
    <input
      class="input"
      inputmode="numeric"
      bind:value={typed}
      onfocus={({ currentTarget }) => currentTarget.select()}
    />
  </Labelled>
</Modal>
