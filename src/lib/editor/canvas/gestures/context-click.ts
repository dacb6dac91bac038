import type { Id } from '$lib/model/ids';
import type { Stage } from '../stage';
import { hasLeft, type Gesture, type Pointer } from './gesture';
import { pressedWith } from './move';
import { pan } from './pan';

/** The right button while editing: a drag pans, and a click opens the menu for what is beneath it. */
export function contextClick(stage: Stage, start: Pointer, pressed: Id | undefined): Gesture {
  const { editor, viewport, aids } = stage;
  const panning = pan(viewport, start);
  let isDrag = false;
  return {
    get cursor() {
      return isDrag ? panning.cursor : undefined;
    },
    move(pointer) {
      isDrag ||= hasLeft(start, pointer);
      if (isDrag) panning.move(pointer);
    },
    end() {
      if (isDrag) return;
      if (!pressed) editor.select([]);
      else if (!editor.selectedIds.includes(pressed)) editor.select(pressedWith(stage, start, pressed));
      aids.menuAt = start.screen;
    },
    cancel() {},
  };
}
