// A revision's placements as Orbiter is told of them. integrations/cpp does the same in C++, and a test compares the two.
import { areaFlagsOf, type AreaFlags } from './area-flags';
import type { Entity } from './entity';
import { rectOf, takesClicks, type Rect } from './placement';
import type { Resolution } from './resolution';
import { byDrawingOrder, layerOf } from './stacking';
import type { Textures } from './textures';

export interface OrbiterArea extends AreaFlags {
  /** Counted through the whole revision: panel by panel, in drawing order. */
  readonly id: number;
  readonly placement: Entity;
  /** With whatever reaches beyond the placement, such as a guard. */
  readonly rect: Rect;
}

export interface OrbiterPanel {
  readonly panel: Entity;
  /** In the order in which to register them. */
  readonly areas: readonly OrbiterArea[];
}

export function extentOf(view: Resolution, placement: Entity, textures: Textures): Rect {
  const rect = rectOf(placement, textures);
  const control = view.entity(placement.control ?? '') ?? placement;
  const reach = placement.kind?.reach?.(placement.fields, control.fields, rect.width, rect.height);
  return reach ? { ...reach, x: rect.x + reach.x, y: rect.y + reach.y } : rect;
}

/** In the loader's order, so a panel's index is its id. */
export function orbiterPanels(view: Resolution, textures: Textures): OrbiterPanel[] {
  let nextId = 0;
  return view.all('panel').map((panel) => {
    const topFirst = view
      .objectsOf(panel.id)
      .toSorted((a, b) => byDrawingOrder(layerOf(view, a), layerOf(view, b)))
      .map((placement) => ({
        id: nextId++,
        placement,
        rect: extentOf(view, placement, textures),
        ...areaFlagsOf(placement),
      }))
      .reverse();
    // The first area under the pointer wins even if it ignores the mouse, so what lets clicks through goes last.
    const areas = topFirst.sort((a, b) => Number(takesClicks(b.placement)) - Number(takesClicks(a.placement)));
    return { panel, areas };
  });
}
