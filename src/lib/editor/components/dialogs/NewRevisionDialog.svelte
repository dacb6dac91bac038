<script lang="ts">
  import { addRevision } from '$lib/model/edits/add';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  let parent = $state(editor.revision?.id ?? '');
  let name = $state('');
  let missions = $state('');

  /** A bare name goes into its parent's folder. */
  const id = $derived.by(() => {
    const typed = name.trim().replaceAll('\\', '/');
    const folder = editor.revisions.get(parent)?.name.replace(/[^/]*$/, '') ?? '';
    return typed.includes('/') ? typed : folder + typed;
  });

  function create(): void {
    const flown = missions.split(',').map((mission) => mission.trim());
    const made = addRevision(editor.model, id, [parent], flown.filter(Boolean));
    editor.mode = 'edit';
    editor.perform('New revision', () => made.changes);
    editor.go({ revision: made.id });
  }
</script>

<Modal
  title="New revision"
  description="It starts equal to its parent, and records only what you change in it."
  action="Create revision"
  submit={create}
  {close}
>
  <Labelled
    label="Name"
    hint={name.trim() ? `It will be written to ${id}.rev.toml.` : 'Also the name of its file, such as LM10.'}
  >
    <input class="input" required spellcheck="false" bind:value={name} />
  </Labelled>
  <Labelled label="Parent">
    <select class="input" bind:value={parent}>
      {#each editor.revisions.values() as revision (revision.id)}<option value={revision.id}>
          {revision.name}
        </option>{/each}
    </select>
  </Labelled>
  <Labelled label="Missions" hint="Optional. Separate several with commas.">
    <input class="input" placeholder="Apollo 15, Apollo 16" bind:value={missions} />
  </Labelled>
</Modal>
