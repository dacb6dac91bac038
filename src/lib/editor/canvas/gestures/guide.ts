import type { Axis } from '$lib/model/axes';
import type { Guide } from '../../stored-aids';
import { RULER_PX } from '../paint-rulers';
import { snapEdge } from '../snap';
import type { Stage } from '../stage';
import { surroundingsOf } from '../surroundings';
import { hasLeft, type Gesture, type Pointer } from './gesture';

const REACH_PX = 3;

/** A guide that is being taken: one that is there, or without `from` a new one out of a ruler. */
export interface Grip {
  readonly axis: Axis;
  readonly from?: Guide;
}

export function cursorOfGrip({ axis }: Grip): string {
  return axis === 'x' ? 'col-resize' : 'row-resize';
}

export function rulerAt({ aids }: Stage, { screen }: Pointer): Grip | undefined {
  if (!aids.settings.showsRulers) return undefined;
  return screen.y < RULER_PX ? { axis: 'y' } : screen.x < RULER_PX ? { axis: 'x' } : undefined;
}

export function guideAt({ aids, viewport }: Stage, pointer: Pointer): Grip | undefined {
  const from = aids.guides.find(({ axis, at }) => Math.abs(at - pointer.at[axis]) * viewport.zoom <= REACH_PX);
  return from && { axis: from.axis, from };
}

/** Drags a guide. One that is dropped on its ruler, or outside the canvas, is gone. */
export function dragGuide(stage: Stage, start: Pointer, grip: Grip): Gesture {
  const { aids, viewport } = stage;
  const { axis, from } = grip;
  let hasMoved = false;
  const guideOf = (pointer: Pointer): Guide | undefined => {
    const farEdge = axis === 'x' ? viewport.size.width : viewport.size.height;
    if (pointer.screen[axis] < RULER_PX || pointer.screen[axis] > farEdge) return undefined;
    const around = surroundingsOf(stage, { ...pointer.at, width: 0, height: 0 }, pointer, new Set());
    const at = Math.round(pointer.at[axis]);
    return { axis, at: around ? snapEdge(at, axis, { ...around, guides: [] }, [0, 0.5, 1]) : at };
  };
  return {
    cursor: cursorOfGrip(grip),
    move(pointer) {
      hasMoved ||= hasLeft(start, pointer);
      if (hasMoved) stage.show({ guide: { from, to: guideOf(pointer) } });
    },
    end(pointer) {
      if (!hasMoved) return;
      const to = guideOf(pointer);
      const others = aids.guides.filter(
        (guide) => guide.axis !== axis || (guide.at !== from?.at && guide.at !== to?.at),
      );
      aids.setHere({ guides: to ? [...others, to] : others });
    },
    cancel() {},
  };
}
