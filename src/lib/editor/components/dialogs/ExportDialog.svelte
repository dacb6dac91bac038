<script lang="ts">
  import { counted } from '$lib/model/words';
  import Download from '@lucide/svelte/icons/download';
  import { getBench } from '../../context';
  import { ExportWatch } from '../../export-watch.svelte';
  import ExportDiff from '../drawer/ExportDiff.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();
  const watch = new ExportWatch(editor);
  let isZipping = $state(false);

  const isAllowed = $derived(watch.isCurrent && watch.preview?.refusals.length === 0);

  async function write(): Promise<void> {
    const { files } = await editor.api.export(watch.preview?.fingerprint ?? '');
    editor.tell(`Exported ${counted(files.length, 'file')}.`);
  }

  async function download(): Promise<void> {
    isZipping = true;
    try {
      const href = URL.createObjectURL(await editor.api.zip());
      Object.assign(document.createElement('a'), { href, download: `${editor.status.name}.zip` }).click();
      URL.revokeObjectURL(href);
    } catch (error) {
      watch.failure = (error as Error).message;
    } finally {
      isZipping = false;
    }
  }
</script>

<Modal
  title="Export"
  description="Only these lines change. Each mission is also built in full, because the simulator cannot read diffs."
  action="Write to folder"
  widthPx={820}
  disabled={!isAllowed || watch.preview?.files.length === 0}
  submit={write}
  {close}
>
  <ExportDiff {watch} />
  {#snippet footer()}
    <button
      type="button"
      class="button"
      title="The panel files with these changes, and their textures. The folder is left as it is."
      disabled={!isAllowed || isZipping}
      onclick={download}
    >
      <Download size={13} /> Download zip
    </button>
  {/snippet}
</Modal>
