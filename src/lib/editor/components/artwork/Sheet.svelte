<!-- A whole texture, as large as fits, with a zoom. It tells which of its pixels are clicked or dragged over. -->
<script lang="ts">
  import { extentOf } from '$lib/formats/image/compose';
  import { boundsOf, type Point, type Rect } from '$lib/model/placement';
  import type { TextureInfo } from '$lib/model/textures';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import { getBench } from '../../context';
  import Enlarged from './Enlarged.svelte';

  interface Props {
    texture: TextureInfo;
    colorKey?: string;
    onpick?: (point: Point, event: PointerEvent) => void;
    ondraw?: (rect: Rect) => void;
    children?: Snippet;
  }
  const { texture, colorKey, onpick, ondraw, children }: Props = $props();
  const { editor } = getBench();
  const HEIGHT_PX = 320;
  const MAX_ZOOM = 16;
  /** A press that strays less is a click. */
  const SLIP_PX = 5;

  let roomPx = $state(0);
  let chosenZoom: number | undefined = $state();
  let pointer: Point | undefined = $state();
  let press: { at: Point; x: number; y: number; isDrag: boolean } | undefined = $state();

  const info = $derived(editor.textures.find(texture.name) ?? texture);
  const fit = $derived(Math.min(Math.max(1, roomPx - 24) / info.width, (HEIGHT_PX - 24) / info.height));
  const zoom = $derived(chosenZoom ?? (fit < 1 ? fit : Math.min(MAX_ZOOM / 2, Math.floor(fit))));
  const drawn = $derived(
    press?.isDrag && pointer ? boundsOf([press.at, pointer].map((at) => ({ ...at, width: 1, height: 1 }))) : undefined,
  );

  function paint(context: CanvasRenderingContext2D): void {
    const picture = editor.pictures.get({ texture: info.name, colorKey });
    if (picture) context.drawImage(picture, 0, 0);
  }

  function pixelAt({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    const along = (offset: number, side: number): number => Math.max(0, Math.min(side - 1, Math.floor(offset / zoom)));
    return { x: along(clientX - left, info.width), y: along(clientY - top, info.height) };
  }

  const pointing: Record<string, (event: PointerEvent) => void> = {
    onpointerdown(event) {
      if (event.button !== 0) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      press = { at: pixelAt(event), x: event.clientX, y: event.clientY, isDrag: false };
    },
    onpointermove(event) {
      pointer = pixelAt(event);
      if (press && ondraw && Math.hypot(event.clientX - press.x, event.clientY - press.y) > SLIP_PX)
        press.isDrag = true;
    },
    onpointerup(event) {
      if (drawn) ondraw?.(drawn);
      else if (press) onpick?.(press.at, event);
    },
    onlostpointercapture: () => (press = undefined),
    onpointerleave: () => (pointer = undefined),
  };
</script>

<div class="grow" bind:clientWidth={roomPx}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, and the keys must be able to scroll it) -->
  <div class="room" role="group" aria-label="Sheet" tabindex="0" style:height="{HEIGHT_PX}px">
    <Enlarged label={info.name} rect={extentOf(info)} {zoom} {paint}>
      {@render children?.()}
      {#if drawn}
        <div
          class="drawn"
          style:left="{drawn.x * zoom}px"
          style:top="{drawn.y * zoom}px"
          style:width="{drawn.width * zoom}px"
          style:height="{drawn.height * zoom}px"
        ></div>
      {/if}
      <div class="glass" style:cursor={onpick && 'crosshair'} {...pointing}></div>
    </Enlarged>
  </div>
  <div class="bar faint">
    <span class="grow">
      {info.width}×{info.height} px{#if drawn}, frame {drawn.width}×{drawn.height}{:else if pointer}, at {pointer.x}, {pointer.y}{/if}
    </span>
    <button
      type="button"
      class="icon-button"
      aria-label="Zoom the sheet out"
      disabled={zoom <= Math.min(1, fit)}
      onclick={() => (chosenZoom = Math.max(Math.min(1, fit), 2 ** (Math.ceil(Math.log2(zoom)) - 1)))}
    >
      <ZoomOut size={14} />
    </button>
    {Math.round(zoom * 100)}%
    <button
      type="button"
      class="icon-button"
      aria-label="Zoom the sheet in"
      disabled={zoom >= MAX_ZOOM}
      onclick={() => (chosenZoom = 2 ** (Math.floor(Math.log2(zoom)) + 1))}
    >
      <ZoomIn size={14} />
    </button>
  </div>
</div>

<style>
  .room {
    display: grid;
    place-content: safe center;
    padding: 12px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--canvas);
  }
  .glass {
    position: absolute;
    inset: 0;
  }
  .drawn {
    position: absolute;
    outline: 1.5px dashed var(--accent);
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 4px;
    padding-top: 4px;
  }
</style>
