import type { Viewport } from '../viewport.svelte';
import type { Gesture, Pointer } from './gesture';

export function pan(viewport: Viewport, start: Pointer): Gesture {
  let last = start.screen;
  return {
    cursor: 'grabbing',
    move({ screen }) {
      viewport.panBy(screen.x - last.x, screen.y - last.y);
      last = screen;
    },
    end() {},
    cancel() {},
  };
}
