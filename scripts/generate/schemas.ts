import { CASE_KEYS, STEP_KEYS } from '$lib/formats/toml/case-file';
import type { CaseKey } from '$lib/formats/toml/case-keys';
import { DEFAULTS, DRIVE, DRIVE_KEYS } from '$lib/formats/toml/drives';
import { START_KEYS } from '$lib/model/case';
import type { Catalog, Kind } from '$lib/model/catalog';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { DEFINITION_KEYS, DEFINITION_TYPES, type EntityType } from '$lib/model/ids';
import { ACCEPT_FIELDS, ACCEPT_KEY } from '$lib/project/acceptances';
import { FORMAT_FIELD } from '$lib/project/format-version';
import { SETTINGS_FIELDS } from '$lib/project/settings';
import { base } from '$lib/runtime/systems/mechanics/bodies';
import { terrain } from '$lib/runtime/systems/mechanics/places';
import { demands, only, table, valueSchema, type Schema } from './json-schema';
import {
  ADDRESS_KEYS,
  DERIVED_KEY,
  ENTRY_HELP,
  EXTENDS_KEY,
  FILE_KEYS,
  MOVE_KEY,
  SET_HELP,
  TABLE_HELP,
  UNSET_KEY,
  withKinds,
  withoutName,
  type Key,
} from './structure';

function kindsOf(catalog: Catalog, type: EntityType): Kind[] {
  if (type === 'template') return [...catalog.controls.values(), ...catalog.systems.values()];
  return catalog.possibleFields(type).has('kind') ? [...catalog.kindsOf(type).values()] : [];
}

/** The limits that let through what any of these definitions of one key allows. */
function widest(keys: readonly Key[]): Pick<Key, 'choices' | 'min' | 'max'> {
  const ofAll = <T>(limit: (key: Key) => T | undefined): T[] | undefined =>
    keys.every((key) => limit(key) !== undefined) ? keys.map((key) => limit(key) as T) : undefined;
  const [choices, mins, maxes] = [ofAll((key) => key.choices), ofAll((key) => key.min), ofAll((key) => key.max)];
  return {
    choices: choices && [...new Set(choices.flat())],
    min: mins && Math.min(...mins),
    max: maxes && Math.max(...maxes),
  };
}

/**
 * The keys of all kinds together, because editors complete and explain only what stands outside `if`. A key that kinds
 * share is explained for each of them.
 */
function everyKey(catalog: Catalog, type: EntityType): Key[] {
  return withKinds(catalog, type, catalog.possibleFields(type).values()).map((spec) => {
    const uses = kindsOf(catalog, type).flatMap((kind) =>
      [...kind.fields, ...(kind.placementFields ?? [])]
        .filter(({ key }) => key === spec.key)
        .map((own) => ({ kind, own })),
    );
    if (uses.length === 0) return spec;
    const help = uses.map(({ kind, own }) => `${kind.label}: ${own.help}`).join('\n\n');
    const isPlain = uses.length === 1 && type !== 'template';
    const limits = widest([spec, ...uses.map(({ own }) => own)]);
    return { ...spec, ...limits, help, required: undefined, default: isPlain ? spec.default : undefined };
  });
}

function kindRules(catalog: Catalog, type: EntityType): Schema[] {
  return (type === 'template' ? [] : kindsOf(catalog, type)).map((kind) => {
    const defaults = kind.fields.filter((spec) => spec.default !== undefined && !spec.key.includes('.'));
    return {
      if: { properties: { kind: { const: kind.name } }, required: ['kind'] },
      then: {
        description: kind.help,
        properties: Object.fromEntries(defaults.map((spec) => [spec.key, { default: spec.default }])),
        allOf: [only([...catalog.fieldsOf(type, kind, true).values(), DERIVED_KEY]), ...demands(kind.fields)],
      },
    };
  });
}

const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const arrayOf = (description: string, items: Schema): Schema => ({ description, type: 'array', items });

export function panelSchema(catalog: Catalog): Schema {
  const placements = (description: string, needs: string[], ...rules: Schema[]): Schema =>
    arrayOf(description, { allOf: [ref('placement'), ...demands(ENTITY_FIELDS.object, needs), ...rules] });
  const panel = table([...ENTITY_FIELDS.panel, DERIVED_KEY], {
    objects: placements(TABLE_HELP.objects, ['texture']),
    areas: placements(TABLE_HELP.areas, ['width', 'height'], { properties: { texture: false } }),
  });
  const groups = DEFINITION_TYPES.map((type) => [
    DEFINITION_KEYS[type],
    { description: TABLE_HELP[type], type: 'object', additionalProperties: ref(type) },
  ]);
  const definitions = DEFINITION_TYPES.map((type) => {
    const rules = [...demands(withoutName(ENTITY_FIELDS[type])), ...kindRules(catalog, type)];
    return [type, { ...table(withoutName(everyKey(catalog, type))), ...(rules.length > 0 && { allOf: rules }) }];
  });
  return {
    title: 'Panelwright panel file',
    description: 'A root revision, or a file that one lists under include or definitions.',
    ...table([FORMAT_FIELD, ...FILE_KEYS, ...ENTITY_FIELDS.revision], {
      panels: arrayOf(TABLE_HELP.panels, ref('panel')),
      ...Object.fromEntries(groups),
    }),
    definitions: {
      panel: { ...panel, required: ['name'], allOf: demands(withoutName(ENTITY_FIELDS.panel)) },
      placement: { ...table([...everyKey(catalog, 'object'), DERIVED_KEY]), allOf: kindRules(catalog, 'object') },
      ...Object.fromEntries(definitions),
    },
  };
}

