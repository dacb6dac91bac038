import { addDefinition, addObject, addPanel, addRevision } from '$lib/model/edits/add';
import { dropEntry, removeEntities } from '$lib/model/edits/remove';
import { moveObjects, resetField, setFields, type Values } from '$lib/model/edits/set';
import { makeSubpanel, placeSubpanel } from '$lib/model/edits/subpanels';
import { makeTemplate } from '$lib/model/edits/templates';
import { invert } from '$lib/model/edits/undo';
import type { Entity } from '$lib/model/entity';
import type { EntityType, Id } from '$lib/model/ids';
import { isBelow, isInternal } from '$lib/model/keys';
import { ANCHORS } from '$lib/model/layout';
import { Model, type Change, type Step } from '$lib/model/model';
import { subpanelsOf } from '$lib/model/subpanels';
import type { Value } from '$lib/model/value';
import { expect } from 'vitest';
import { signal, type Dice } from './dice';

export interface Desk {
  dice: Dice;
  fresh: () => string;
  model: Model;
  revision: Id;
  /** The edits so far. */
  history: readonly Step[][];
}

const ALL: EntityType[] = ['panel', 'object', 'control', 'system', 'template'];

function entities({ model, revision }: Desk, ...types: EntityType[]) {
  return types.flatMap((type) => model.resolve(revision).all(type));
}

function nameOfAny(desk: Desk, type: EntityType) {
  return desk.dice.pickIfAny(entities(desk, type))?.name;
}

function onOne(types: EntityType[], edit: (desk: Desk, entity: Entity) => Change[]) {
  return (desk: Desk) => {
    const entity = desk.dice.pickIfAny(entities(desk, ...types));
    return entity ? edit(desk, entity) : [];
  };
}

function setting(types: EntityType[], values: (desk: Desk, entity: Entity) => Values) {
  return onOne(types, (desk, entity) => {
    const { model, revision } = desk;
    const wanted = [...values(desk, entity)];
    const changes = setFields(model, revision, [entity.id], wanted);
    const view = new Model(model.catalog, [...model.contents(), ...changes]).resolve(revision);
    const edited = view.entity(entity.id);
    for (const [index, [key, value]] of wanted.entries()) {
      if (wanted.slice(index).some(([later]) => isBelow(later, key) || isBelow(key, later))) continue;
      const has =
        key === 'panel'
          ? view.nameOf(edited?.panel ?? '')
          : edited?.[value === undefined ? 'written' : 'fields'].get(key);
      // Without a `control` of its own, an object keeps the control that it got by its first name.
      if (key !== 'control' || value !== undefined) expect([key, has], 'the edit takes effect').toEqual([key, value]);
    }
    return changes;
  });
}

function renaming(type: EntityType) {
  return setting([type], ({ fresh }) => [['name', fresh()]]);
}

function valuesFor(desk: Desk, { type, specs }: Entity): [string, Value | undefined][] {
  const { dice } = desk;
  const bus = entities(desk, 'system').find(({ kind }) => kind?.ports?.includes('electric'))?.name;
  const known: Record<string, Value | undefined> = {
    width: type === 'panel' ? 250 : dice.int(1, 32),
    z: dice.int(-1, 1200),
    fov_override: dice.pick([45, 60, 30.25, 1e-7]),
    'camera_offset_3d.y': dice.pick([0, -0.25]),
    [`neighbor.${dice.pick(['left', 'down'])}`]: nameOfAny(desk, 'panel'),
    color_key: dice.pick(['#ff00ff', '#000000']),
    frames: dice.times(0, 4, () => [dice.pick([0, 16]), 0]),
    control: dice.chance(0.3) ? '' : nameOfAny(desk, 'control'),
    saved_name: dice.pick(['', "it's", 'tab\t"and" \\', 'Größe']),
    positions: dice.shuffled(['OFF', 'ON', ...dice.some(['AUTO', 'TEST'], 0.5)]),
    'bind.lit': bus && `${signal(bus)}.volts > 1`,
    volts: dice.pick([0, 24, 27.5]),
  };
  const unknown: Record<string, Value> = { approved: false, 'wiring.pin': 0, wiring: 'none', '"my key".note': [] };
  return [...Object.entries(known).filter(([key]) => specs.has(key)), ...dice.some(Object.entries(unknown), 0.2)];
}

