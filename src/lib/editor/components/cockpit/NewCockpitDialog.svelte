<script lang="ts">
  import { findMesh } from '$lib/model/cockpit/mesh';
  import { addCockpit } from '$lib/model/edits/cockpits';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();
  const listId = $props.id();

  const names = $derived(editor.meshes.all.map((info) => info.name.replace(/\.msh$/i, '')));
  const folder = editor.status.isCheckout ? 'Meshes' : 'meshes';
  let name = $state(editor.cockpits.length === 0 ? 'Cockpit' : '');
  let mesh = $state(editor.meshes.all.length === 1 ? (editor.meshes.all[0]?.name.replace(/\.msh$/i, '') ?? '') : '');

  function create(): void {
    if (!findMesh(editor.meshes.all, mesh.trim()))
      throw new Error(`The folder ${folder} has no mesh “${mesh.trim()}”.`);
    const { id, changes } = addCockpit(editor.model, editor.revision?.id ?? '', name.trim(), mesh.trim());
    editor.mode = 'edit';
    if (editor.perform('New cockpit', () => changes)) editor.go({ cockpit: id, selection: [] });
  }
</script>

<Modal
  title="New cockpit"
  description="A 3D mesh with click areas, which work the same controls as the panels. It is added to {editor.revision
    ?.name}."
  action="Create cockpit"
  disabled={names.length === 0}
  submit={create}
  {close}
>
  <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
  <Labelled
    label="Mesh"
    hint={names.length === 0
      ? `The project has none yet. Put an Orbiter .msh file in its folder ${folder}.`
      : `A file in the folder ${folder}. Type a part of its name.`}
  >
    <input class="input" required spellcheck="false" autocomplete="off" list={listId} bind:value={mesh} />
  </Labelled>
  <datalist id={listId}>
    {#each new Set(names) as each (each)}<option value={each}></option>{/each}
  </datalist>
</Modal>
