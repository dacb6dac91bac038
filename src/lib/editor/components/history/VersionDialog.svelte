<!-- Renames a version, or names a moment, or without either the present. -->
<script lang="ts">
  import { MAX_VERSION_NAME_LENGTH, type Moment, type NamedVersion } from '$lib/collab/past';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import { nameVersion, renameVersion } from '../../history/api';
  import { dateAndTimeOf } from '../../history/wording';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { version, moment, close }: { version?: NamedVersion; moment?: Moment; close: () => void } = $props();
  const { editor } = getBench();

  let name = $state(untrack(() => version?.name ?? ''));
  const at = $derived((version ?? moment)?.at);

  async function submit(): Promise<void> {
    if (version) return renameVersion(editor.api, version.id, name);
    await nameVersion(editor.api, name, moment?.sequence);
    editor.tell(`“${name.trim()}” is in the history.`);
  }
</script>

<!-- The present is the server's, so it has to have every edit first. -->
<Modal
  title={version ? 'Rename the version' : 'Name this version'}
  description="The whole project as it {at ? `was at ${dateAndTimeOf(at)}` : 'is now'}. Everyone sees the name."
  action={version ? 'Rename' : 'Name version'}
  disabled={!at && editor.saveState !== 'saved'}
  {submit}
  {close}
>
  <Labelled label="Name">
    <input class="input" required maxlength={MAX_VERSION_NAME_LENGTH} bind:value={name} />
  </Labelled>
</Modal>