/** The large one covers whatever is pinned, and the far one is off the wall. */
function sphere(dice: Dice): [string, Value][] {
  return [
    ['sphere.centre', [dice.pick([-0.5, 0]), 0.5, dice.pick([1, 1, 3])]],
    ['sphere.radius', dice.pick([0.01, 0.6])],
  ];
}

/** Edits that must never bring an error into a sound project, short of a conflict between two parents. */
export const HARMLESS_EDITS = {
  move: (desk: Desk) => {
    const { dice, model, revision } = desk;
    const chosen = dice.shuffled(entities(desk, 'object')).slice(0, dice.int(1, 3));
    return moveObjects(
      model,
      revision,
      chosen.map(({ id }) => [id, { x: dice.pick([0, 7, 1234]), y: dice.int(-5, 100) }]),
    );
  },
  renamePanel: renaming('panel'),
  renameObject: renaming('object'),
  renameControl: renaming('control'),
  renameSystem: renaming('system'),
  renameTemplate: renaming('template'),
  addObject: onOne(['panel'], ({ dice, fresh, model, revision }, panel) => {
    const fields = { name: fresh(), 'pos2d.x': 5, 'pos2d.y': 0, width: 16, height: 16 };
    const look = dice.chance(0.6) && {
      texture: 'switch.dds',
      frames: [
        [0, 0],
        [16, 0],
      ],
    };
    const control = dice.chance(0.5) ? { kind: 'toggle', positions: ['OFF', 'ON'] } : undefined;
    return addObject(model, revision, panel.id, { ...fields, ...look }, control).changes;
  }),
  addPanel: ({ fresh, model, revision }: Desk) =>
    addPanel(model, revision, { name: fresh(), width: 256, height: 128, texture: 'back.dds', camera_direction: 'up' })
      .changes,
  addRevision: ({ dice, model, revision }: Desk) => {
    const other = dice.pick([...model.revisions.values()]);
    const isRelated = other.id !== revision && other.lineage[0] === model.revisions.get(revision)?.lineage[0];
    const parents = isRelated && dice.chance(0.5) ? [revision, other.id] : [revision];
    return addRevision(model, `LM/New${model.layers.size}`, parents, dice.some(['Apollo 17'], 0.5)).changes;
  },
};

