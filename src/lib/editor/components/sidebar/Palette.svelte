<script lang="ts">
  import { onDestroy } from 'svelte';
  import { stockUrl } from '../../api';
  import { Pictures } from '../../canvas/pictures';
  import { getBench } from '../../context';
  import { itemsInUse, lookOf, PALETTE_DRAG_TYPE, sectionsOf, STOCK_ITEMS, type PaletteItem } from '../../palette';
  import { freeSpot, place } from '../../place';
  import Thumbnail from '../ui/Thumbnail.svelte';

  const MAX_IN_USE = 12;
  const { editor, viewport } = getBench();
  const stock = new Pictures(stockUrl, (name, reason) =>
    editor.complain(`The picture "${name}" cannot be drawn. ${reason}`),
  );
  onDestroy(() => stock.close());

  const inUse = $derived(itemsInUse(editor.view).slice(0, MAX_IN_USE));
  let filter = $state('');
  const sections = $derived(sectionsOf([...inUse, ...STOCK_ITEMS], filter));

  function drag({ dataTransfer, currentTarget }: DragEvent & { currentTarget: HTMLElement }, item: PaletteItem): void {
    editor.mode = 'edit';
    dataTransfer?.setData(PALETTE_DRAG_TYPE, JSON.stringify(item));
    const picture = currentTarget.querySelector('canvas');
    if (picture) dataTransfer?.setDragImage(picture, picture.clientWidth / 2, picture.clientHeight / 2);
  }

  function add(item: PaletteItem): void {
    editor.mode = 'edit';
    void place(editor, item, freeSpot(editor, item, viewport.visible));
  }
</script>

{#snippet grid(items: readonly PaletteItem[])}
  <div class="grid">
    {#each items as item, index (index)}
      <button
        draggable="true"
        title={item.hint}
        disabled={!editor.panel}
        ondragstart={(event) => drag(event, item)}
        onclick={() => add(item)}
      >
        <span class="well">
          <Thumbnail
            look={lookOf(item, editor.textures, editor.view)}
            pictures={item.isStock ? stock : editor.pictures}
            sidePx={46}
          />
        </span>
        {item.label}
      </button>
    {/each}
  </div>
{/snippet}

<div class="bar">
  <input class="input" type="search" aria-label="Filter palette" placeholder="Filter palette" bind:value={filter} />
</div>
<div class="scroll">
  {#if sections.length > 0}<p class="faint">Drag onto the panel, or click to add.</p>{/if}
  {#each sections as [heading, items] (heading)}
    <div role="group" aria-label={heading}>
      <h3 class="heading">{heading}</h3>
      {@render grid(items)}
    </div>
  {:else}
    <div class="empty">Nothing here matches “{filter}”.</div>
  {/each}
</div>

<style>
  .bar {
    display: flex;
    padding: 0 8px 6px;
  }
  p {
    padding: 2px 12px 0;
  }
  .heading {
    height: 28px;
  }
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(72px, 1fr));
    align-items: start;
    gap: 2px;
    padding: 0 8px 8px;
  }
  button {
    display: grid;
    gap: 4px;
    padding: 4px;
    border-radius: 7px;
    color: var(--muted);
    font-size: 11px;
    line-height: 1.2;
    text-align: center;
    cursor: grab;
  }
  button:hover:enabled {
    background: var(--hover);
    color: var(--text);
  }
  .well {
    display: grid;
    place-items: center;
    height: 52px;
    border-radius: var(--radius);
    background: var(--line-strong);
  }
</style>
