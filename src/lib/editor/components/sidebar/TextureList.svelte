<script lang="ts">
  import { textureFieldsOf } from '$lib/model/placement';
  import { textureUses } from '$lib/model/texture-uses';
  import type { TextureInfo } from '$lib/model/textures';
  import { counted } from '$lib/model/words';
  import Upload from '@lucide/svelte/icons/upload';
  import { getBench } from '../../context';
  import { PALETTE_DRAG_TYPE } from '../../palette';
  import { pictureItem, TEXTURE_FILES, uploadTextures } from '../../uploads';
  import TextureThumbnail from '../artwork/TextureThumbnail.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  const SCOPES = { all: 'All textures', panel: 'On this panel', unused: 'Unused in every revision' };

  const { editor } = getBench();
  let picker: HTMLInputElement;
  let filter = $state('');
  let scope: keyof typeof SCOPES = $state('all');
  const uses = $derived.by(() => {
    void editor.version;
    return textureUses(editor.model, editor.textures);
  });
  const shown = $derived(
    editor.sortedTextures.filter(
      (info) => isInScope(info) && info.name.toLowerCase().includes(filter.trim().toLowerCase()),
    ),
  );

  function isInScope(info: TextureInfo): boolean {
    if (scope !== 'panel') return scope === 'all' || !uses.has(info);
    const { panel, view, textures } = editor;
    const entities = panel ? [panel, ...view.objectsOf(panel.id)] : [];
    return entities.flatMap(textureFieldsOf).some(([, name]) => textures.find(name) === info);
  }

  function drag({ dataTransfer }: DragEvent, info: TextureInfo): void {
    editor.mode = 'edit';
    dataTransfer?.setData(PALETTE_DRAG_TYPE, JSON.stringify(pictureItem(info)));
  }

  async function upload(): Promise<void> {
    await uploadTextures(editor, [...(picker.files ?? [])]);
    picker.value = '';
  }
</script>

<div class="bar">
  <input class="input" type="search" aria-label="Filter textures" placeholder="Filter textures" bind:value={filter} />
  {#if editor.mayEdit}<button
      class="icon-button"
      aria-label="Add textures"
      title="Add textures"
      onclick={() => picker.click()}
    >
      <Upload size={14} />
    </button>{/if}
  <input bind:this={picker} type="file" accept={TEXTURE_FILES} multiple hidden onchange={upload} />
</div>
<div class="bar">
  <select class="input" aria-label="Textures to list" bind:value={scope}>
    {#each Object.entries(SCOPES) as [value, label] (value)}<option {value}>{label}</option>{/each}
  </select>
</div>
<ul class="scroll" aria-label="Textures">
  {#each shown as texture, index (index)}
    {const count = $derived(uses.get(texture)?.length ?? 0)}
    <li>
      <button
        class="row"
        draggable={!texture.fault && editor.mayEdit}
        title={texture.fault?.message ??
          (editor.mayEdit ? `Drag ${texture.name} onto the panel to place it as a picture` : texture.name)}
        ondragstart={(event) => drag(event, texture)}
        onclick={() => editor.open('TextureDialog', { texture })}
      >
        <span class="picture">
          {#if texture.fault}<SeverityIcon severity="warning" />{:else}{#key texture.name}<TextureThumbnail
                name={texture.name}
              />{/key}{/if}
        </span>
        <span class="grow words">
          <span class="clip">{texture.name}</span>
          <span class="clip faint">
            {texture.fault ? 'Unreadable' : `${texture.width}×${texture.height}`} · {count > 0
              ? counted(count, 'use')
              : 'unused'}
          </span>
        </span>
      </button>
    </li>
  {:else}
    <li class="empty">
      {#if filter}Nothing here matches “{filter}”.
      {:else if editor.sortedTextures.length === 0}Drop DDS, BMP, PNG or JPEG files on the canvas to add them.
      {:else}{scope === 'unused' ? 'Every texture is in use.' : 'This panel uses no texture.'}{/if}
    </li>
  {/each}
</ul>

<style>
  .bar {
    display: flex;
    gap: 4px;
    padding: 0 6px 6px 8px;
  }
  .row {
    height: 44px;
    padding-left: 8px;
  }
  .picture {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: 52px;
    height: 38px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--canvas);
  }
  .words {
    display: grid;
  }
</style>
