<!-- The panels as the pilot moves between them. Dragging from a side of one to another links the two. -->
<script lang="ts">
  import { linkPanels, type Direction } from '$lib/model/edits/neighbors';
  import { DIRECTIONS } from '$lib/model/entity-fields';
  import type { Id } from '$lib/model/ids';
  import type { Point } from '$lib/model/placement';
  import { getBench } from '../../context';
  import { layOut, linksOf, NODE_PX, PITCH_PX, routeOf, sideOf } from '../../map-layout';
  import Neighbours from './Neighbours.svelte';

  const { editor } = getBench();
  const arrow = $props.id();

  let sheet: HTMLElement | undefined = $state();
  let bothWays = $state(true);
  let drag: { from: Id; direction: Direction; start: Point; at: Point; over?: Id } | undefined = $state.raw();

  const links = $derived(editor.panels.length > 0 ? linksOf(editor.view) : []);
  const centres = $derived(
    layOut(
      editor.panels.map(({ id }) => id),
      links,
    ),
  );
  const centreOf = (id: Id): Point => centres.get(id) ?? { x: 0, y: 0 };
  const extent = (axis: 'x' | 'y'): number =>
    Math.max(0, ...[...centres.values()].map((centre) => centre[axis])) + PITCH_PX[axis] / 2;
  const pointsOf = (points: readonly Point[]): string => points.map(({ x, y }) => `${x},${y}`).join(' ');

  function link(from: Id, direction: Direction, to: Id | undefined, isMutual = bothWays): void {
    editor.perform(to ? 'Link panels' : 'Unlink panels', (model, revision) =>
      linkPanels(model, revision, { from, direction, to }, isMutual),
    );
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    if (!drag || !sheet) return;
    const { left, top } = sheet.getBoundingClientRect();
    const at = { x: clientX - left, y: clientY - top };
    const isNear = ({ x, y }: Point): boolean =>
      Math.abs(x - at.x) <= NODE_PX.x / 2 + 6 && Math.abs(y - at.y) <= NODE_PX.y / 2 + 6;
    drag = { ...drag, at, over: [...centres].find(([id, centre]) => id !== drag?.from && isNear(centre))?.[0] };
  }

  function drop(): void {
    if (drag?.over) link(drag.from, drag.direction, drag.over);
    drag = undefined;
  }

  function cancel(event: KeyboardEvent): void {
    if (!drag || event.key !== 'Escape') return;
    event.preventDefault();
    drag = undefined;
  }
</script>

<svelte:window
  onpointermove={follow}
  onpointerup={drop}
  onpointercancel={() => (drag = undefined)}
  onkeydowncapture={cancel}
/>

{#if editor.panel}
  <div class="map">
    <div class="scroll">
      <div
        bind:this={sheet}
        class="sheet"
        role="group"
        aria-label="Map of the panels"
        style:width="{extent('x')}px"
        style:height="{extent('y')}px"
      >
        <svg aria-hidden="true">
          <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="5" markerHeight="5" orient="auto">
            <path d="M0 0 8 4 0 8z" />
          </marker>
          <!-- A link that goes both ways is one line. -->
          {#each links.filter(({ isMutual, direction }) => !isMutual || direction === 'right' || direction === 'down') as { from, direction, to, isMutual } (from + direction)}
            <polyline
              class={[!isMutual && 'one-way', [from, to].includes(editor.panel.id) && 'near']}
              points={pointsOf(routeOf(centreOf(from), direction, centreOf(to)))}
              marker-end={isMutual ? undefined : `url(#${arrow})`}
            />
          {/each}
          {#if drag}<polyline class="dragged" points={pointsOf([drag.start, drag.at])} />{/if}
        </svg>
        {#each editor.panels as { id, name } (id)}
          {const centre = $derived(centreOf(id))}
          {const isOpen = $derived(id === editor.panel.id)}
          <div class={['node', isOpen && 'open']}>
            <button
              class={['clip', drag?.over === id && 'target']}
              aria-current={isOpen}
              title={name}
              style:left="{centre.x}px"
              style:top="{centre.y}px"
              style:width="{NODE_PX.x}px"
              style:height="{NODE_PX.y}px"
              onclick={() => editor.go({ panel: id, selection: [] })}
              {@attach (node) => void (isOpen && node.scrollIntoView({ block: 'nearest', inline: 'nearest' }))}
            >
              {name}
            </button>
            {#each editor.isEditable ? DIRECTIONS : [] as direction (direction)}
              {const start = $derived(sideOf(centre, direction))}
              <span
                aria-hidden="true"
                title="Drag to the panel that lies {direction} from {name}"
                style:left="{start.x}px"
                style:top="{start.y}px"
                onpointerdown={({ button }) => button === 0 && (drag = { from: id, direction, start, at: start })}
              ></span>
            {/each}
          </div>
        {/each}
      </div>
    </div>
    <Neighbours panel={editor.panel} {links} {link} bind:bothWays />
  </div>
{:else}
  <p class="empty">Create two panels, and link them here as neighbours.</p>
{/if}

<style>
  .map {
    display: flex;
    height: 100%;
  }
  .scroll {
    display: grid;
    min-width: 0;
    overflow: auto;
    background: var(--canvas);
  }
  .sheet {
    position: relative;
    margin: auto;
    user-select: none;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    overflow: visible;
  }
  polyline {
    fill: none;
    stroke: var(--faint);
    stroke-width: 1.5;
    stroke-linejoin: round;
  }
  .near,
  .dragged {
    stroke: var(--accent);
  }
  .one-way {
    stroke: var(--warning);
    stroke-dasharray: 4 3;
  }
  marker {
    fill: var(--warning);
  }
  button,
  span {
    position: absolute;
    translate: -50% -50%;
  }
  button {
    padding: 0 6px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--raised);
    font-size: 11px;
    text-align: center;
    scroll-margin: 40px;
  }
  .open button,
  button.target {
    border-color: var(--accent);
    background-image: linear-gradient(var(--accent-soft) 0 0);
  }
  span {
    z-index: 1;
    width: 16px;
    height: 16px;
    background: radial-gradient(circle, var(--accent) 3.5px, transparent 4.2px);
    opacity: 0;
    cursor: crosshair;
    touch-action: none;
  }
  .open span,
  .node:hover span {
    opacity: 1;
  }
</style>
