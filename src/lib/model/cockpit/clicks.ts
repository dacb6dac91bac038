// In a cockpit a control is worked through a placement, so that each kind needs only its rules for a 2D panel.
import type { Entity } from '../entity';
import type { Id } from '../ids';
import type { Resolution } from '../resolution';
import type { Fields } from '../value';

export function firstPlacementOf(view: Resolution, control: Id | undefined): Entity | undefined {
  return control === undefined ? undefined : view.all('object').find((object) => object.control === control);
}

/** What a click on a hotspot or an object lands on. A control need not be on any panel. */
export function placementFor(view: Resolution, holder: Entity): Entity | undefined {
  return holder.type === 'hotspot' ? firstPlacementOf(view, holder.control) : holder;
}

/**
 * The fields that a kind is given with such a click. A hotspot's come without a `mouse` mask: its own is read before
 * the order is given, since a sphere's right button may come to a left click.
 */
export function fieldsClicked(view: Resolution, holder: Entity | undefined): Fields | undefined {
  if (holder?.type !== 'hotspot') return holder?.fields;
  return new Map([...(placementFor(view, holder)?.fields ?? [])].filter(([key]) => key !== 'mouse'));
}
