// What the inspector offers for a field, from its definition and the revision.
import { COLOR_NAMES } from '$lib/model/colors';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { splitKey } from '$lib/model/keys';
import { fits, partOwnerFor } from '$lib/model/linked';
import { partsOf } from '$lib/model/parts';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';
import { UNIT_SYMBOLS } from '$lib/model/units';
import { channelsIn } from '$lib/model/wiring';

/** A wire, or the control that works a system. */
export function isWiring({ port, refersTo }: FieldSpec, { type }: Entity): boolean {
  return port !== undefined || (refersTo === 'control' && type === 'system');
}

function choicesOfOne(view: Resolution, spec: FieldSpec, entity: Entity): readonly string[] | undefined {
  if (spec.type === 'kind') return [...view.model.catalog.kindsOf(entity.type).keys()];
  if (spec.type === 'position') return positionsOf(entity.fields);
  if (spec.refersTo === 'panel') return view.all('panel').map(({ name }) => name);
  if (spec.refersTo && isWiring(spec, entity))
    return view
      .all(spec.refersTo)
      .flatMap((other) => (other.id !== entity.id && fits(entity, spec, other) ? other.name : []));
  if (spec.partIn && entity.type !== 'template') {
    const owner = partOwnerFor(view, entity, spec);
    const own = owner?.id === entity.id ? splitKey(spec.key)[1] : undefined;
    return [...partsOf(owner?.fields ?? new Map(), spec.partIn.collection).keys()].filter((name) => name !== own);
  }
  // Only a channel that something names can be heard. Until there is one, it has to be typed.
  const channels = spec.channel && spec.type === 'names' ? channelsIn(view) : [];
  return channels.length > 0 ? channels : spec.choices;
}

/** All that the field can be for every one of them, or nothing if it is typed. */
export function choicesFor(view: Resolution, spec: FieldSpec, entities: readonly Entity[]): string[] | undefined {
  const first = entities[0] && choicesOfOne(view, spec, entities[0]);
  const others = first ? entities.slice(1).map((entity) => choicesOfOne(view, spec, entity)) : [];
  return first?.filter((choice) => others.every((choices) => choices?.includes(choice)));
}

/** What is known, for a field that takes other texts too. */
export function suggestionsFor(view: Resolution, spec: FieldSpec, entity: Entity | undefined): readonly string[] {
  if (spec.type === 'color') return spec.strict ? [] : COLOR_NAMES;
  if (spec.channel) return channelsIn(view);
  if ([...(entity?.specs.values() ?? [])].some(({ unitKey }) => unitKey === spec.key)) return UNIT_SYMBOLS;
  return spec.refersTo ? view.all(spec.refersTo).map(({ name }) => name) : [];
}
