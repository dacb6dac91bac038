import { setFields } from '$lib/model/edits/set';
import type { Rect } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import { cursorFor, type Handle } from '../handles';
import type { Stage } from '../stage';
import { travel, type Gesture, type Pointer } from './gesture';

const FIELDS = { x: 'pos2d.x', y: 'pos2d.y', width: 'width', height: 'height' } as const;

/** A drag on a handle. With Shift, a corner keeps the proportions. */
export function resize(stage: Stage, start: Pointer, figure: Figure, handle: Handle): Gesture {
  const { rect } = figure;
  const rectAt = (pointer: Pointer): Rect => {
    const by = travel(start, pointer);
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

  return {
    cursor: cursorFor(handle),
    move(pointer) {
      const resized = rectAt(pointer);
      stage.lift([{ ...figure, rect: resized }]);
      stage.show({ resized });
    },
    end(pointer) {
      const resized = rectAt(pointer);
      const parts = (Object.keys(FIELDS) as (keyof Rect)[]).filter((part) => resized[part] !== rect[part]);
      stage.editor.perform('Resize', (model, revision) =>
        setFields(
          model,
          revision,
          [figure.id],
          parts.map((part) => [FIELDS[part], resized[part]]),
        ),
      );
      stage.lift([]);
    },
    cancel: () => stage.lift([]),
  };
}
