import { catalog } from '$lib/catalog';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import { boundsOf, intersection } from '$lib/model/placement';
import { figureOf } from '$lib/render/figure';
import type { ChangeMark } from './change-marks';
import type { Marks } from './marks';
import type { Stagecraft } from './overlay';

const GHOST_OPACITY = 0.4;
const DASHES = [4, 3];
/** On anything smaller, a badge would hide what it marks. */
const MIN_BADGED_PX = 12;

/** What the open revision removes, faintly, unless a control has taken its place. */
function paintGhosts(marks: Marks, { editor, viewport, scene }: Stagecraft, shown: readonly ChangeMark[]): void {
  const inherited = editor.model.inherited(editor.revision?.id ?? '');
  const ghosts = shown
    .filter(({ change, rect }) => change === 'removed' && !scene.touching(rect).some(({ kind }) => kind))
    .flatMap(({ id }) => inherited.entity(id) ?? [])
    .map((entity) => figureOf(inherited, entity, scene.textures, catalog));
  marks.phantoms(ghosts, viewport, editor.pictures.get, GHOST_OPACITY);
}

/** Marks what is added, moved, changed and removed, except on the objects that are in someone's hand. */
export function paintChanges(marks: Marks, stage: Stagecraft, inHand: readonly Id[]): void {
  const { editor, viewport, subject } = stage;
  if (subject.marks.length + subject.stressed.length === 0) return;
  const held = new Set(inHand);
  const isInView = ({ id, rect, from }: ChangeMark): boolean =>
    !held.has(id) && intersection(boundsOf([rect, from ?? rect]) ?? rect, viewport.visible) !== undefined;
  const shown = editor.showsMarks ? subject.marks.filter(isInView) : [];
  if (editor.mode === 'edit') paintGhosts(marks, stage, shown);

  for (const [change, group] of groupBy(shown, (mark) => mark.change)) {
    const color = marks.token(`--${change}`);
    const present = group.filter(({ isAbsent }) => !isAbsent).map(({ rect }) => viewport.toScreen(rect));
    const vacated = group.flatMap(({ isAbsent, rect, from }) => (isAbsent ? rect : (from ?? [])));
    marks.outlines(
      vacated.map((rect) => viewport.toScreen(rect)),
      color,
      1,
      DASHES,
    );
    marks.outlines(present, color, 1);
    for (const { from, rect } of group) if (from) marks.arrow(viewport.toScreen(from), viewport.toScreen(rect), color);
  }
  for (const { change, rect, isAbsent } of shown) {
    const onScreen = viewport.toScreen(rect);
    if (onScreen.width >= MIN_BADGED_PX && (!isAbsent || change === 'removed')) marks.badge(change, onScreen);
  }
  const around = subject.stressed.map(({ rect }) => viewport.toScreen(rect));
  marks.outlines(
    around.map(({ x, y, width, height }) => ({ x: x - 6, y: y - 6, width: width + 12, height: height + 12 })),
    marks.accent,
  );
}
