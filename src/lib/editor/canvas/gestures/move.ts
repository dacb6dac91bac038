import { moveObjects } from '$lib/model/edits/set';
import type { Id } from '$lib/model/ids';
import type { Point } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import { shifted } from '../scene';
import type { Stage } from '../stage';
import { hasLeft, travel, type Gesture, type Pointer } from './gesture';

/** A press on an object: a click selects it, and a drag moves the selection. Nothing is written until the drop. */
export function move(stage: Stage, start: Pointer, pressed: Id): Gesture {
  const { editor } = stage;
  const others = editor.selection.filter(({ id, type }) => type === 'object' && id !== pressed).map(({ id }) => id);
  const wasSelected = editor.selectedIds.includes(pressed);
  if (!wasSelected) editor.select(start.adds ? [...others, pressed] : [pressed]);
  let lifted: Figure[] | undefined;

  const offsetAt = (pointer: Pointer): Point => {
    const { x, y } = travel(start, pointer);
    return !pointer.shift ? { x, y } : Math.abs(x) >= Math.abs(y) ? { x, y: 0 } : { x: 0, y };
  };
  const putDown = (): void => {
    stage.lift([]);
    editor.connection.presence.update({ drag: undefined });
  };

  return {
    move(pointer) {
      if (!lifted && !hasLeft(start, pointer)) return;
      if (!lifted) stage.lift((lifted = stage.scene?.figures(editor.selectedIds) ?? []));
      const drag = offsetAt(pointer);
      stage.show({ drag });
      editor.connection.presence.update({ drag });
    },
    end(pointer) {
      if (lifted) {
        const positions = lifted.map(({ id, rect }) => [id, shifted(rect, offsetAt(pointer))] as const);
        editor.perform('Move', (model, revision) => moveObjects(model, revision, positions));
        putDown();
      } else if (wasSelected) {
        editor.select(start.adds ? others : [pressed]);
      }
    },
    cancel: putDown,
  };
}