export const EDITS = {
  ...HARMLESS_EDITS,
  set: setting(ALL, (desk, entity) => desk.dice.some(valuesFor(desk, entity), 0.35)),
  unset: setting(ALL, ({ dice }, { written, specs }) =>
    dice
      .some(
        [...written.keys()].filter((key) => !specs.get(key)?.required && key !== 'name'),
        0.5,
      )
      .map((key) => [key, undefined]),
  ),
  reset: ({ dice, model, revision }: Desk) => {
    const view = model.resolve(revision);
    const own = [...model.layer(revision)].filter(
      ([id]) => id !== revision && view.exists(id) && view.creatorOf(id) !== revision,
    );
    const [id, key] =
      dice.pickIfAny(
        own.flatMap(([id, record]) => [...record.keys()].filter((key) => !isInternal(key)).map((key) => [id, key])),
      ) ?? [];
    return id && key ? resetField(model, revision, [id], key) : [];
  },
  dropEntry: ({ dice, model, revision }: Desk) => {
    const id = dice.pickIfAny([...model.layer(revision).keys()].filter((other) => other !== revision));
    return id && !model.revisions.get(revision)?.isRoot ? dropEntry(model, revision, id) : [];
  },
  moveToPanel: setting(['object'], (desk) => [['panel', nameOfAny(desk, 'panel')]]),
  toggleTexture: setting(['object'], (_, { fields }) => [
    ['texture', fields.has('texture') ? undefined : 'switch.dds'],
    ['width', 16],
    ['height', 16],
  ]),
  linkTemplate: setting(['object', 'control'], (desk, { template }) => [
    ['template', template ? undefined : nameOfAny(desk, 'template')],
  ]),
  editTemplate: setting(['template'], ({ dice }) => [
    ['texture', dice.pickIfAny(['back.dds', 'switch.dds', undefined])],
  ]),
  changeKind: setting(['control'], ({ dice }) => [['kind', dice.pick(['toggle', 'lamp', 'gauge', 'breaker'])]]),
  nameAsAnother: setting(['object', 'control'], (desk) => [
    ['name', nameOfAny(desk, desk.dice.pick(['object', 'control'])) ?? desk.fresh()],
  ]),
  removeObjects: (desk: Desk) =>
    removeEntities(
      desk.model,
      desk.revision,
      desk.dice.some(entities(desk, 'object'), 0.25).map(({ id }) => id),
    ),
  removePanel: onOne(['panel'], ({ model, revision }, { id }) => removeEntities(model, revision, [id])),
  removeDefinition: onOne(['control', 'system', 'template'], ({ model, revision }, { id }) =>
    removeEntities(model, revision, [id]),
  ),
  anchor: onOne(['object'], ({ dice, model, revision }, { id }) =>
    setFields(model, revision, [id], [['anchor', dice.pickIfAny([...ANCHORS, undefined])]]),
  ),
  makeTemplate: onOne(['object'], ({ fresh, model, revision }, { id }) => makeTemplate(model, revision, [id], fresh())),
  makeSubpanel: onOne(['panel'], ({ dice, fresh, model, revision }, { id }) => {
    const members = dice.some(model.resolve(revision).objectsOf(id), 0.6).map((member) => member.id);
    return makeSubpanel(model, revision, members, fresh());
  }),
  placeSubpanel: onOne(['panel'], ({ dice, model, revision }, { id }) => {
    const name = dice.pickIfAny([...subpanelsOf(model.resolve(revision)).keys()]);
    return name ? placeSubpanel(model, revision, id, name, { x: 3, y: 4 }).changes : [];
  }),
  addToCockpit: (desk: Desk) => {
    const { dice, fresh, model, revision } = desk;
    const [cockpit, control, panel] = (['cockpit', 'control', 'panel'] as const).map((type) => nameOfAny(desk, type));
    const pin = { 'pins.a.top_left': [-1, 1, 1], 'pins.a.top_right': [1, 1, 1], 'pins.a.bottom_left': [-1, -1, 1] };
    const fields = { mesh: 'wall', 'eyes.a.position': [0, 0, 0], ...(panel && { 'pins.a.panel': panel, ...pin }) };
    const trial = model.copy();
    const name = cockpit ?? fresh();
    const changes = cockpit ? [] : addDefinition(trial, revision, 'cockpit', { name, ...fields }).changes;
    trial.apply(changes);
    const hotspot = { name: fresh(), cockpit: name, ...(control && { control }), ...Object.fromEntries(sphere(dice)) };
    return [...changes, ...addDefinition(trial, revision, 'hotspot', hotspot).changes];
  },
  editInCockpit: onOne(['cockpit', 'hotspot'], ({ dice, fresh, model, revision }, { id, type }) => {
    const own: Values = type === 'hotspot' ? sphere(dice) : [['groups.WALL.hidden', dice.chance(0.5)]];
    if (dice.chance(0.3)) return removeEntities(model, revision, [id]);
    return setFields(model, revision, [id], dice.chance(0.3) ? [['name', fresh()]] : own);
  }),
  undo: ({ dice, model, history }: Desk) =>
    invert(model, (dice.chance(0.7) ? history.at(-1) : dice.pickIfAny(history)) ?? []),
};
