import type { Catalog } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { DEFINITION_TYPES, type EntityType } from '$lib/model/ids';
import { DERIVED } from '$lib/project/derived-keys';

/** A field without what only the inspector needs. The keys below give files their shape, and no entity has them. */
export type Key = Omit<FieldSpec, 'label'>;

export const FILE_KEYS: readonly Key[] = [
  {
    key: 'include',
    help: 'Files of panels to load first, relative to the panel root. Only a root has it, above its first header.',
    type: 'names',
    simulator: true,
  },
  {
    key: 'definitions',
    help: 'Files of controls, templates, systems and fonts, without panels. Only a root has it.',
    type: 'names',
  },
];

export const DERIVED_KEY: Key = {
  key: DERIVED,
  help: 'Keys that are copied from the template or the layout for the simulator. Export refreshes them.',
  type: 'names',
};

export const EXTENDS_KEY: Key = {
  key: 'extends',
  help: 'The ids of the parents, applied left to right, or one id as a text.',
  type: 'names',
  required: 'always',
};

export const ADDRESS_KEYS: readonly Key[] = [
  { key: 'panel', help: 'The panel that the entry is about, or that its object is on.', type: 'reference' },
  { key: 'object', help: 'The object or area that the entry is about. It needs `panel`.', type: 'reference' },
  ...DEFINITION_TYPES.map((key): Key => ({ key, help: `The ${key} that the entry is about.`, type: 'reference' })),
  { key: 'nth', help: 'Which of several with the same name.', type: 'integer', min: 1, default: 1 },
];

export const UNSET_KEY: Key = { key: 'unset', help: 'Inherited keys that a `change` takes away.', type: 'names' };

export const MOVE_KEY: Key = { key: 'panel', help: 'Moves the object to this panel.', type: 'reference' };

export const SET_HELP =
  'New values. Each leaf counts alone, so `set.pos2d.x` leaves `y` inherited. `set.name` renames.';

export const ENTRY_HELP = {
  change: 'Changes something inherited. Its address uses the parents’ names.',
  remove: 'Removes something inherited.',
  add: 'Adds something, after all changes and removals.',
} as const;

export const TABLE_HELP = {
  panels: 'One view of the cockpit. Saved flights store its index, so the order matters.',
  objects: 'A placement with a texture.',
  areas: 'A placement without a texture: a hit area, or a control that Panelwright draws.',
  control: 'A switch, gauge or lamp. It has one state, however often it is placed.',
  template: 'Values for the keys that a panel, placement, control or system leaves unset.',
  system: 'A simulated part that controls drive and gauges read.',
  font: 'Characters that are cut from a sheet, for the placements that name it as their `font`.',
  cockpit: 'A 3D cockpit: a mesh, and where it is seen from. Lengths are metres, with x right, y up and z forward.',
  hotspot: 'A click area in a cockpit, which is a sphere or a quadrilateral.',
} as const;

/** A `kind` key offers the kinds that its entity can have. */
export function withKinds(catalog: Catalog, type: EntityType, keys: Iterable<Key>): Key[] {
  const kinds =
    type === 'template'
      ? [...new Set([...catalog.controls.keys(), ...catalog.systems.keys()])]
      : [...catalog.kindsOf(type).keys()];
  return [...keys].map((key) => (key.type === 'kind' ? { ...key, choices: kinds } : key));
}

/** A definition is named by its header. */
export function withoutName(keys: Iterable<Key>): Key[] {
  return [...keys].filter(({ key }) => key !== 'name');
}
