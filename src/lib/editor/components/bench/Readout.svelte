<!-- What the run says, in the inspector's place. -->
<script lang="ts">
  import { getBench } from '../../context';
  import MechanicsPane from '../mechanics/MechanicsPane.svelte';
  import Inspected from './Inspected.svelte';
  import PointedArea from './PointedArea.svelte';
  import SystemList from './SystemList.svelte';

  const { editor, preview } = getBench();

  const selected = $derived(editor.selectedIds[0]);
  // The object list and the search reach a control without the mouse.
  $effect(() => {
    if (selected) preview.inspected = selected;
  });

  const placed = $derived(editor.view.entity(preview.pointed ?? preview.inspected ?? ''));
  const entity = $derived(editor.view.entity(placed?.control ?? '') ?? placed);
</script>

<aside class="column" aria-label="Readout">
  <MechanicsPane />
  {#if preview.inCockpit}<PointedArea {...preview.inCockpit} />{/if}
  <section class="scroll" aria-label={entity?.type === 'system' ? 'system' : 'control'}>
    {#if entity?.kind}
      {#key entity.id}<Inspected {entity} kind={entity.kind} />{/key}
    {:else}
      <h2 class="heading">Preview</h2>
      <p class="muted">
        Work the controls as in the simulator. Click a lamp or a gauge to see why it shows what it does. Nothing here
        changes the project.
      </p>
    {/if}
  </section>
  <SystemList />
</aside>

<style>
  section {
    flex: 3 1 0;
    border-bottom: 1px solid var(--line);
  }
  p {
    padding: 0 12px;
  }
</style>
