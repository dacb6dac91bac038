<!-- A font's sheet with a box around each character, and a line of text that is set in it. -->
<script lang="ts">
  import type { Drawing } from '$lib/kinds/kind';
  import { COLORS } from '$lib/kinds/widgets/look';
  import { penOf } from '$lib/kinds/widgets/pen';
  import type { Font } from '$lib/model/fonts';
  import Labelled from '../ui/Labelled.svelte';

  const { font, sheet }: { font: Font; sheet: ImageBitmap | HTMLCanvasElement } = $props();

  const ROOM = { width: 420, height: 230 };
  const LINE_ROOM_PX = 44;

  let typed: string | undefined = $state();
  const text = $derived(
    typed ?? (font.glyphs.has('A') ? 'Cabin 4.8 PSI' : [...font.glyphs.keys()].slice(0, 14).join('')),
  );
  const zoom = $derived(Math.min(4, ROOM.width / sheet.width, ROOM.height / sheet.height));
  const sets = $derived(
    font.toHighlight.x || font.toHighlight.y ? [{ x: 0, y: 0 }, font.toHighlight] : [{ x: 0, y: 0 }],
  );

  function cleared(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D | null {
    const context = Object.assign(canvas, { width, height }).getContext('2d');
    if (context) context.fillStyle = COLORS.well;
    context?.fillRect(0, 0, width, height);
    return context;
  }

  function paintLines(canvas: HTMLCanvasElement): void {
    const pitch = Math.min(LINE_ROOM_PX, font.height + 8);
    const [width, height] = [ROOM.width, pitch * sets.length];
    const context = cleared(canvas, width, height);
    const drawing: Drawing = {
      state: 0,
      control: new Map(),
      placement: new Map(),
      width,
      height,
      font,
      picture: () => sheet,
    };
    for (const index of sets.keys())
      if (context)
        penOf(context, drawing, { isHighlighted: index > 0 }).write(text, 8, width - 8, (index + 0.5) * pitch);
  }
</script>

<div class="room" style:height="{ROOM.height}px">
  <div class="sheet" style:width="{sheet.width * zoom}px" style:height="{sheet.height * zoom}px">
    <canvas
      style:image-rendering={zoom > 1 ? 'pixelated' : undefined}
      {@attach (canvas) => cleared(canvas, sheet.width, sheet.height)?.drawImage(sheet, 0, 0)}
    ></canvas>
    <svg
      viewBox="0 0 {sheet.width} {sheet.height}"
      role="img"
      aria-label="The sheet, cut into {font.glyphs.size} characters"
    >
      {#each sets as by, index (index)}
        {#each font.glyphs as [character, { x, y, width, height }] (character)}
          <rect x={x + by.x} y={y + by.y} width={Math.max(0, width)} {height}><title>{character}</title></rect>
        {/each}
      {/each}
    </svg>
  </div>
</div>
<Labelled label="Try a text">
  <input class="input" spellcheck="false" bind:value={() => text, (value) => (typed = value)} />
</Labelled>
<canvas class="lines" {@attach paintLines}></canvas>

<style>
  .room {
    display: grid;
    place-items: center;
    border-radius: var(--radius);
    background: var(--canvas);
  }
  .sheet {
    position: relative;
  }
  .sheet > * {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  rect {
    fill: transparent;
    stroke: var(--accent);
    stroke-opacity: 0.45;
    vector-effect: non-scaling-stroke;
  }
  .lines {
    align-self: start;
    border-radius: var(--radius);
  }
</style>
