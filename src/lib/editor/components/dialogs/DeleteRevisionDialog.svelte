<script lang="ts">
  import { deleteRevision } from '$lib/model/edits/graph';
  import { entriesOf } from '$lib/model/edits/rebind';
  import { reachOf } from '$lib/model/revisions';
  import { counted, listed } from '$lib/model/words';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  // Fixed when the dialog opens, so that a teammate's edit cannot turn it on another revision.
  const { id = '', name = '', file = '', parents = [] } = editor.revision ?? {};
  const changes = counted(entriesOf(editor.model, id).length, 'change');
  const heirs = reachOf(editor.revisions, id).flatMap((heir) => (heir.id === id ? [] : heir.name));
  const present = editor.peers.filter((peer) => peer.revision === id).map((peer) => peer.name);
  const description = [
    present.length > 0 ? `${listed(present)} ${present.length > 1 ? 'have' : 'has'} it open.` : '',
    `Export will remove ${file}, with its ${changes}, and what was built from it.`,
    heirs.length > 0
      ? `${listed(heirs)} will inherit from its parents instead. An entry there about something that it adds is kept, and listed under Problems.`
      : '',
  ].join(' ');

  function remove(): void {
    const edit = deleteRevision(editor.model, id);
    editor.perform('Delete revision', () => edit);
    editor.go({ revision: parents[0] });
  }
</script>

<Modal title="Delete {name}?" {description} action="Delete revision" isDangerous submit={remove} {close} />
