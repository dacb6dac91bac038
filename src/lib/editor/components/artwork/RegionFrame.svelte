<!-- A frame over an `Enlarged` view. It is dragged by its inside, edges or corners, and each edge takes the arrow keys. -->
<script lang="ts">
  import type { Rect } from '$lib/model/placement';
  import { capitalised } from '$lib/model/words';

  const EDGES = ['left', 'top', 'right', 'bottom'] as const;
  type Edge = (typeof EDGES)[number];
  const GRIPS: readonly Edge[][] = [
    [...EDGES],
    ['left', 'top'],
    ['right', 'top'],
    ['left', 'bottom'],
    ['right', 'bottom'],
  ];
  const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
  const MIN_SIDE_PX = 4;

  interface Props {
    region: Rect;
    within: Rect;
    zoom: number;
    onchange: (region: Rect) => void;
    /** A drag or a run of keys has ended. */
    onsettle: () => void;
  }
  const { region, within, zoom, onchange, onsettle }: Props = $props();
  let grip: { edges: readonly Edge[]; from: Rect; x: number; y: number } | undefined;

  const edgesOf = ({ x, y, width, height }: Rect): Record<Edge, number> => ({
    left: x,
    top: y,
    right: x + width,
    bottom: y + height,
  });
  const isAcross = (edge: Edge): boolean => edge === 'left' || edge === 'right';

  function shift(from: Rect, edges: readonly Edge[], dx: number, dy: number): void {
    const [was, limit] = [edgesOf(from), edgesOf(within)];
    const along = (start: Edge, end: Edge, by: number): [number, number] => {
      const [movesStart, movesEnd] = [edges.includes(start), edges.includes(end)];
      const least = movesStart ? limit[start] - was[start] : was[start] + MIN_SIDE_PX - was[end];
      const most = movesEnd ? limit[end] - was[end] : was[end] - MIN_SIDE_PX - was[start];
      const step = Math.max(least, Math.min(most, Math.round(by)));
      return [was[start] + (movesStart ? step : 0), was[end] + (movesEnd ? step : 0)];
    };
    const [[x, right], [y, bottom]] = [along('left', 'right', dx), along('top', 'bottom', dy)];
    onchange({ x, y, width: right - x, height: bottom - y });
  }

  function dragging(edges: readonly Edge[]): Record<string, (event: PointerEvent) => void> {
    return {
      onpointerdown({ target, pointerId, clientX, clientY }) {
        (target as Element).setPointerCapture(pointerId);
        grip = { edges, from: region, x: clientX, y: clientY };
      },
      onpointermove: ({ clientX, clientY }) =>
        grip && shift(grip.from, grip.edges, (clientX - grip.x) / zoom, (clientY - grip.y) / zoom),
      onlostpointercapture() {
        grip = undefined;
        onsettle();
      },
    };
  }

  function nudge(event: KeyboardEvent, edge: Edge): void {
    const step = (STEPS[event.key] ?? 0) * (event.shiftKey ? 10 : 1);
    if (step === 0) return;
    event.preventDefault();
    shift(region, [edge], step, step);
  }
</script>

<div
  class="frame"
  style:left="{(region.x - within.x) * zoom}px"
  style:top="{(region.y - within.y) * zoom}px"
  style:width="{region.width * zoom}px"
  style:height="{region.height * zoom}px"
>
  {#each GRIPS as edges (edges)}<div
      class={edges.length > 2 ? 'inside' : ['corner', edges]}
      {...dragging(edges)}
    ></div>{/each}
  {#each EDGES as edge (edge)}
    <div
      class={['edge', edge]}
      role="slider"
      tabindex="0"
      aria-label="{capitalised(edge)} edge"
      aria-orientation={isAcross(edge) ? 'horizontal' : 'vertical'}
      aria-valuenow={edgesOf(region)[edge]}
      aria-valuemin={edgesOf(within)[isAcross(edge) ? 'left' : 'top']}
      aria-valuemax={edgesOf(within)[isAcross(edge) ? 'right' : 'bottom']}
      onkeydown={(event) => nudge(event, edge)}
      onkeyup={onsettle}
      {...dragging([edge])}
    ></div>
  {/each}
</div>

<style>
  div {
    position: absolute;
    touch-action: none;
  }
  .frame {
    outline: 1.5px solid var(--accent);
  }
  .inside {
    inset: 0;
    cursor: move;
  }
  .corner {
    z-index: 1;
    width: 8px;
    height: 8px;
    background: var(--accent);
    cursor: nesw-resize;
  }
  .corner:is(.left.top, .right.bottom) {
    cursor: nwse-resize;
  }
  .edge:is(.left, .right) {
    width: 8px;
    height: 100%;
    cursor: ew-resize;
  }
  .edge:is(.top, .bottom) {
    width: 100%;
    height: 8px;
    cursor: ns-resize;
  }
  .edge:focus-visible {
    background: var(--accent-soft);
  }
  .left {
    left: -5px;
  }
  .right {
    right: -5px;
  }
  .top {
    top: -5px;
  }
  .bottom {
    bottom: -5px;
  }
</style>
