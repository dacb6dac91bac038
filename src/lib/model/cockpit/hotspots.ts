// Apart from areas.ts, so that the code that opens a 2D panel goes without the geometry.
import type { Entity } from '../entity';
import type { Resolution } from '../resolution';

export function hotspotsOf(view: Resolution, cockpit: Entity): Entity[] {
  return view.all('hotspot').filter(({ fields }) => fields.get('cockpit') === cockpit.name);
}
