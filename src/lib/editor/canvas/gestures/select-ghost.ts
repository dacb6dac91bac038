import type { Id } from '$lib/model/ids';
import type { Stage } from '../stage';
import { brush } from './brush';
import { hasLeft, type Gesture, type Pointer } from './gesture';

/** A press on a ghost: a click selects it. It cannot be dragged, so a drag draws a box as it does on bare panel. */
export function selectGhost(stage: Stage, start: Pointer, ghost: Id): Gesture {
  const { editor } = stage;
  const others = start.adds ? editor.selectedGhosts.map(({ id }) => id) : [];
  const box = brush(stage, start);
  return {
    ...box,
    end(pointer) {
      if (hasLeft(start, pointer)) return;
      editor.select(others.includes(ghost) ? others.filter((id) => id !== ghost) : [...others, ghost]);
    },
  };
}
