import type { Entity } from '$lib/model/entity';
import type { Rect } from '$lib/model/placement';
import { Viewport } from './viewport.svelte';

/** Always shows the whole panel, as large as the window allows. */
export class FittedViewport extends Viewport {
  #extent: Rect = { x: 0, y: 0, width: 1, height: 1 };

  override setPanel(extent: Rect, panel: Pick<Entity, 'id' | 'name'>): void {
    this.#extent = extent;
    super.setPanel(extent, panel);
  }

  override fit(): void {
    const [{ width, height }, { size }] = [this.#extent, this];
    const zoom = Math.min(size.width / Math.max(1, width), size.height / Math.max(1, height));
    this.zoom = zoom;
    this.offset = { x: Math.round((size.width - width * zoom) / 2), y: Math.round((size.height - height * zoom) / 2) };
  }
}
