<!-- A panel in preview, which fills its parent and can only be operated. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { Aids } from '../../aids.svelte';
  import { FittedViewport } from '../../canvas/fitted-viewport';
  import { Hands } from '../../canvas/hands';
  import { Stage } from '../../canvas/stage';
  import type { Subject } from '../../canvas/subject';
  import type { Editor } from '../../editor.svelte';
  import type { Preview } from '../../preview.svelte';

  const props: { editor: Editor; preview: Preview } = $props();
  const { editor, preview } = untrack(() => ({ ...props }));
  const viewport = new FittedViewport();
  const subject: Subject = {
    get view() {
      return editor.view;
    },
    get panel() {
      return editor.panel;
    },
    marks: [],
    stressed: [],
    isBare: true,
  };
  let container: HTMLDivElement;
  let stage: Stage | undefined = $state.raw();

  onMount(() => {
    const resize = (): void => viewport.resize(container.clientWidth, container.clientHeight);
    resize();
    const observer = new ResizeObserver(resize);
    observer.observe(container);
    // Under a name of their own, so that the click areas that the editor shows do not show here.
    const made = (stage = new Stage(container, editor, viewport, preview, subject, new Aids(editor, 'panel-page')));
    const hands = new Hands(container, made);
    const stops = [
      preview.onChange((ids) => made.followRun(ids)),
      editor.model.onChange((impact) => made.applyEdit(impact)),
      editor.pictures.onLoad(() => made.repaint()),
    ];
    return () => {
      for (const stop of stops) stop();
      observer.disconnect();
      hands.destroy();
      made.destroy();
    };
  });

  $effect(() => {
    void [stage, subject.view, subject.panel, editor.textures];
    untrack(() => stage?.showPanel());
  });
  $effect(() => {
    void [stage, viewport.offset, viewport.zoom, viewport.size];
    untrack(() => stage?.followViewport());
  });
  $effect(() => {
    void [stage, preview.jumps];
    untrack(() => stage?.followRun());
  });
  $effect(() => {
    const { view } = editor;
    void preview.pictureVersions;
    return untrack(() => preview.play(view));
  });
</script>

<div
  bind:this={container}
  role="application"
  aria-label="Panel canvas"
  data-view="{viewport.offset.x} {viewport.offset.y} {viewport.zoom}"
></div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
    touch-action: none;
    user-select: none;
    -webkit-touch-callout: none;
  }
</style>
