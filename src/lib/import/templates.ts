// What a cockpit repeats is written once: a look as a template, and a block that several panels have as a sub-panel.
import { groupBy } from '$lib/model/maps';
import { asNumber, asPairs, asText, sameValue, type Value } from '$lib/model/value';
import { addressOf, claimName, cockpitOf, withValues, type Cockpit, type Item } from './cockpit';

const MIN_USES = 3;
const LOOK_KEY = /^(width|height|texture|color_key|frames|transition_frames|guard\..*)$/;
const FLAG_KEYS = ['mouse', 'redraw', 'map'];

/** The templates of looks, by what they look like. */
export type Looks = ReadonlyMap<string, Item>;

function only(fields: Item['fields'], keeps: (key: string, value: Value) => boolean): Record<string, Value> {
  return Object.fromEntries(Object.entries(fields).filter(([key, value]) => keeps(key, value)));
}

/** Without `hasFrames` it is the look of a set of keys, each of which has its own frames in one sheet. */
function lookOf({ type, fields }: Item, hasFrames: boolean): Item['fields'] | undefined {
  const isFree = type === 'object' && fields.texture !== undefined && fields.template === undefined;
  return isFree ? only(fields, (key) => LOOK_KEY.test(key) && (hasFrames || key !== 'frames')) : undefined;
}

function templateFor(item: Item, looks: Looks): Item | undefined {
  return looks.get(JSON.stringify(lookOf(item, true))) ?? looks.get(JSON.stringify(lookOf(item, false)));
}

function commonest<T>(values: readonly T[]): T | undefined {
  return [...groupBy(values, (value) => JSON.stringify(value)).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** Made of what it shows, so that it stays the same when other looks come and go. */
function lookName(fields: Item['fields']): string {
  const frames = asPairs(fields.frames);
  const [guardAt] = asPairs(fields['guard.frames']);
  const [left = 0, top = 0] = [0, 1].map((axis) => Math.min(...frames.map((frame) => frame[axis] ?? 0)));
  const parts = [
    asText(fields.texture)
      ?.replace(/\.\w+$/, '')
      .replace(/[^\w-]+/g, '_'),
    `${asNumber(fields.width)}x${asNumber(fields.height)}`,
    frames.length > 3 && `${frames.length}pos`,
    frames.length > 0 && (left > 0 || top > 0) && `at${left}_${top}`,
    guardAt && `guard${guardAt[0]}`,
  ];
  return parts.filter(Boolean).join('_');
}

export function findLooks(cockpit: Cockpit): Looks {
  const taken = new Set<string>();
  const looks = new Map<string, Item>();
  for (const hasFrames of [true, false]) {
    const free = [...cockpit.values()].filter((item) => !templateFor(item, looks));
    for (const [key, users] of groupBy(free, (item) => JSON.stringify(lookOf(item, hasFrames)))) {
      const look = users[0] && lookOf(users[0], hasFrames);
      if (!look || users.length < MIN_USES) continue;
      const flags = FLAG_KEYS.filter((flag) => users.every(({ fields }) => flag in fields)).map((flag) => [
        flag,
        commonest(users.map(({ fields }) => fields[flag])),
      ]);
      const fields = { ...look, ...Object.fromEntries(flags) };
      looks.set(key, { type: 'template', name: claimName(taken, lookName(look)), fields });
    }
  }
  return new Map([...looks].sort(([, a], [, b]) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1)));
}

function linked(object: Item, template: Item, more: Item['fields'] = {}): Item {
  const own = only(object.fields, (key, value) => !sameValue(template.fields[key], value));
  return { ...object, fields: { ...own, ...more, template: template.name } };
}

export function withLooks(cockpit: Cockpit, looks: Looks): Cockpit {
  const items = [...cockpit.values()].map((item) => {
    const template = templateFor(item, looks);
    const fits = template && Object.keys(template.fields).every((key) => key in item.fields);
    return fits ? linked(item, template) : item;
  });
  return cockpitOf([...looks.values(), ...items]);
}

function positionOf({ fields }: Item): [number, number] {
  return [asNumber(fields['pos2d.x']) ?? 0, asNumber(fields['pos2d.y']) ?? 0];
}

/** The sub-panel of one helper. Its first use lies at 0, 0, so that each origin is the offset that the helper is given. */
function subpanelItems(helper: string, objects: readonly Item[]): Item[] {
  const subpanel = helper.replace(/^(Add|Register)(?=[A-Z])|Areas$/g, '') || helper;
  const [first = [], ...later] = groupBy(objects, ({ panel }) => panel).values();
  if (later.length === 0) return [];
  const shiftOf = (object: Item): number[] | undefined => {
    const original = first.find(({ name }) => name === object.name);
    return original && positionOf(object).map((at, axis) => at - (positionOf(original)[axis] ?? 0));
  };
  const origins = new Map(
    [first, ...later].map((use) => [
      use[0]?.panel,
      commonest(use.flatMap((object) => [shiftOf(object) ?? []]).filter(({ length }) => length > 0)) ?? [0, 0],
    ]),
  );
  const placeOf = (object: Item): Item => {
    const [[x, y], [left = 0, top = 0] = []] = [positionOf(object), origins.get(object.panel)];
    const fields = only(object.fields, (key) => !key.startsWith('pos2d.'));
    return {
      ...object,
      fields: {
        ...fields,
        'origin.x': left,
        'origin.y': top,
        'offset.x': x - left,
        'offset.y': y - top,
        group: subpanel,
      },
    };
  };
  return [...groupBy(objects.map(placeOf), ({ name }) => name)].flatMap(([name, uses]) => {
    const isShared = (key: string, value: Value): boolean =>
      !/^(origin\.|group$)/.test(key) &&
      uses.every(({ fields }) => (key.startsWith('offset.') ? true : sameValue(fields[key], value)));
    const fields = withValues({ subpanel, ...only(uses[0]?.fields ?? {}, isShared) });
    const template: Item = { type: 'template', name: `${subpanel}_${name}`, fields };
    return [template, ...uses.map((object) => linked(object, template))];
  });
}

export function withSubpanels(cockpit: Cockpit): Cockpit {
  const items = new Map(cockpit);
  for (const [helper, objects] of groupBy(cockpit.values(), (item) => item.helper))
    for (const item of helper === undefined ? [] : subpanelItems(helper, objects)) items.set(addressOf(item), item);
  return items;
}
