<!-- Chooses the control whose screen the picked mesh group is. -->
<script lang="ts">
  import { catalog } from '$lib/catalog';
  import { usualRect } from '$lib/kinds/usual-size';
  import { firstPlacementOf } from '$lib/model/cockpit/clicks';
  import { rectOf } from '$lib/model/placement';
  import { untrack } from 'svelte';
  import type { Scene } from '../../cockpit/scene.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const props: { scene: Scene; close: () => void } = $props();
  const { scene } = untrack(() => ({ ...props }));
  const { editor, group } = scene;

  const controls = editor.view.all('control').filter(({ kind }) => catalog.controls.get(kind?.name ?? '')?.strips);
  const shown = group && scene.entryOf(group).fields.get('shows_control');
  let chosen = $state((controls.find(({ name }) => name === shown) ?? controls[0])?.id);

  function submit(): void {
    const control = editor.view.entity(chosen ?? '');
    const kind = catalog.controls.get(control?.kind?.name ?? '');
    if (!control || !kind?.screen || !kind.strips) throw new Error('That control is gone.');
    const placement = firstPlacementOf(editor.view, control.id);
    const size = placement ? rectOf(placement, editor.textures) : usualRect(kind, control.fields);
    const fields = placement?.fields ?? new Map();
    const [screen, strips] = [kind.screen(fields, size), kind.strips(control.fields, fields, size)];
    scene.edits.makeScreen({ control: control.name, screen, strips });
  }
</script>

<Modal
  title="Make {group?.label ?? `group ${group?.number}`} an MFD screen"
  description="The group shows the MFD, and each strip of buttons gets a hotspot beside it, in place of any that it has here. Drag those onto the mesh’s buttons."
  action="Make the screen"
  disabled={controls.length === 0}
  {submit}
  close={props.close}
>
  {#if controls.length > 0}
    <Labelled label="MFD">
      <select class="input" bind:value={chosen}>
        {#each controls as control (control.id)}<option value={control.id}>{control.name}</option>{/each}
      </select>
    </Labelled>
  {:else}
    <p class="muted">This revision has no MFD yet. Put one on a panel from the Palette.</p>
  {/if}
</Modal>
