import type { Peer } from '$lib/collab/presence';
import { groupOf } from '$lib/model/edits/group';
import type { Id } from '$lib/model/ids';
import { boundsOf, type Point, type Rect } from '$lib/model/placement';
import { isInvisible } from '$lib/render/figure';
import type { Aids } from '../aids.svelte';
import type { Editor } from '../editor.svelte';
import type { Guide } from '../stored-aids';
import { paintAids } from './paint-aids';
import { paintChanges } from './paint-changes';
import { Marks } from './marks';
import { shifted, type Scene } from './scene';
import type { SnapMarks } from './snap';
import type { Subject } from './subject';
import type { Viewport } from './viewport.svelte';

/** What the pointer is doing at the moment, in panel pixels. */
export interface Activity {
  readonly hovered?: Id;
  readonly brush?: Rect;
  /** How far the selection has been dragged. */
  readonly drag?: Point;
  /** The rectangle that the one selected object is being resized to. */
  readonly resized?: Rect;
  readonly snap?: SnapMarks;
  /** A guide that is being dragged. A new one has no `from`, and one over its ruler no `to`. */
  readonly guide?: { readonly from?: Guide; readonly to?: Guide };
}

export interface Stagecraft {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly scene: Scene;
  readonly subject: Subject;
  readonly aids: Aids;
}

/** Past this many, a teammate's drag shows as outlines alone. */
const MAX_PEER_GHOSTS = 100;
const GROUP_DASHES = [4, 3];

/** Outlines what would otherwise be invisible: hit areas, and objects whose texture is missing. */
export function paintUnseen(
  context: CanvasRenderingContext2D,
  { viewport, scene }: Stagecraft,
  lifted: ReadonlySet<Id> | undefined,
): void {
  const marks = new Marks(context);
  const figures = scene.unseenIn(viewport.visible).filter(({ id }) => !lifted?.has(id));
  marks.regions(
    figures.filter(isInvisible).map(({ rect }) => viewport.toScreen(rect)),
    marks.token('--area'),
  );
  marks.regions(
    figures.filter(({ artwork }) => artwork).map(({ rect }) => viewport.toScreen(rect)),
    marks.token('--error'),
    1,
  );
}

function paintPeer(marks: Marks, { editor, viewport, scene }: Stagecraft, peer: Peer): void {
  const figures = scene.figures(peer.selection);
  if (peer.drag && figures.length <= MAX_PEER_GHOSTS) {
    const dragged = figures.map((figure) => ({ ...figure, rect: shifted(figure.rect, peer.drag) }));
    marks.phantoms(dragged, viewport, editor.pictures.get, 0.85);
  }
  marks.outlines(
    figures.map(({ rect }) => viewport.toScreen(peer.resized ?? shifted(rect, peer.drag))),
    peer.color,
  );
  if (peer.cursor) marks.cursor(peer, viewport.toScreen({ ...peer.cursor, width: 0, height: 0 }));
}

/** Selections, cursors and whatever a gesture shows. */
export function paintOverlay(context: CanvasRenderingContext2D, stage: Stagecraft, activity: Activity): void {
  const { editor, viewport, scene, aids } = stage;
  const { hovered, brush, drag, resized } = activity;
  const marks = new Marks(context);
  if (editor.mode !== 'preview') paintChanges(marks, stage, drag || resized ? editor.selectedIds : []);
  if (editor.mode === 'compare' || stage.subject.isBare) return;
  for (const peer of editor.peers) {
    if (peer.panel === scene.panel.id && peer.revision === editor.revision?.id) paintPeer(marks, stage, peer);
  }
  if (editor.mode !== 'edit') return;

  const below = ({ x, y, height }: Rect): Point => ({
    x: Math.max(4, x - 1),
    y: Math.min(viewport.size.height - 22, y + height + 8),
  });
  const selected = editor.selectedIds;
  for (const { id, rect } of scene.figures(hovered && !selected.includes(hovered) ? [hovered] : [])) {
    const group = boundsOf(scene.figures(aids.withGroups([id])).map((member) => member.rect));
    if (group && groupOf(scene.view.entity(id)))
      marks.outlines([viewport.toScreen(group)], marks.accent, 1, GROUP_DASHES);
    marks.outlines([viewport.toScreen(rect)], marks.accent, 1);
    marks.tag(scene.view.nameOf(id), below(viewport.toScreen(rect)), marks.token('--raised'), marks.token('--text'));
  }

  const rects = scene.figures(selected).map(({ rect }) => resized ?? shifted(rect, drag));
  const bounds = boundsOf(rects);
  // What is dragged carries its own.
  marks.outlines(drag ? [] : rects.map((rect) => viewport.toScreen(rect)), marks.accent);
  if (bounds && rects.length > 1 && !brush) marks.outlines([viewport.toScreen(bounds)], marks.accent, 1, GROUP_DASHES);
  if (bounds && rects.length === 1 && !drag && !brush && editor.mayEdit && aids.isInReach(selected[0] ?? ''))
    marks.handles(viewport.toScreen(bounds));
  paintAids(context, stage, activity, bounds);
  if (bounds && (drag || resized)) {
    marks.tag(
      resized ? `${bounds.width} × ${bounds.height}` : `${bounds.x}, ${bounds.y}`,
      below(viewport.toScreen(bounds)),
      marks.accent,
    );
  }
  if (brush) marks.regions([viewport.toScreen(brush)], marks.accent, 1);
}
