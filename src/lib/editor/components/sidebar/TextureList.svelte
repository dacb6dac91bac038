<script lang="ts">
  import type { TextureInfo } from '$lib/model/textures';
  import Upload from '@lucide/svelte/icons/upload';
  import { getBench } from '../../context';
  import { PALETTE_DRAG_TYPE, type PaletteItem } from '../../palette';
  import { TEXTURE_FILES, uploadTextures } from '../../uploads';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  const { editor } = getBench();
  let picker: HTMLInputElement;
  let filter = $state('');
  const shown = $derived(
    editor.sortedTextures.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase())),
  );

  function drag({ dataTransfer }: DragEvent, { name }: TextureInfo): void {
    const item: PaletteItem = { label: 'Picture', stem: 'Picture', placement: { texture: name }, isStock: false };
    editor.mode = 'edit';
    dataTransfer?.setData(PALETTE_DRAG_TYPE, JSON.stringify(item));
  }

  async function upload(): Promise<void> {
    await uploadTextures(editor, [...(picker.files ?? [])]);
    picker.value = '';
  }
</script>

<div class="bar">
  <input class="input" type="search" aria-label="Filter textures" placeholder="Filter textures" bind:value={filter} />
  <button class="icon-button" aria-label="Add textures" title="Add textures" onclick={() => picker.click()}>
    <Upload size={14} />
  </button>
  <input bind:this={picker} type="file" accept={TEXTURE_FILES} multiple hidden onchange={upload} />
</div>
<ul class="scroll" aria-label="Textures">
  {#each shown as texture, index (index)}
    <li
      class="row"
      draggable={!texture.fault}
      title={texture.fault?.message ?? `Drag ${texture.name} onto the panel to place it as a picture`}
      ondragstart={(event) => drag(event, texture)}
    >
      <span class="grow clip">{texture.name}</span>
      {#if texture.fault}<SeverityIcon severity="warning" />{:else}<span class="faint">
          {texture.width}×{texture.height}
        </span>{/if}
    </li>
  {:else}
    <li class="empty">
      {filter ? `Nothing here matches “${filter}”.` : 'Drop DDS, BMP, PNG or JPEG files on the canvas to add them.'}
    </li>
  {/each}
</ul>

<style>
  .bar {
    display: flex;
    gap: 4px;
    padding: 0 6px 6px 8px;
  }
</style>
