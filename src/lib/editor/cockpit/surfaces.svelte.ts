// Keeps a cockpit's groups in step with the model and the run: what they show, and where they have moved.
import { groupAt, type Mesh } from '$lib/model/cockpit/mesh';
import { movingGroupsOf } from '$lib/model/cockpit/motion';
import type { Id } from '$lib/model/ids';
import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Run } from '$lib/runtime/run';
import { mat4 } from 'gl-matrix';
import { untrack } from 'svelte';
import type { Bench } from '../commands/command';
import type { Editor } from '../editor.svelte';
import { standingIn } from './standing';
import { showingsOf, Surface } from './surfaces';
import type { Viewer } from './viewer';

/** A canvas goes to the graphics card as a whole, however little has changed, so needles wait this long for their turn. */
const REPAINT_INTERVAL_MS = 50;
/** Any graphics card takes this. */
const MAX_SIDE_PX = 4096;

interface Shown {
  readonly surface: Surface;
  readonly canvas: HTMLCanvasElement;
}

function meshOf({ cockpit, meshes }: Editor): Mesh | undefined {
  const name = asText(cockpit?.fields.get('mesh'));
  return name ? meshes.open(name)?.mesh : undefined;
}

function runOf({ editor, preview }: Bench): Run | undefined {
  return editor.mode === 'preview' ? preview.run : undefined;
}

/** Its context takes the panel's coordinates. */
function canvasFor({ x, y, width, height }: Rect): HTMLCanvasElement {
  const side = (length: number): number => Math.min(MAX_SIDE_PX, Math.ceil(length));
  const canvas = Object.assign(document.createElement('canvas'), { width: side(width), height: side(height) });
  const context = canvas.getContext('2d');
  context?.scale(canvas.width / width, canvas.height / height);
  context?.translate(-x, -y);
  return canvas;
}

/** Like `paintGroups`, it makes effects, and lasts as long as their root. */
export function moveGroups(viewer: Viewer, bench: Bench): void {
  const { editor } = bench;
  const mesh = $derived(meshOf(editor));
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it only remembers what the viewer was told
  const moved = new Map<number, mat4>();
  function move(number: number, matrix: mat4 | undefined): void {
    const former = moved.get(number);
    if (former && matrix ? mat4.exactEquals(former, matrix) : former === matrix) return;
    if (matrix) moved.set(number, matrix);
    else moved.delete(number);
    viewer.moveGroup(number, matrix);
  }

  $effect(() => {
    void mesh;
    return () => [...moved.keys()].forEach((number) => move(number, undefined));
  });

  $effect(() => {
    const { view, cockpit, mode } = editor;
    const groups = (cockpit ? movingGroupsOf(view, cockpit) : []).flatMap(({ address, matrixIn }) => {
      const group = mesh && groupAt(mesh, address);
      return group ? { number: group.number, matrixIn } : [];
    });
    let frame = 0;
    // An animation that moves nothing on a 2D panel reports no change, so each frame has to ask.
    function follow(): void {
      const standing = standingIn(runOf(bench));
      for (const { number, matrixIn } of groups) move(number, matrixIn(standing));
      if (mode === 'preview' && groups.length > 0) frame = requestAnimationFrame(follow);
    }
    untrack(() => {
      for (const number of moved.keys()) if (!groups.some((group) => group.number === number)) move(number, undefined);
      follow();
    });
    return () => cancelAnimationFrame(frame);
  });
}

export function paintGroups(viewer: Viewer, bench: Bench): void {
  const { editor, preview } = bench;
  const mesh = $derived(meshOf(editor));
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it only remembers what the viewer was told
  const shown = new Map<number, Shown>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let paintedMs = -Infinity;

  function repaint(): void {
    timer = undefined;
    for (const [number, { surface, canvas }] of shown) {
      const context = surface.isStale && canvas.getContext('2d');
      if (!context) continue;
      surface.paint(context, editor.pictures.get);
      viewer.showOnGroup(number, canvas);
      paintedMs = performance.now();
    }
  }

  function change(spoil: (surface: Surface) => void): void {
    for (const { surface } of shown.values()) spoil(surface);
    timer ??= setTimeout(repaint, Math.max(0, paintedMs + REPAINT_INTERVAL_MS - performance.now()));
  }

  function drop(number: number): void {
    shown.delete(number);
    viewer.showOnGroup(number, undefined);
  }

  $effect(() => {
    void mesh;
    return () => [...shown.keys()].forEach(drop);
  });

  // A surface outlasts every edit that leaves its panel and region alone, such as the moving of a hotspot.
  $effect(() => {
    const { view, cockpit, textures } = editor;
    const wanted = (cockpit ? showingsOf(view, cockpit, textures) : []).flatMap((showing) => {
      const group = mesh && groupAt(mesh, showing.address);
      return group ? { number: group.number, showing } : [];
    });
    untrack(() => {
      for (const number of shown.keys()) if (!wanted.some((each) => each.number === number)) drop(number);
      for (const { number, showing } of wanted) {
        if (shown.get(number)?.surface.shows(view, showing, textures)) continue;
        const surface = new Surface(view, showing, textures, () => runOf(bench));
        shown.set(number, { surface, canvas: canvasFor(showing.region) });
      }
      change(() => {});
    });
  });

  const followRun = (ids?: readonly Id[]): void => change((surface) => surface.followRun(ids));
  $effect(() => {
    void [editor.mode, preview.jumps];
    untrack(() => followRun());
  });

  $effect(() => {
    const stops = [
      preview.onChange(followRun),
      editor.pictures.onLoad(() => followRun()),
      editor.model.onChange(({ affected }) => change((surface) => surface.applyEdit(affected))),
    ];
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
    };
  });
}
