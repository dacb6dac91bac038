// A revision in the terms of the C++, where a control has one look wherever it is shown.
import { AREA_FLAGS, areaFlagsOf, type AreaFlags } from '$lib/model/area-flags';
import type { Entity } from '$lib/model/entity';
import { obtain } from '$lib/model/maps';
import { rectOf, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import { asText, sameValue, type Fields } from '$lib/model/value';

/** A control with its placements, or else the areas or pictures that have one name. */
export interface Thing {
  readonly name: string;
  readonly control?: Fields;
  /** By panel. Each has its size, even where that is its texture's. */
  readonly placements: Map<string, Placement>;
}

export interface Placement {
  readonly fields: Fields;
  readonly rect: Rect;
  readonly flags: AreaFlags;
}

/** These only say how a file is written or edited. Their effects are in the other keys. */
const IDLE_KEY = /^(name|template|control|group|z|derived|note|label|anchor|(origin|offset|anchor)\..*)$/;

export function differingKeys(a: Fields | undefined, b: Fields | undefined): string[] {
  const keys = new Set([...(a?.keys() ?? []), ...(b?.keys() ?? [])]);
  return [...keys].filter((key) => !IDLE_KEY.test(key) && !sameValue(a?.get(key), b?.get(key)));
}

function placementOf(entity: Entity, control: Fields | undefined, textures: Textures): Placement {
  const rect = rectOf(entity, textures);
  const fields = new Map([...entity.fields, ['width', rect.width], ['height', rect.height]]);
  const flags = areaFlagsOf(entity);
  if (!control || fields.has('mouse')) return { fields, rect, flags };
  // NASSP asks only for the events that a control acts on.
  const { LBDOWN, RBDOWN, LBUP, RBUP } = AREA_FLAGS.mouse;
  const isReleased = control.get('kind') === 'button' || (control.get('spring') ?? 'none') !== 'none';
  return { fields, rect, flags: { ...flags, mouse: LBDOWN | RBDOWN | (isReleased ? LBUP | RBUP : 0) } };
}

/** By the name that the source knows them by: a renamed control still has that as its saved name. */
export function thingsOf(view: Resolution, textures: Textures, known?: ReadonlyMap<string, Thing>): Map<string, Thing> {
  const things = new Map<string, Thing>();
  const thingOf = ({ name, fields }: Entity, isControl: boolean): Thing => {
    const saved = asText(fields.get('saved_name')) ?? name;
    const isRenamed = !known?.has(name) && known?.get(saved)?.control && !view.find('control', saved);
    const key = isControl ? (isRenamed ? saved : name) : `area ${name}`;
    return obtain(things, key, () => ({ name, control: isControl ? fields : undefined, placements: new Map() }));
  };
  for (const control of view.all('control')) thingOf(control, true);
  for (const panel of view.all('panel')) {
    for (const entity of view.objectsOf(panel.id)) {
      const control = view.entity(entity.control ?? '');
      const thing = thingOf(control ?? entity, control !== undefined);
      // A second placement on one panel is a thing that the C++ cannot have.
      const own = thing.placements.has(panel.name) ? thingOf(entity, false) : thing;
      own.placements.set(panel.name, placementOf(entity, control?.fields, textures));
    }
  }
  return things;
}
