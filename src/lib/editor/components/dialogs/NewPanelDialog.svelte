<script lang="ts">
  import { readImageHeader } from '$lib/formats/image/header';
  import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
  import { getBench } from '../../context';
  import { createPanel } from '../../new-panel';
  import { TEXTURE_FILES } from '../../uploads';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();
  const needsRoot = !editor.revision;

  let picker: HTMLInputElement | undefined = $state();
  let name = $state(editor.panels.length === 0 ? 'MainPanel' : '');
  let size = $state({ width: 1920, height: 1080 });
  let root = $state(editor.status.isCheckout ? 'LM/LM5' : 'Base');
  let texture = $state('');
  let file: File | undefined = $state();
  let fileFault = $state('');

  function chooseTexture(): void {
    const info = editor.textures.find(texture);
    if (info) size = { width: info.width, height: info.height };
    if (texture !== file?.name) file = undefined;
  }

  async function chooseFile(): Promise<void> {
    const chosen = picker?.files?.[0];
    if (!chosen) return;
    try {
      const { width, height } = readImageHeader(new Uint8Array(await chosen.arrayBuffer()));
      [file, texture, size, fileFault] = [chosen, chosen.name, { width, height }, ''];
    } catch (error) {
      fileFault = (error as Error).message;
    }
  }

  function create(): Promise<void> {
    return createPanel(editor, {
      name: name.trim(),
      ...size,
      background: file ?? (texture || undefined),
      root: needsRoot ? root.trim() : undefined,
    });
  }
</script>

<Modal
  title="New panel"
  description={editor.revision && `It is added to ${editor.revision.name}, after the other panels.`}
  action="Create panel"
  submit={create}
  {close}
>
  <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
  <div class="pair background">
    <Labelled label="Background">
      <select class="input" bind:value={texture} onchange={chooseTexture}>
        <option value="">Plain grey</option>
        {#each new Set([file?.name ?? [], ...editor.sortedTextures
              .filter(({ fault }) => !fault)
              .map((info) => info.name)].flat()) as choice (choice)}
          <option value={choice}>{choice}</option>
        {/each}
      </select>
    </Labelled>
    <button type="button" class="button" onclick={() => picker?.click()}>Choose a file…</button>
    <input bind:this={picker} type="file" accept={TEXTURE_FILES} hidden onchange={chooseFile} />
  </div>
  {#if fileFault}<p class="error" role="alert">{fileFault}</p>{/if}
  <div class="pair">
    <Labelled label="Width">
      <input class="input" type="number" required min="1" max={MAX_PANEL_SIDE_PX} bind:value={size.width} />
    </Labelled>
    <Labelled label="Height">
      <input class="input" type="number" required min="1" max={MAX_PANEL_SIDE_PX} bind:value={size.height} />
    </Labelled>
  </div>
  {#if needsRoot}
    <Labelled
      label="Revision"
      hint={editor.status.isCheckout
        ? 'The simulator’s loader reads LM/LM5 and no other.'
        : 'The build that missions will be derived from.'}
    >
      <input class="input" required spellcheck="false" bind:value={root} />
    </Labelled>
  {/if}
</Modal>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: 8px;
  }
  .background {
    grid-template-columns: minmax(0, 1fr) auto;
  }
</style>
