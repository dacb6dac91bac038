<script lang="ts">
  import { removeEntities } from '$lib/model/edits/remove';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  // Fixed when the dialog opens, so that a teammate's edit cannot turn it on another panel.
  const { id = '', name = '' } = editor.panel ?? {};
  const renumbers = editor.status.target === 'nassp' && editor.panels.at(-1)?.id !== id;
  const description = [
    `It goes from ${editor.revision?.name} with its ${counted(editor.view.objectsOf(id).length, 'object')} and the links to it.`,
    renumbers ? 'The panels after it get new numbers, so saved flights will open on other ones.' : '',
  ].join(' ');
</script>

<Modal
  title="Delete {name}?"
  {description}
  action="Delete panel"
  isDangerous
  submit={() => editor.perform('Delete panel', (model, revision) => removeEntities(model, revision, [id]))}
  {close}
/>
