<!-- Ties the Konva stage to the editor's state. -->
<script lang="ts">
  import { boundsOf } from '$lib/model/placement';
  import { onMount, untrack } from 'svelte';
  import { Input } from '../canvas/input';
  import { Stage } from '../canvas/stage';
  import type { Subject } from '../canvas/subject';
  import { getBench } from '../context';
  import { later, loadLater } from '../later.svelte';
  import { theme } from '../theme.svelte';

  const { subject, label, id }: { subject: Subject; label: string; id?: string } = $props();
  const { editor, viewport, preview, aids, comments } = getBench();
  const { mayEdit } = $derived(editor);
  /** Starting the later parts takes several frames, and a click that was waiting for the panel goes first. */
  const LATER_AFTER_MS = 150;
  let container: HTMLDivElement;
  let stage: Stage | undefined = $state.raw();
  let input: Input | undefined;
  /** `:focus-visible` would also frame the canvas at the first shortcut after a click. */
  let wasTabbedTo = $state(false);

  onMount(() => {
    const resize = (): void => viewport.resize(container.clientWidth, container.clientHeight);
    resize();
    const observer = new ResizeObserver(resize);
    observer.observe(container);
    const made = (stage = new Stage(container, editor, viewport, preview, subject, aids));
    input = new Input(container, made, comments);
    made.onDrawn = () => {
      made.onDrawn = undefined;
      setTimeout(() => loadLater().catch((error: Error) => editor.complain(error.message)), LATER_AFTER_MS);
    };
    const stops = [
      preview.onChange((ids) => made.followRun(ids)),
      editor.model.onChange((impact) => made.applyEdit(impact)),
      editor.pictures.onLoad(() => made.repaint()),
    ];
    return () => {
      for (const stop of stops) stop();
      observer.disconnect();
      input?.destroy();
      made.destroy();
    };
  });

  /** Runs `action` whenever what `watch` reads changes, and not for what the action itself reads. */
  function on(watch: () => unknown, action: (stage: Stage) => void): void {
    $effect(() => {
      watch();
      const current = stage;
      if (current) untrack(() => action(current));
    });
  }

  on(
    () => [subject.view, subject.panel, editor.textures],
    (current) => current.showPanel(),
  );
  on(
    () => [viewport.offset, viewport.zoom, viewport.size],
    (current) => current.followViewport(),
  );
  on(
    () => [editor.selection, editor.peers, editor.showsMarks, subject.marks, subject.stressed],
    (current) => current.redrawMarks(),
  );
  on(
    () => [aids.here, aids.settings, theme.shown],
    (current) => current.repaint(),
  );
  on(
    () => editor.reveals,
    ({ scene }) => {
      const selected = [...(scene?.figures(editor.selectedIds) ?? []), ...subject.stressed];
      const bounds = boundsOf(selected.map(({ rect }) => rect));
      if (bounds && editor.mode !== 'compare') viewport.reveal(bounds);
    },
  );
  on(
    () => comments.isPlacing,
    () => input?.showCursor(),
  );
  on(
    () => [editor.mode, mayEdit],
    () => input?.cancel(),
  );
  on(
    () => [editor.mode, preview.jumps],
    (current) => current.followRun(),
  );

  $effect(() => {
    const view = editor.mode === 'preview' ? editor.view : undefined;
    void preview.pictureVersions;
    return view && untrack(() => preview.play(view));
  });

  /** Even a refused file is taken here, or the browser would leave the page to show it. */
  function ondragover(event: DragEvent): void {
    event.preventDefault();
    if (!(mayEdit && later.takeDrop) && event.dataTransfer) event.dataTransfer.dropEffect = 'none';
  }

  function ondrop(event: DragEvent): void {
    event.preventDefault();
    if (!mayEdit || !input || !event.dataTransfer) return;
    later.takeDrop?.(editor, event.dataTransfer, input.pointerOf(event).at);
    container.focus();
  }
</script>

<!-- The canvas takes the keys that nudge and delete, so it has to be focusable. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  bind:this={container}
  {id}
  role="application"
  aria-label={label}
  aria-describedby={id && 'canvas-keys'}
  class={['bright', wasTabbedTo && 'framed']}
  tabindex="0"
  data-view="{viewport.offset.x} {viewport.offset.y} {viewport.zoom}"
  {ondragover}
  {ondrop}
  onkeyup={({ key }) => (wasTabbedTo ||= key === 'Tab')}
  onpointerdown={() => (wasTabbedTo = false)}
  onblur={() => (wasTabbedTo = false)}
></div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
    outline: none;
    touch-action: none;
  }
  .framed::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 1.5px solid var(--accent);
    pointer-events: none;
  }
</style>
