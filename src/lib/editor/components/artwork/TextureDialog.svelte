<!-- One texture, and where it is used. -->
<script lang="ts">
  import { textureUses, type TextureUse } from '$lib/model/texture-uses';
  import type { TextureInfo } from '$lib/model/textures';
  import { capitalised, counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { jumpTo } from '../../jump';
  import { freeSpot, place } from '../../place';
  import { pictureItem } from '../../uploads';
  import { shortName } from '../../words';
  import Modal from '../ui/Modal.svelte';
  import Sheet from './Sheet.svelte';

  const { texture, close }: { texture: TextureInfo; close: () => void } = $props();
  const { editor, viewport } = getBench();
  const info = $derived(editor.textures.find(texture.name) ?? texture);
  const uses = $derived.by(() => {
    void editor.version;
    return textureUses(editor.model, editor.textures).get(info) ?? [];
  });

  function placeOf({ entity, key, revisions: [first = ''] }: TextureUse): string {
    const field =
      key === 'texture' && entity.type === 'object' ? '' : `, ${entity.specs.get(key)?.label.toLowerCase()}`;
    return (entity.panel ? editor.model.resolve(first).nameOf(entity.panel) : capitalised(entity.type)) + field;
  }

  function namesOf({ revisions }: TextureUse): string {
    if (revisions.length === editor.revisions.size && revisions.length > 1) return 'every revision';
    return revisions.map((id) => shortName(editor.revisions.get(id) ?? { name: '' })).join(', ');
  }

  function show({ entity, revisions }: TextureUse): void {
    jumpTo(editor, revisions.find((id) => id === editor.revision?.id) ?? revisions[0] ?? '', entity.id);
    close();
  }

  function placePicture(): Promise<void> {
    const item = pictureItem(info);
    editor.mode = 'edit';
    return place(editor, item, freeSpot(editor, item, viewport.visible));
  }
</script>

<Modal
  title={info.name}
  action="Place as a picture"
  widthPx={900}
  disabled={!editor.mayEdit || !editor.panel || !!info.fault}
  submit={placePicture}
  {close}
>
  <div class="split">
    {#if info.fault}<p class="grow error">{info.fault.message}</p>{:else}<Sheet texture={info} />{/if}
    <section class="column" aria-label="Uses">
      <h3>{uses.length > 0 ? `Used in ${counted(uses.length, 'place')}` : 'No revision uses it'}</h3>
      <ul class="scroll">
        {#each uses as use (use)}
          <li>
            <button type="button" class="row" title={namesOf(use)} onclick={() => show(use)}>
              <span class="clip">{use.entity.name}</span>
              <span class="clip faint">{placeOf(use)} · {namesOf(use)}</span>
            </button>
          </li>
        {/each}
      </ul>
    </section>
  </div>
  {#snippet footer()}
    {#if !info.fault && editor.mayEdit && editor.status.target === 'nassp'}
      <button type="button" class="button" onclick={() => editor.open('PadDialog', { texture: info })}>
        Make a padded DDS…
      </button>
    {/if}
  {/snippet}
</Modal>

<style>
  .split {
    display: flex;
    gap: 8px;
  }
  section {
    width: 250px;
    height: 350px;
  }
  h3 {
    padding: 0 12px 6px;
    font-size: 12px;
  }
  .row {
    display: grid;
    gap: 0;
    height: auto;
    padding-block: 3px;
    border-radius: var(--radius);
  }
</style>
