<script lang="ts">
  import { colorAt } from '$lib/formats/image/compose';
  import type { Image } from '$lib/formats/image/image';
  import { setFields } from '$lib/model/edits/set';
  import type { Entity } from '$lib/model/entity';
  import type { Point } from '$lib/model/placement';
  import type { TextureInfo } from '$lib/model/textures';
  import { asText } from '$lib/model/value';
  import { texturePixels } from '../../artwork/pixels';
  import { edgeColors } from '../../artwork/sheet';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';
  import Sheet from './Sheet.svelte';

  const OFFERED = 4;

  const props: { objects: readonly Entity[]; texture: TextureInfo; close: () => void } = $props();
  // svelte-ignore state_referenced_locally (a dialog keeps its properties)
  const { objects, texture, close } = props;
  const { editor } = getBench();
  let key = $state(asText(objects[0]?.fields.get('color_key'))?.toLowerCase() ?? '');
  let fault = $state('');
  let offered: readonly string[] = $state.raw([]);

  const info = $derived(editor.textures.find(texture.name) ?? texture);
  const pixels: Promise<Image | undefined> = $derived(
    texturePixels(editor.api, info).catch((error: Error) => void (fault = error.message)),
  );
  $effect(() => void pixels.then((image) => (offered = image ? edgeColors(image, OFFERED) : [])));

  async function pick(point: Point): Promise<void> {
    const image = await pixels;
    if (image) key = colorAt(image, point);
  }

  function apply(): void {
    const ids = objects.map(({ id }) => id);
    editor.perform('Pick the colour key', (model, revision) =>
      setFields(model, revision, ids, [['color_key', key || undefined]]),
    );
  }
</script>

<Modal
  title="Colour key of {texture.name}"
  description="Click the colour that is to be transparent, or choose one of those along the sheet’s edges."
  action="Use this key"
  widthPx={680}
  submit={apply}
  {close}
>
  <Sheet {texture} colorKey={key || undefined} onpick={pick} />
  <div class="keys" role="radiogroup" aria-label="Colour key">
    {#each new Set(['', ...offered, key]) as color (color)}
      <label class="tick">
        <input type="radio" name="key" value={color} bind:group={key} />
        {#if color}<span class="swatch" style:background-color={color}></span><span class="mono">
            {color}
          </span>{:else}None{/if}
      </label>
    {/each}
  </div>
  {#if fault}<p class="error" role="alert">{fault}</p>{/if}
</Modal>

<style>
  .keys {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
  }
  .swatch {
    width: 14px;
    height: 14px;
    border: 1px solid var(--line-strong);
    border-radius: 3px;
  }
</style>
