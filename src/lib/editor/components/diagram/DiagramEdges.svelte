<script lang="ts">
  import type { Link } from '$lib/model/wiring';
  import { getBench } from '../../context';
  import { curveBetween, type Layout } from '../../diagram/layout';
  import { activityOf } from '../../diagram/live';

  /** `drawn` is the wire that is being dragged. */
  const { layout, drawn }: { layout: Layout; drawn?: string } = $props();
  const { editor, diagram, preview } = getBench();
  const arrow = $props.id();

  /** Moving dashes have the whole picture painted again, which only a small one can afford. */
  const MOST_MOVING = 120;

  const { edges } = $derived(diagram.contents);
  const isRunning = $derived(editor.mode === 'preview');
  const moves = $derived(isRunning && !preview.live.isPaused && edges.length <= MOST_MOVING);

  /** The selection's links that no layer shows. They go straight across, so that a click lays nothing out again. */
  const shortcuts = $derived.by(() => {
    const hidden = diagram.nearLinks.filter(
      ({ from, to }) => !edges.some((edge) => edge.from === from.id && edge.to === to.id),
    );
    return hidden.flatMap((link) => {
      const [from, to] = [layout.rects.get(link.from.id), layout.rects.get(link.to.id)];
      return from && to ? { link, path: curveBetween(from, to) } : [];
    });
  });

  function describe({ holder, spec }: Link): string {
    return `${holder.name} · ${spec.label}: ${holder.fields.get(spec.key)}`;
  }
</script>

<svg aria-hidden="true" class={{ moves }}>
  <marker
    id={arrow}
    viewBox="0 0 8 8"
    refX="8"
    refY="4"
    markerWidth="7"
    markerHeight="7"
    markerUnits="userSpaceOnUse"
    orient="auto"
  >
    <path d="M0 0 8 4 0 8z" />
  </marker>
  {#each edges as { key, from, to, link, links } (key)}
    {const activity = $derived(isRunning && activityOf(preview.live.timeline.run, link))}
    {const isNear = $derived(diagram.chosen.includes(from) || diagram.chosen.includes(to))}
    <path
      class={['edge', link.type, activity, isNear && (!isRunning || link.type !== 'wire') && 'near']}
      d={layout.paths.get(key)}
      marker-end="url(#{arrow})"
    >
      <title>{[...new Set(links.map(describe))].join('\n')}</title>
    </path>
  {/each}
  {#each shortcuts as { link, path }, index (index)}
    <path class={['edge near', link.type]} d={path} marker-end="url(#{arrow})"><title>{describe(link)}</title></path>
  {/each}
  {#if drawn}<path class="edge near" d={drawn} marker-end="url(#{arrow})" />{/if}
</svg>

<style>
  svg {
    position: absolute;
    overflow: visible;
  }
  marker {
    fill: var(--faint);
    fill: context-stroke;
  }
  .edge {
    fill: none;
    stroke: var(--faint);
    stroke-width: 1.5;
  }
  .binding,
  .event {
    stroke-width: 1;
    stroke-dasharray: 4 3;
  }
  .event {
    stroke: var(--area);
    stroke-width: 2;
    stroke-dasharray: 0 5;
    stroke-linecap: round;
  }
  .near {
    stroke: var(--accent);
    stroke-width: 2;
  }
  .live,
  .forward,
  .backward {
    stroke: var(--added);
  }
  .forward,
  .backward {
    stroke-width: 3;
    stroke-dasharray: 9 3;
  }
  @media (prefers-reduced-motion: no-preference) {
    .moves .forward,
    .moves .backward {
      animation: flow 0.6s steps(6) infinite;
    }
    .moves .backward {
      animation-direction: reverse;
    }
  }
  @keyframes flow {
    to {
      stroke-dashoffset: -12;
    }
  }
</style>
