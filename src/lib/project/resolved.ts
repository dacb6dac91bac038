import { nest, type Plain } from '$lib/formats/toml/plain';
import { areasOf, type ClickArea } from '$lib/model/cockpit/areas';
import { CORNERS } from '$lib/model/cockpit/fields';
import { rounded } from '$lib/model/cockpit/vectors';
import type { Entity } from '$lib/model/entity';
import { DEFINITION_KEYS, DEFINITION_TYPES } from '$lib/model/ids';
import { arrayOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import { PLACEMENT_ARRAYS } from './load-root';
import { inFieldOrder } from '$lib/formats/toml/rules';

const ALWAYS_LISTED = ['control', 'template', 'system'];

function plain({ fields, specs }: Entity, without?: string): Plain {
  return nest(new Map([...inFieldOrder(fields, specs)].filter(([key]) => key !== without)));
}

function plainArea(view: Resolution, { holder, pin, shape }: ClickArea): object {
  const corners = shape.type === 'quad' ? shape.corners.map(pin === undefined ? (corner) => corner : rounded) : [];
  return {
    name: holder.name,
    ...(holder.control && { control: view.nameOf(holder.control) }),
    ...(pin !== undefined && { pin }),
    ...(shape.type === 'sphere'
      ? { sphere: { centre: shape.centre, radius: shape.radius } }
      : { quad: Object.fromEntries(CORNERS.map((corner, index) => [corner, corners[index]])) }),
  };
}

/**
 * A revision in full, keyed and nested as its TOML is, with templates and defaults filled in. With `textures`, which
 * give objects their sizes, each cockpit also lists its `areas`.
 */
export function resolvedJson(view: Resolution, textures?: Textures): Plain {
  const definition = (entity: Entity): Plain =>
    Object.assign(
      plain(entity, 'name'),
      textures &&
        entity.type === 'cockpit' && { areas: areasOf(view, entity, textures).map((area) => plainArea(view, area)) },
    );
  const panels = view.all('panel').map((panel) => {
    const placements = view.objectsOf(panel.id);
    const arrays = PLACEMENT_ARRAYS.map((key) => [
      key,
      placements.filter((entity) => arrayOf(entity) === key).map((entity) => plain(entity)),
    ]);
    return Object.assign(plain(panel), Object.fromEntries(arrays));
  });
  const types = DEFINITION_TYPES.filter((type) => ALWAYS_LISTED.includes(type) || view.all(type).length > 0);
  const groups = types.map((type) => [
    DEFINITION_KEYS[type],
    // Of two with one name the first counts, so it is put in last.
    Object.fromEntries(
      [...view.all(type), ...view.all(type).toReversed()].map((entity) => [entity.name, definition(entity)]),
    ),
  ]);
  return { panels, ...Object.fromEntries(groups) };
}
