<!-- Asks for the name of something that an edit is about to make. -->
<script lang="ts">
  import type { Id } from '$lib/model/ids';
  import type { Change, Model } from '$lib/model/model';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  interface Props {
    title: string;
    description: string;
    edit: (model: Model, revision: Id, name: string) => Change[];
    close: () => void;
  }
  const { title, description, edit, close }: Props = $props();
  const { editor } = getBench();

  let name = $state('');

  function make(): void {
    const changes = edit(editor.model, editor.revision?.id ?? '', name.trim());
    editor.perform(title, () => changes);
  }
</script>

<Modal {title} {description} action={title} submit={make} {close}>
  <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
</Modal>
