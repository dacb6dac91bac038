import { nest, type Plain } from '$lib/formats/toml/plain';
import type { Entity } from '$lib/model/entity';
import { DEFINITION_KEYS, DEFINITION_TYPES } from '$lib/model/ids';
import { arrayOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { PLACEMENT_ARRAYS } from './load-root';
import { inFieldOrder } from '$lib/formats/toml/rules';

const ALWAYS_LISTED = ['control', 'template', 'system'];

function plain({ fields, specs }: Entity, without?: string): Plain {
  return nest(new Map([...inFieldOrder(fields, specs)].filter(([key]) => key !== without)));
}

/** A revision in full, keyed and nested as its TOML is, with templates and defaults filled in. */
export function resolvedJson(view: Resolution): Plain {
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
      [...view.all(type), ...view.all(type).toReversed()].map((entity) => [entity.name, plain(entity, 'name')]),
    ),
  ]);
  return { panels, ...Object.fromEntries(groups) };
}
