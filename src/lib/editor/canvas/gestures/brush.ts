import { boundsOf } from '$lib/model/placement';
import type { Stage } from '../stage';
import { hasLeft, type Gesture, type Pointer } from './gesture';

/** Box selection. It takes whatever the box touches. */
export function brush(stage: Stage, start: Pointer): Gesture {
  const { editor } = stage;
  const before = editor.selectedIds;
  const kept = start.adds ? editor.selection.filter(({ type }) => type === 'object').map(({ id }) => id) : [];
  editor.select(kept);
  return {
    move(pointer) {
      const box = boundsOf([start, pointer].map(({ at }) => ({ ...at, width: 0, height: 0 })));
      if (!box || !hasLeft(start, pointer)) return;
      const touched = stage.scene?.touching(box) ?? [];
      editor.select([...new Set([...kept, ...touched.map(({ id }) => id)])]);
      stage.show({ brush: box });
    },
    end() {},
    cancel: () => editor.select(before),
  };
}