export function revisionSchema(catalog: Catalog): Schema {
  const types = ['panel', 'object', ...DEFINITION_TYPES] as const;
  const settable = (type: EntityType): Key[] => [...everyKey(catalog, type), ...(type === 'object' ? [MOVE_KEY] : [])];
  const byAddress = types.map((type) => ({
    if: { required: [type], ...(type === 'panel' && { not: { required: ['object'] } }) },
    then: { properties: { set: ref(type) } },
  }));
  // The first two types share the key `panel`.
  const address = {
    oneOf: ['panel', ...DEFINITION_TYPES].map((key) => ({ required: [key] })),
    dependencies: { object: ['panel'] },
  };
  const set = {
    description: SET_HELP,
    ...table([
      ...everyKey(catalog, 'template'),
      ...(['object', 'font', 'cockpit', 'hotspot'] as const).flatMap(settable),
    ]),
  };
  const entry = (keys: readonly Key[]): Schema => ({
    ...table(keys, { set: ref('set') }),
    ...address,
    allOf: byAddress,
  });
  const { description, ...parents } = valueSchema(EXTENDS_KEY);
  return {
    title: 'Panelwright derived revision',
    description: 'A .rev.toml file: how one build of the vessel differs from its parents.',
    ...table([FORMAT_FIELD, ...ENTITY_FIELDS.revision], {
      extends: { description, anyOf: [{ type: 'string' }, { ...parents, minItems: 1 }] },
      change: arrayOf(ENTRY_HELP.change, entry([...ADDRESS_KEYS, UNSET_KEY])),
      remove: arrayOf(ENTRY_HELP.remove, { ...table(ADDRESS_KEYS), ...address }),
      add: arrayOf(ENTRY_HELP.add, entry(ADDRESS_KEYS)),
    }),
    required: [EXTENDS_KEY.key],
    definitions: { set, ...Object.fromEntries(types.map((type) => [type, only(settable(type))])) },
  };
}

export function settingsSchema(): Schema {
  const accept = arrayOf('Warnings that are not reported.', { ...table(ACCEPT_FIELDS), required: ['code', 'reason'] });
  return {
    title: 'Panelwright settings',
    description: 'A project’s panelwright.toml.',
    ...table(SETTINGS_FIELDS, { [ACCEPT_KEY]: accept }),
  };
}

export function missionsSchema(): Schema {
  const missions = {
    description: 'The entry file that each mission flies, relative to the panel root.',
    type: 'object',
    additionalProperties: { type: 'string' },
  };
  return {
    title: 'Panelwright index of missions',
    description: 'A .missions.toml file, which export writes beside a root.',
    ...table([FORMAT_FIELD], { missions }),
    required: ['missions'],
  };
}

export function caseSchema(): Schema {
  const keysOf = (keys: readonly CaseKey[]): Record<string, Schema> =>
    Object.fromEntries(
      keys.map(({ type, ...spec }) => [
        spec.key,
        type === 'any'
          ? { description: spec.help, anyOf: ['string', 'number', 'boolean'].map((each) => ({ type: each })) }
          : { ...valueSchema({ ...spec, type }), ...(type === 'names' && { type: ['array', 'string'] }) },
      ]),
    );
  const steps = STEP_KEYS.map((keys) => ({
    ...table([], keysOf(keys)),
    required: keys.filter(({ required }, index) => required || index === 0).map(({ key }) => key),
  }));
  const drive = table(DRIVE_KEYS as readonly Key[], {
    start: table(base.fields.filter(({ key }) => START_KEYS.includes(key))),
    terrain: table(terrain.fields),
  });
  return {
    title: 'Panelwright case',
    description: 'A .test.toml file: actions, waits and expectations, or drives over terrain.',
    ...table([FORMAT_FIELD], {
      ...keysOf(CASE_KEYS),
      step: arrayOf('What is done, in order.', { oneOf: steps }),
      [DEFAULTS]: { description: 'What all drives have, unless they say otherwise.', ...drive },
      [DRIVE]: arrayOf('Each is a run of its own, after the steps.', drive),
    }),
    anyOf: [{ required: ['step'] }, { required: [DRIVE] }],
  };
}
