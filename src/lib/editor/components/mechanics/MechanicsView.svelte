<!-- The mechanics in 3D: in preview as they run, and otherwise as they start. Only `MechanicsPane` may import this. -->
<script lang="ts">
  import { groupBy } from '$lib/model/maps';
  import type { Point } from '$lib/model/placement';
  import { Mechanics } from '$lib/runtime/systems/mechanics/engine/mechanics';
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import { onMount, untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { Marks } from '../../canvas/marks';
  import { getBench } from '../../context';
  import { Exhibit } from '../../mechanics/exhibit';
  import { isMechanical } from '../../mechanics/family';
  import { Frames } from '../../mechanics/frames';
  import { steer } from '../../mechanics/input';
  import { paintMarks } from '../../mechanics/paint';
  import { standpointOf } from '../../mechanics/standpoint.svelte';
  import { asTyped, sceneAtStart } from '../../mechanics/start';
  import { Viewer, type Shot } from '../../mechanics/viewer';
  import { theme } from '../../theme.svelte';

  const GROUND_COLORS = { dark: '#5c5a58', light: '#c4c0ba' };

  const { editor, preview } = getBench();
  const isRunning = untrack(() => editor.mode === 'preview');
  const standpoint = standpointOf(editor, isRunning);
  const { orbit } = standpoint;
  const helpId = $props.id();

  let isLarge = $state(false);
  let lacksWebGl = $state(false);
  let [width, height] = $state([0, 0]);
  /** Counts the height maps that have come. */
  let arrivals = $state(0);
  let element: HTMLDivElement;
  let canvas: HTMLCanvasElement;
  let layer: HTMLCanvasElement;
  let viewer: Viewer | undefined;
  let shot: Shot | undefined;
  const frames = new Frames(draw);

  const systems = $derived(
    editor.view
      .all('system')
      .filter(isMechanical)
      .map((system) => asTyped(system, editor.typed)),
  );
  const subjectId = $derived(isRunning ? preview.inspected : editor.selection.find(isMechanical)?.id);
  const subject = $derived(systems.find(({ id }) => id === subjectId));
  const scene = $derived.by(() => {
    if (isRunning) return preview.live.timeline.run.world.medium(Mechanics).scene;
    void arrivals;
    return sceneAtStart(editor.view, systems, editor.supplies);
  });
  const exhibit = $derived(new Exhibit(scene, subject));
  const target = $derived(exhibit.targetNamed(standpoint.followed) ?? exhibit.home ?? exhibit.mainTarget);
  const leftOut = $derived(systems.filter(({ name }) => !scene.parts.has(name)).map(({ name }) => name));

  const message = $derived.by(() => {
    if (lacksWebGl) return 'This browser gives the page no WebGL 2, so the mechanics cannot be drawn. They still run.';
    if (isRunning && preview.isLoading) return 'Loading mechanics…';
    if (target) return undefined;
    return isRunning ? 'None of the mechanics can run. See the problems.' : 'There is no body or place to show yet.';
  });
  const remark = $derived.by(() => {
    if (exhibit.loose) return `${subject?.name} is not attached yet.`;
    if (leftOut.length === 0) return undefined;
    return `${leftOut.length > 1 ? `${leftOut.length} systems are` : `${leftOut[0]} is`} left out. See the problems.`;
  });

  function draw(): void {
    const scale = devicePixelRatio.current ?? 1;
    const [columns = 0, rows = 0] = [width, height].map((side) => Math.round(side * scale));
    if (layer.width !== columns || layer.height !== rows) Object.assign(layer, { width: columns, height: rows });
    const context = layer.getContext('2d');
    if (!viewer || !context || !target || columns === 0 || rows === 0) return;
    const ball = target.ball();
    const lens = orbit.lensOn(ball, width, height, exhibit.focusIn(target));
    shot = { exhibit, place: target.place, ball, lens, groundColor: GROUND_COLORS[theme.shown] };
    viewer.draw(shot);
    context.reset();
    context.scale(scale, scale);
    paintMarks(new Marks(context), shot, !isRunning);
    element.dataset.view = [...lens.camera.position, ...lens.camera.direction].map((part) => part.toFixed(3)).join(' ');
    element.dataset.holdings = String(viewer.holdings);
  }

  function pick(at: Point): void {
    const system = shot && viewer?.systemAlong(shot.lens.rayAt(at));
    if (system && isRunning) preview.inspected = system.id;
    else if (system) editor.select([system.id]);
  }

  function follow(name: string | undefined): void {
    if (name !== standpoint.followed) orbit.fit();
    standpoint.followed = name;
  }

  onMount(() => {
    try {
      viewer = new Viewer(canvas);
    } catch {
      lacksWebGl = true;
    }
    canvas.addEventListener('webglcontextrestored', frames.request);
    const stops = [
      steer(element, orbit, { onMove: frames.request, onClick: pick }),
      preview.onStep(frames.requestAtLeisure),
    ];
    return () => {
      for (const stop of stops) stop();
      frames.close();
      viewer?.close();
    };
  });

  $effect(() => {
    void [exhibit, target, width, height, theme.shown, devicePixelRatio.current];
    frames.request();
  });

  // In a run the camera stays with what it follows, unless the subject is in another place.
  const [homeName, homePlace] = $derived([exhibit.home?.name, exhibit.home?.place]);
  $effect.pre(() => {
    void subjectId;
    if (homeName !== undefined)
      untrack(() => follow(isRunning && homePlace === target?.place ? target?.name : homeName));
  });

  $effect(() => {
    if (isRunning || !editor.supplies.versionsFor(editor.view)) return;
    // Without it, the ground is only flatter than it will be. A preview says what went wrong.
    editor.supplies.fetch(editor.view)?.then(
      () => arrivals++,
      () => undefined,
    );
  });

  /** It is moved rather than made again, so that it keeps what it has on the graphics card. */
  function enlarge(view: HTMLElement): (() => void) | undefined {
    const [home, focused] = [view.parentElement, document.activeElement];
    if (!isLarge) return undefined;
    const moveTo = (parent: Element | null, active: Element | null): void => {
      parent?.append(view);
      if (active instanceof HTMLElement && view.contains(active)) active.focus();
    };
    moveTo(document.querySelector('main'), focused);
    return () => {
      moveTo(home, document.activeElement);
      view.removeAttribute('style');
    };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !isLarge) return;
    event.preventDefault();
    isLarge = false;
  }
