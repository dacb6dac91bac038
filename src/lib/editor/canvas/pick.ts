import { groupOf } from '$lib/model/edits/group';
import type { Id } from '$lib/model/ids';
import type { Figure } from '$lib/render/figure';
import { areaOf, markAt } from './change-marks';
import type { Pointer } from './gestures/gesture';
import { guideAt, rulerAt, type Grip } from './gestures/guide';
import { handleAt, type Handle } from './handles';
import type { Stage } from './stage';

/** What is selected wins over anything larger on top of it, so that it can be dragged. Alt reaches the next one down. */
export function figureAt({ scene, editor, aids }: Stage, { at, alt }: Pointer): Figure | undefined {
  const stack = scene?.at(at).filter(({ id }) => aids.isInReach(id)) ?? [];
  const index = stack.findIndex(({ id }) => editor.selectedIds.includes(id));
  const selected = stack[index];
  // In a group, Alt first takes the member by itself.
  const isMember = editor.selection.length > 1 && groupOf(editor.view.entity(selected?.id ?? ''));
  if (alt) return isMember ? selected : stack[(index + 1) % stack.length];
  return areaOf(selected?.rect) <= areaOf(stack[0]?.rect) ? selected : stack[0];
}

/** A ghost gives way to any control, and to any picture that is no larger. */
export function ghostAt({ editor, subject }: Stage, { at, alt }: Pointer, living: Figure | undefined): Id | undefined {
  const ghost = editor.showsMarks ? markAt(subject.marks, at, 'removed') : undefined;
  const isBackdrop = !living || (!living.kind && !alt && areaOf(living.rect) > areaOf(ghost?.rect));
  return isBackdrop ? ghost?.id : undefined;
}

export function resizerAt(stage: Stage, pointer: Pointer): { figure: Figure; handle: Handle } | undefined {
  const { editor, scene, viewport, aids } = stage;
  const [figure] = editor.selection.length === 1 ? (scene?.figures(editor.selectedIds) ?? []) : [];
  if (!figure || !editor.mayEdit || !aids.isInReach(figure.id) || rulerAt(stage, pointer)) return undefined;
  const handle = handleAt(viewport.toScreen(figure.rect), pointer.screen);
  return handle && { figure, handle };
}

/** A guide often runs through the very objects that were put on it, so it is taken where there is none. */
export function gripAt(stage: Stage, pointer: Pointer, figure: Figure | undefined): Grip | undefined {
  return rulerAt(stage, pointer) ?? (figure ? undefined : guideAt(stage, pointer));
}
