import { boundsOf } from '$lib/model/placement';
import type { Stage } from '../stage';
import { hasLeft, type Gesture, type Pointer } from './gesture';

/** Box selection. It takes whatever the box touches, with the rest of its group unless Alt is held. */
export function brush(stage: Stage, start: Pointer): Gesture {
  const { editor, aids } = stage;
  const before = editor.selectedIds;
  const kept = start.adds ? editor.selection.filter(({ type }) => type === 'object').map(({ id }) => id) : [];
  editor.select(kept);
  return {
    move(pointer) {
      const box = boundsOf([start, pointer].map(({ at }) => ({ ...at, width: 0, height: 0 })));
      if (!box || !hasLeft(start, pointer)) return;
      const touched = (stage.scene?.touching(box) ?? []).map(({ id }) => id).filter((id) => aids.isInReach(id));
      editor.select([...new Set([...kept, ...(pointer.alt ? touched : aids.withGroups(touched))])]);
      stage.show({ brush: box });
    },
    end() {},
    cancel: () => editor.select(before),
  };
}
