<!-- A part of a panel or a sheet, pixel for pixel. What is laid over it has `--px`, the size of one of its pixels. -->
<script lang="ts">
  import type { Rect } from '$lib/model/placement';
  import type { Snippet } from 'svelte';
  import { getBench } from '../../context';

  interface Props {
    label: string;
    rect: Rect;
    zoom: number;
    paint: (context: CanvasRenderingContext2D) => void;
    children?: Snippet;
  }
  const { label, rect, zoom, paint, children }: Props = $props();
  const { pictures } = getBench().editor;
  let loads = $state(0);
  $effect(() => pictures.onLoad(() => loads++));

  function draw(canvas: HTMLCanvasElement): void {
    void loads;
    Object.assign(canvas, { width: rect.width, height: rect.height });
    const context = canvas.getContext('2d');
    context?.translate(-rect.x, -rect.y);
    if (context) paint(context);
  }
</script>

<div class="enlarged" style:--px="{zoom}px" style:width="{rect.width * zoom}px" style:height="{rect.height * zoom}px">
  <div role="img" aria-label={label}>
    <canvas {@attach draw} style:image-rendering={zoom >= 1 ? 'pixelated' : 'auto'}></canvas>
  </div>
  {@render children?.()}
</div>

<style>
  .enlarged {
    position: relative;
    flex: none;
    background: repeating-conic-gradient(var(--line-strong) 0 25%, var(--raised) 0 50%) 0 0 / 12px 12px;
    user-select: none;
  }
  [role='img'],
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
