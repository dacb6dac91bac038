import type { Comments } from '../../comments/comments.svelte';
import { figureAt } from '../pick';
import type { Stage } from '../stage';
import { hasLeft, type Gesture, type Pointer } from './gesture';
import { pan } from './pan';

const SPEECH_BUBBLE = `<svg xmlns="http://www.w3.org/2000/svg" width="22" height="22"><path d="M1 21V11a10 10 0 1 1 10 10z" fill="white" stroke="black"/></svg>`;
export const PIN_CURSOR = `url("data:image/svg+xml,${encodeURIComponent(SPEECH_BUBBLE)}") 1 21, crosshair`;

/** With the comment tool a drag pans, and a click starts a thread: on the object beneath it, or with Ctrl on the spot. */
export function pin(stage: Stage, start: Pointer, comments: Comments): Gesture {
  const panning = pan(stage.viewport, start);
  let isDrag = false;
  return {
    move(pointer) {
      isDrag ||= hasLeft(start, pointer);
      if (isDrag) panning.move(pointer);
    },
    end() {
      if (isDrag) return;
      // A lock keeps an object from being moved, and not from being talked about.
      const figure = start.ctrl ? undefined : (figureAt(stage, start) ?? stage.scene?.at(start.at)[0]);
      comments.begin(start.at, figure && stage.editor.view.entity(figure.id));
    },
    cancel() {},
  };
}
