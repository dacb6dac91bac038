<script lang="ts">
  import type { NamedVersion } from '$lib/collab/past';
  import { getBench } from '../../context';
  import { deleteVersion } from '../../history/api';
  import Modal from '../ui/Modal.svelte';

  const { version, close }: { version: NamedVersion; close: () => void } = $props();
  const { editor } = getBench();
</script>

<Modal
  title="Delete the name “{version.name}”?"
  description="It goes for everyone. The point itself stays in the history."
  action="Delete name"
  isDangerous
  submit={() => deleteVersion(editor.api, version.id)}
  {close}
/>
