<script lang="ts">
  import { untrack } from 'svelte';
  import type { Scene } from '../../cockpit/scene.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { scene, close }: { scene: Scene; close: () => void } = $props();
  const listId = $props.id();

  let name = $state(untrack(() => scene.sight.eye ?? (scene.eyes.length === 0 ? 'Pilot' : '')));
  const isKnown = $derived(scene.eyes.some((eye) => eye.name === name.trim()));
</script>

<Modal
  title="Set an eye point"
  description="It takes the position, the direction and the field of view that you are looking with."
  action={isKnown ? 'Change eye point' : 'Add eye point'}
  submit={() => scene.edits.setEye(name.trim())}
  {close}
>
  <Labelled label="Name">
    <input class="input" required spellcheck="false" autocomplete="off" list={listId} bind:value={name} />
  </Labelled>
  <datalist id={listId}>
    {#each scene.eyes as eye (eye.name)}<option value={eye.name}></option>{/each}
  </datalist>
</Modal>
