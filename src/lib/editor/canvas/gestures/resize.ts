import { along, AXES, type Axis } from '$lib/model/axes';
import { setFields } from '$lib/model/edits/set';
import type { Rect } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import { cursorFor, type Handle } from '../handles';
import { levelLines, snapEdge, type Surroundings } from '../snap';
import type { Stage } from '../stage';
import { surroundingsOf } from '../surroundings';
import { hasLeft, travel, type Gesture, type Pointer } from './gesture';

const FIELDS = { x: 'pos2d.x', y: 'pos2d.y', width: 'width', height: 'height' } as const;

/** A drag on a handle. With Shift, a corner keeps the proportions. */
export function resize(stage: Stage, start: Pointer, figure: Figure, handle: Handle): Gesture {
  const { rect } = figure;
  const shareOn = (axis: Axis): number => (handle[axis] + 1) / 2;
  // Not before the pointer has left, or a click on a handle could snap the edge away.
  const aroundAt = (pointer: Pointer): Surroundings | undefined =>
    hasLeft(start, pointer) ? surroundingsOf(stage, rect, pointer, new Set([figure.id])) : undefined;
  const rectAt = (pointer: Pointer, around: Surroundings | undefined): Rect => {
    const by = { ...travel(start, pointer) };
    for (const axis of AXES) {
      const edge = along(rect, axis, shareOn(axis));
      if (around && handle[axis] !== 0) by[axis] = snapEdge(edge + by[axis], axis, around) - edge;
    }
    const width = Math.max(1, rect.width + by.x * handle.x);
    const keepsShape = pointer.shift && handle.x !== 0 && handle.y !== 0;
    const height = Math.max(
      1,
      keepsShape ? Math.round((width * rect.height) / rect.width) : rect.height + by.y * handle.y,
    );
    return {
      x: handle.x < 0 ? rect.x + rect.width - width : rect.x,
      y: handle.y < 0 ? rect.y + rect.height - height : rect.y,
      width,
      height,
    };
  };
  const putDown = (): void => {
    stage.lift([]);
    stage.editor.connection.presence.update({ resized: undefined });
  };

  return {
    cursor: cursorFor(handle),
    move(pointer) {
      const around = aroundAt(pointer);
      const resized = rectAt(pointer, around);
      const lines = AXES.flatMap((axis) =>
        around && handle[axis] !== 0 ? levelLines(resized, axis, around, [shareOn(axis)]) : [],
      );
      stage.lift([{ ...figure, rect: resized }]);
      stage.show({ resized, snap: { lines, gaps: [] } });
      stage.editor.connection.presence.update({ resized });
    },
    end(pointer) {
      const resized = rectAt(pointer, aroundAt(pointer));
      const parts = (Object.keys(FIELDS) as (keyof Rect)[]).filter((part) => resized[part] !== rect[part]);
      stage.editor.perform('Resize', (model, revision) =>
        setFields(
          model,
          revision,
          [figure.id],
          parts.map((part) => [FIELDS[part], resized[part]]),
        ),
      );
      putDown();
    },
    cancel: putDown,
  };
}