</script>

<div class="home">
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <section class={{ large: isLarge }} aria-label="Mechanics" {onkeydown} {@attach enlarge}>
    <!-- It takes the keys that orbit and zoom, so it has to be focusable. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div
      bind:this={element}
      bind:clientWidth={width}
      bind:clientHeight={height}
      class={['view', message && 'blank']}
      role="application"
      aria-label="Mechanics view"
      aria-describedby={helpId}
      tabindex="0"
    >
      <canvas bind:this={canvas}></canvas>
      <canvas bind:this={layer} class="bright"></canvas>
    </div>
    <p id={helpId} hidden>A drag or the arrows orbit, and with Shift they pan. The wheel, + and - zoom. F fits.</p>
    {#if message}
      <p class="message muted" role="status">{message}</p>
    {:else}
      {#if exhibit.targets.length > 1}
        <select
          class="input"
          aria-label="Follow"
          title="What the camera follows"
          bind:value={() => target?.name, follow}
        >
          {#each groupBy(exhibit.targets, ({ place }) => place) as [place, targets] (place)}
            <optgroup label={place || 'In no place'}>
              {#each targets as each (each)}
                <option value={each.name}>{each.name === place ? `All of ${place}` : each.name}</option>
              {/each}
            </optgroup>
          {/each}
        </select>
      {/if}
      {#if remark}<p class="remark warning" role="status" title={leftOut.join(', ')}>{remark}</p>{/if}
    {/if}
    {#if !lacksWebGl}
      {const label = $derived(isLarge ? 'Shrink the view' : 'Enlarge the view')}
      <button class="icon-button" aria-label={label} title={label} onclick={() => (isLarge = !isLarge)}>
        {#if isLarge}<Minimize size={13} />{:else}<Maximize size={13} />{/if}
      </button>
    {/if}
  </section>
</div>

<style>
  .home {
    flex: none;
  }
  section {
    position: relative;
    height: clamp(130px, 26vh, 280px);
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    background: var(--canvas);
  }
  /* It leaves the strip free, and its corner can be pulled in to uncover the controls. */
  .large {
    position: absolute;
    top: 10px;
    left: 10px;
    z-index: 2;
    width: calc(100% - 20px);
    min-width: 220px;
    max-width: calc(100% - 20px);
    height: calc(100% - 62px);
    min-height: 130px;
    max-height: calc(100% - 62px);
    border: 0;
    border-radius: 8px;
    box-shadow: var(--shadow);
    resize: both;
  }
  .view,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    outline: none;
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  .view:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 1.5px solid var(--accent);
    border-radius: inherit;
  }
  .blank {
    visibility: hidden;
  }
  select,
  button,
  .remark {
    position: absolute;
    border-radius: var(--radius);
    background-color: var(--surface);
  }
  select {
    top: 6px;
    left: 6px;
    width: auto;
    max-width: calc(100% - 48px);
    field-sizing: content;
  }
  button {
    top: 6px;
    right: 6px;
  }
  button.icon-button:hover:enabled {
    background-color: var(--raised);
  }
  .remark {
    bottom: 6px;
    left: 6px;
    max-width: calc(100% - 12px);
    padding: 1px 7px;
    font-size: 11px;
  }
  .message {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
    padding: 12px 36px;
    text-align: center;
  }
</style>
