<script lang="ts">
  import { boundsOfLook, defaultState, isInvisible, type Look } from '$lib/render/figure';
  import { paintFigure } from '$lib/render/paint';
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import type { Pictures } from '../../canvas/pictures';

  const { look, pictures, sidePx }: { look: Look; pictures: Pictures; sidePx: number } = $props();

  function paint(canvas: HTMLCanvasElement): () => void {
    const draw = (): void => {
      const { x, y, width, height } = boundsOfLook(look);
      canvas.width = canvas.height = Math.round(sidePx * devicePixelRatio);
      const context = canvas.getContext('2d');
      if (!context) return;
      const scale = Math.min(1, sidePx / Math.max(width, height)) * devicePixelRatio;
      context.setTransform(
        scale,
        0,
        0,
        scale,
        (canvas.width - width * scale) / 2,
        (canvas.height - height * scale) / 2,
      );
      context.imageSmoothingQuality = 'high';
      context.translate(-x, -y);
      paintFigure(context, look, defaultState(look), pictures.get);
    };
    draw();
    return pictures.onLoad(draw);
  }
</script>

<span style:width="{sidePx}px" style:height="{sidePx}px">
  {#if isInvisible(look)}<SquareDashed size={sidePx * 0.6} strokeWidth={1.25} />{:else}<canvas {@attach paint}
    ></canvas>{/if}
</span>

<style>
  span {
    display: grid;
    flex: none;
    place-items: center;
    color: var(--muted);
  }
  canvas {
    width: inherit;
    height: inherit;
  }
</style>
