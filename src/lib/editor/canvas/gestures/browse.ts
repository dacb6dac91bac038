import { markAt } from '../change-marks';
import type { Stage } from '../stage';
import { hasLeft, type Gesture, type Pointer } from './gesture';
import { pan } from './pan';

/** In a comparison a drag pans, and a click chooses the difference beneath it. */
export function browse({ viewport, subject }: Stage, start: Pointer): Gesture {
  return {
    ...pan(viewport, start),
    end(pointer) {
      const mark = hasLeft(start, pointer) ? undefined : markAt(subject.marks, start.at);
      if (mark) subject.choose?.(mark);
    },
  };
}
