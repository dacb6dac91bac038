<!-- A gauge enlarged where it stands, or the whole of a tape, with a line for each point of its calibration. -->
<script lang="ts">
  import { catalog } from '$lib/catalog';
  import type { Drawing } from '$lib/kinds/kind';
  import { FACE } from '$lib/kinds/meters/meter';
  import { positionOf, type Track } from '$lib/kinds/meters/track';
  import { intersection, rectOf, type Point, type Rect } from '$lib/model/placement';
  import { byDrawingOrder, defaultState, figureOf, type Figure } from '$lib/render/figure';
  import { paintBackground, paintFigure } from '$lib/render/paint';
  import { tick } from 'svelte';
  import { getBench } from '../../context';

  interface Props {
    figure: Figure;
    drawing: Drawing;
    track: Track;
    marks: readonly { id: number; reading: number | null; position: number | null }[];
    onpick: (position: number) => void;
  }
  const { figure, drawing, track, marks, onpick }: Props = $props();
  const { editor } = getBench();

  const ROOM = { width: 520, height: 400 };
  /** The printed numbers often lie outside the box that the needle moves in. */
  const MARGIN_PX = 20;
  /** On screen, how far a line reaches past the placement, and its value stands from its end. */
  const OVERHANG_PX = 18;
  const MAX_ZOOM = 8;
  const MAX_CANVAS_SIDE_PX = 16000;

  let element: HTMLElement | undefined = $state();
  let cursorLine: SVGElement | undefined = $state();
  let cursor: number | undefined = $state();

  const size = $derived(track.strip?.size(drawing) ?? figure.rect);
  const zoom = $derived.by(() => {
    const fits = [ROOM.width / (size.width + 2 * MARGIN_PX), ROOM.height / (size.height + 2 * MARGIN_PX)];
    if (!track.strip) return Math.min(MAX_ZOOM, ...fits);
    // A tape scrolls along its length.
    return Math.min(3, Math.max(...fits), MAX_CANVAS_SIDE_PX / (Math.max(size.width, size.height) + 2 * MARGIN_PX));
  });
  /** What is shown, from the top left of the placement or the tape. */
  const region: Rect = $derived.by(() => {
    const side = (length: number, room: number): number =>
      Math.max(length + 2 * MARGIN_PX, track.strip ? 0 : room / zoom);
    const [width, height] = [side(size.width, ROOM.width), side(size.height, ROOM.height)];
    return { x: (size.width - width) / 2, y: (size.height - height) / 2, width, height };
  });

  function paintSurroundings(context: CanvasRenderingContext2D): void {
    const { panel, view, textures, pictures } = editor;
    if (!panel) return;
    const { x, y } = figure.rect;
    const seen = { ...region, x: region.x + x, y: region.y + y };
    const extent = { ...rectOf(panel, textures), x: 0, y: 0 };
    context.translate(-x, -y);
    paintBackground(context, panel, extent, pictures.get);
    const others = view
      .objectsOf(panel.id)
      .flatMap((each) => (each.id === figure.id ? [] : figureOf(view, each, textures, catalog)));
    for (const each of [...others.filter(({ bounds }) => intersection(bounds, seen)), figure].sort(byDrawingOrder))
      paintFigure(context, each, each === figure ? drawing.state : defaultState(each), pictures.get);
  }

  function paint(canvas: HTMLCanvasElement): void {
    const scale = track.strip ? zoom : zoom * devicePixelRatio;
    [canvas.width, canvas.height] = [Math.round(region.width * scale), Math.round(region.height * scale)];
    const context = canvas.getContext('2d');
    if (!context) return;
    context.fillStyle = FACE;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingEnabled = scale < 1;
    context.setTransform(scale, 0, 0, scale, -region.x * scale, -region.y * scale);
    if (track.strip) track.strip.draw(context, drawing);
    else paintSurroundings(context);
  }

  function onScreen({ x, y }: Point): Point {
    return { x: (x - region.x) * zoom, y: (y - region.y) * zoom };
  }

  /** From the hub outwards, or from the ticks towards the needle's side, so that its end hides no printed number. */
  function ends(position: number): [Point, Point] {
    const [from, to] = track.lineAt(drawing, position);
    return track.unit === '°'
      ? [onScreen(from), onScreen(to)]
      : [beyond(onScreen(from), onScreen(to), OVERHANG_PX), onScreen(from)];
  }

  function beyond(from: Point, to: Point, by: number): Point {
    const share = by / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
    return { x: to.x + (to.x - from.x) * share, y: to.y + (to.y - from.y) * share };
  }

  function lineAt(position: number): Record<'x1' | 'y1' | 'x2' | 'y2', number> {
    const [start, end] = ends(position);
    return { x1: start.x, y1: start.y, x2: end.x, y2: end.y };
  }

  function positionUnder({ clientX, clientY, currentTarget }: MouseEvent & { currentTarget: HTMLElement }): number {
    const box = currentTarget.getBoundingClientRect();
    const point = { x: region.x + (clientX - box.x) / zoom, y: region.y + (clientY - box.y) / zoom };
    // The middle of a tick that is one pixel wide is at a half.
    return Math.round(2 * track.positionAt(drawing, point)) / 2;
  }

  async function onkeydown(event: KeyboardEvent): Promise<void> {
    const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!by && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    cursor ??= Math.round(positionOf(track, drawing));
    if (!by) return onpick(cursor);
    cursor += by * (event.shiftKey ? 10 : 1);
    await tick();
    cursorLine?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  export function focus(): void {
    element?.focus({ preventScroll: true });
  }
</script>

<div class="room" style:width="{ROOM.width}px" style:height="{ROOM.height}px">
  <div
    bind:this={element}
    role="slider"
    tabindex="0"
    aria-label="Place on the scale"
    aria-valuenow={cursor ?? 0}
    aria-valuetext="{cursor ?? 0} {track.unit}"
    style:width="{region.width * zoom}px"
    style:height="{region.height * zoom}px"
    onfocus={() => (cursor ??= Math.round(positionOf(track, drawing)))}
    onpointermove={(event) => (cursor = positionUnder(event))}
    onclick={(event) => onpick((cursor = positionUnder(event)))}
    {onkeydown}
  >
    <canvas {@attach paint}></canvas>
    <svg aria-hidden="true">
      <rect {...onScreen({ x: 0, y: 0 })} width={size.width * zoom} height={size.height * zoom} />
      {#each marks as { id, reading, position } (id)}
        {#if position !== null}
          <line {...lineAt(position)} />
          <text {...beyond(...ends(position), OVERHANG_PX)}>{reading ?? '?'}</text>
        {/if}
      {/each}
      {#if track.strip}<line class="tried" {...lineAt(positionOf(track, drawing))} />{/if}
      {#if cursor !== undefined}<line bind:this={cursorLine} class="cursor" {...lineAt(cursor)} />{/if}
    </svg>
  </div>
</div>

<style>
  .room {
    display: flex;
    flex: none;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--canvas);
  }
  .room:has(:focus-visible) {
    outline: 1.5px solid var(--accent);
  }
  [role='slider'] {
    position: relative;
    flex: none;
    margin: auto;
    overflow: hidden;
    outline: none;
    cursor: crosshair;
  }
  canvas,
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  svg {
    pointer-events: none;
  }
  rect {
    fill: none;
    stroke: var(--area);
    stroke-dasharray: 3 4;
    opacity: 0.6;
  }
  line {
    stroke: var(--accent);
    stroke-width: 1.5;
    filter: drop-shadow(0 0 1px var(--canvas));
  }
  .tried {
    stroke: var(--warning);
  }
  .cursor {
    stroke: var(--added);
    stroke-dasharray: 5 3;
    visibility: hidden;
  }
  [role='slider']:is(:hover, :focus) .cursor {
    visibility: visible;
  }
  text {
    fill: var(--accent);
    stroke: var(--surface);
    stroke-width: 5;
    stroke-linejoin: round;
    paint-order: stroke;
    font-weight: 600;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
