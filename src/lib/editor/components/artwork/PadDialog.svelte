<script lang="ts">
  import { applyColorKey } from '$lib/formats/image/color-key';
  import { paddedDds, paddedSize } from '$lib/formats/image/encode';
  import { setFields } from '$lib/model/edits/set';
  import { rectOf, textureNameOf } from '$lib/model/placement';
  import type { TextureInfo } from '$lib/model/textures';
  import { listed } from '$lib/model/words';
  import { texturePixels } from '../../artwork/pixels';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const MAGENTA = '#ff00ff';

  const props: { texture: TextureInfo; close: () => void } = $props();
  // svelte-ignore state_referenced_locally (a dialog keeps its properties)
  const { texture, close } = props;
  const { editor } = getBench();
  const { textures, panel: open } = editor;
  const users = editor.panels.filter((each) => textures.find(textureNameOf(each))?.name === texture.name);
  const panel = users.find(({ id }) => id === open?.id) ?? users[0] ?? open;
  const panelSize = panel && paddedSize(rectOf(panel, textures));
  const suited = users.filter(
    (each) => JSON.stringify(paddedSize(rectOf(each, textures))) === JSON.stringify(panelSize),
  );
  const panels = suited.length > 0 || !panel ? suited : [panel];
  const stem = texture.name.replace(/\.\w+$/, '');

  let name = $state(textures.find(`${stem}.dds`) ? `${stem}_padded.dds` : `${stem}.dds`);
  let keysMagenta = $state(false);
  let points = $state(users.length > 0 && editor.mode === 'edit');
  const size = $derived((points && panelSize) || paddedSize(texture));
  const megabytes = $derived(Math.max(0.1, Math.round((size.width * size.height * 40) / 2 ** 20) / 10));

  async function convert(): Promise<void> {
    const file = `${name.trim().replace(/\.dds$/i, '')}.dds`;
    const image = await texturePixels(editor.api, editor.textures.find(texture.name) ?? texture);
    await editor.api.addTexture(file, new Blob([paddedDds(keysMagenta ? applyColorKey(image, MAGENTA) : image, size)]));
    const ids = panels.map(({ id }) => id);
    if (points)
      editor.perform('Use a padded DDS', (model, revision) => setFields(model, revision, ids, [['texture', file]]));
    editor.tell(`Added ${file} to the texture folder.`);
  }
</script>

<Modal
  title="Make a padded DDS"
  description="The simulator expects a background padded to a power of two, with the picture at the top left. {texture.name} stays as it is."
  action="Make DDS"
  submit={convert}
  {close}
>
  <Labelled
    label="New name"
    hint="{texture.width}×{texture.height} becomes {size.width}×{size.height}, uncompressed: {megabytes} MB."
  >
    <input class="input" required spellcheck="false" bind:value={name} />
  </Labelled>
  <div>
    <label class="tick">
      <input type="checkbox" bind:checked={keysMagenta} /> Make magenta transparent, as for windows
    </label>
    {#if panels.length > 0 && editor.mode === 'edit'}
      <label class="tick">
        <input type="checkbox" bind:checked={points} /> Use it as the background of {listed(
          panels.map((each) => each.name),
        )}
      </label>
    {/if}
  </div>
</Modal>
