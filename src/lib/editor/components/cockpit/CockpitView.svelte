<!-- Ties the three.js viewer and the marks over it to the editor's state. -->
<script lang="ts">
  import type { Id } from '$lib/model/ids';
  import { onMount, untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { Marks } from '../../canvas/marks';
  import { Pictures } from '../../canvas/pictures';
  import { CockpitInput } from '../../cockpit/input';
  import { paintAreas, paintMarks } from '../../cockpit/paint';
  import { play, showSurfaces } from '../../cockpit/playing.svelte';
  import { Scene } from '../../cockpit/scene.svelte';
  import { promptFor } from '../../cockpit/tools';
  import { Viewer } from '../../cockpit/viewer';
  import { getBench } from '../../context';
  import { COCKPIT_ID } from '../../jump';

  const { id }: { id: Id } = $props();
  const bench = getBench();
  const { editor, view3d } = bench;
  const scene = untrack(() => new Scene(bench, id));
  const { sight } = scene;
  const { viewer, file, mesh, group } = $derived(scene);
  const found = $derived(file?.found);
  const hidden = $derived([...scene.hidden].join());

  let element: HTMLDivElement;
  let canvas: HTMLCanvasElement;
  let input: CockpitInput | undefined;
  let lacksWebGl = $state(false);
  let drawn = $state.raw({ isBusy: true, textures: 0 });

  const fault = $derived.by(() => {
    if (lacksWebGl)
      return 'This browser gives the page no WebGL 2, so the mesh cannot be drawn. Turn on its graphics acceleration. Hotspots can still be edited in the inspector.';
    if (!file)
      return `The project has no mesh “${scene.meshName}”. Put it in the mesh folder, or choose another in the inspector.`;
    return file.fault && `${file.path}, line ${file.fault.line}: ${file.fault.message} ${file.fault.remedy}`;
  });

  onMount(() => {
    const pictures = new Pictures(
      (name) => (found?.some((each) => each.name === name) ? editor.api.meshTextureUrl(name) : undefined),
      (name, reason) => editor.complain(`The texture "${name}" cannot be drawn. ${reason}`),
    );
    let made: Viewer | undefined;
    try {
      made = scene.viewer = new Viewer(canvas, pictures);
      made.onRender = () => (drawn = { isBusy: !!made?.isBusy || !made?.mesh, textures: made?.textureCount ?? 0 });
    } catch {
      lacksWebGl = true;
    }
    input = new CockpitInput(element, scene);
    view3d.scene = scene;
    return () => {
      if (sight.chosen) view3d.standpoints.set(scene.id, sight.chosen);
      if (view3d.scene === scene) view3d.scene = undefined;
      input?.close();
      made?.close();
      pictures.close();
    };
  });

  $effect(() => viewer?.show(mesh));
  $effect(() => found && viewer?.dropTextures());
  $effect(() => {
    void devicePixelRatio.current;
    viewer?.look(sight.lens);
  });
  $effect(() => {
    // Any edit gives a new set, and drawing the mesh again is the dearest thing here.
    void hidden;
    viewer?.mark(
      untrack(() => scene.hidden),
      editor.mode === 'edit' ? group?.number : undefined,
    );
  });
  $effect(() => viewer && untrack(() => showSurfaces(viewer, bench)));
  $effect(() => (viewer && editor.mode === 'preview' ? untrack(() => play(viewer, element, bench)) : undefined));

  const isMeasured = $derived(sight.height > 1);
  $effect(() => {
    void editor.reveals;
    if (isMeasured) untrack(() => scene.reveal());
  });
  $effect(() => {
    void [view3d.tool, editor.isEditable];
    [scene.spots, scene.aim, scene.pointed, element.style.cursor] = [[], undefined, undefined, ''];
    untrack(() => input?.cancel());
  });
  $effect(() => {
    if (!group && mesh && view3d.tool && ['origin', 'normal', 'axis'].includes(view3d.tool.name))
      view3d.tool = undefined;
  });

  function paint(layer: HTMLCanvasElement, painter: typeof paintMarks): void {
    const scale = devicePixelRatio.current ?? 1;
    const [width = 0, height = 0] = [sight.width, sight.height].map((side) => Math.round(side * scale));
    if (layer.width !== width || layer.height !== height) Object.assign(layer, { width, height });
    const context = layer.getContext('2d');
    if (!context) return;
    context.reset();
    context.scale(scale, scale);
    if (!fault) painter(new Marks(context), scene);
  }
</script>

<!-- It takes the keys that nudge and delete, so it has to be focusable. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  bind:this={element}
  bind:clientWidth={sight.width}
  bind:clientHeight={sight.height}
  id={COCKPIT_ID}
  class="view bright"
  role="application"
  aria-label="Cockpit view"
  aria-busy={drawn.isBusy && !fault}
  tabindex="0"
  data-view={[...sight.camera.position, ...sight.camera.direction, sight.camera.fovDeg].join(' ')}
  data-textures={drawn.textures}
>
  <canvas bind:this={canvas}></canvas>
  <canvas {@attach (layer) => paint(layer, paintAreas)}></canvas>
  <canvas {@attach (layer) => paint(layer, paintMarks)}></canvas>
</div>
{#if fault}
  <p class="message" role="alert">{fault}</p>
{:else if !mesh}
  <p class="message muted" role="status">Loading {file?.name}…</p>
{:else if view3d.tool}
  <p class="prompt" role="status" aria-label="Tool">{promptFor(view3d.tool, scene.spots.length)}</p>
{/if}

<style>
  .view,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    overflow: hidden;
    background: var(--canvas);
    outline: none;
    touch-action: none;
    user-select: none;
  }
  p {
    position: absolute;
    left: 50%;
    width: max-content;
    max-width: min(85%, 460px);
    padding: 6px 12px;
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    transform: translateX(-50%);
  }
  .message {
    top: 40%;
  }
  .prompt {
    bottom: 52px;
    pointer-events: none;
  }
</style>
