import { across, AXES } from '$lib/model/axes';
import { moveObjects } from '$lib/model/edits/set';
import type { Id } from '$lib/model/ids';
import { boundsOf, type Point, type Rect } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import { shifted } from '../scene';
import { marksOfMove, snapStart, type SnapMarks } from '../snap';
import type { Stage } from '../stage';
import { surroundingsOf } from '../surroundings';
import { hasLeft, travel, type Gesture, type Pointer } from './gesture';

interface Load {
  readonly figures: readonly Figure[];
  readonly ids: ReadonlySet<Id>;
  readonly bounds: Rect | undefined;
}

/** What a press stands for: the object's whole group, unless Alt is held or a part of that group is selected already. */
export function pressedWith({ editor, aids }: Stage, { alt }: Pointer, pressed: Id): Id[] {
  const group = aids.withGroups([pressed]);
  const selected = new Set(editor.selectedIds);
  const isInside = group.some((id) => selected.has(id)) && !group.every((id) => selected.has(id));
  return alt || isInside ? [pressed] : group;
}

function offsetOf(
  stage: Stage,
  { ids, bounds }: Load,
  start: Pointer,
  pointer: Pointer,
): { drag: Point; snap?: SnapMarks } {
  const drag = { ...travel(start, pointer) };
  const main = Math.abs(drag.x) >= Math.abs(drag.y) ? 'x' : 'y';
  if (pointer.shift) drag[across(main)] = 0;
  const around = bounds && surroundingsOf(stage, shifted(bounds, drag), pointer, ids);
  if (!around) return { drag };
  const free = shifted(bounds, drag);
  for (const axis of pointer.shift ? ([main] as const) : AXES) {
    // Its own row or column attracts it too, so that a hand's drift does not change the other coordinate.
    const home = axis === main || around.gridPx ? [] : [bounds[axis]];
    drag[axis] = snapStart(free, axis, around, home) - bounds[axis];
  }
  return { drag, snap: marksOfMove(shifted(bounds, drag), around) };
}

/** A press on an object: a click selects it, and a drag moves the selection. Nothing is written until the drop. */
export function move(stage: Stage, start: Pointer, pressed: Id): Gesture {
  const { editor, aids } = stage;
  const taken = new Set(pressedWith(stage, start, pressed));
  const others = editor.selection.filter(({ id, type }) => type === 'object' && !taken.has(id)).map(({ id }) => id);
  const wasSelected = editor.selectedIds.includes(pressed);
  if (!wasSelected) editor.select(start.adds ? [...others, ...taken] : [...taken]);
  let load: Load | undefined;

  const pickUp = (): Load => {
    const ids = editor.selectedIds.filter((id) => !aids.locked.has(id));
    const figures = stage.scene?.figures(ids) ?? [];
    editor.select(ids);
    stage.lift(figures);
    return { figures, ids: new Set(ids), bounds: boundsOf(figures.map(({ rect }) => rect)) };
  };
  const putDown = (): void => {
    stage.lift([]);
    aids.drag = undefined;
    editor.connection.presence.update({ drag: undefined });
  };

  return {
    move(pointer) {
      if (!editor.mayEdit || (!load && !hasLeft(start, pointer))) return;
      const { drag, snap } = offsetOf(stage, (load ??= pickUp()), start, pointer);
      stage.show({ drag, snap });
      aids.drag = drag;
      editor.connection.presence.update({ drag });
    },
    end(pointer) {
      if (load) {
        const { drag } = offsetOf(stage, load, start, pointer);
        const positions = load.figures.map(({ id, rect }) => [id, shifted(rect, drag)] as const);
        editor.perform('Move', (model, revision) => moveObjects(model, revision, positions));
        putDown();
      } else if (wasSelected) {
        editor.select(start.adds ? others : [...taken]);
      }
    },
    cancel: putDown,
  };
}
