import type { EntityType } from '$lib/model/ids';
import { signal, type Dice } from './dice';
import { Raw, type Data, type Node } from './typist';

export const ROOT = 'LM/LM5';

function unknownKeys(dice: Dice): Data {
  const all: [string, Data[string]][] = [
    ['checked', new Raw('1969-07-20T20:17:40Z')],
    ['scale', new Raw('2.0')],
    ['serial', new Raw('9007199254740993')],
    ['my key', 'x'],
    ['notes', new Raw('"""\nTwo\nlines"""')],
    ['wiring', { pin: 3, 'plug.type': { id: 'J4' } }],
    ['history', new Raw('[{ by = "A" }, { by = "B" }]')],
  ];
  return Object.fromEntries(dice.some(all, 0.05));
}

export function panelData(dice: Dice): Data {
  return {
    width: dice.chance(0.2) ? new Raw('256.0') : 256,
    height: 128,
    texture: 'back.dds',
    camera_direction: 'forward',
    fov_override: dice.pickIfAny([undefined, 60, new Raw('30.0'), new Raw('4.50'), new Raw('6e1')]),
    camera_offset_2d: dice.chance(0.3) ? { x: 0.5, y: new Raw('-1.0'), z: 0 } : undefined,
    ...unknownKeys(dice),
  };
}

export function placementData(dice: Dice, hasTexture: boolean): Data {
  const look = {
    texture: 'switch.dds',
    color_key: dice.chance(0.5) ? '#ff00ff' : undefined,
    frames: dice.chance(0.5) ? dice.times(1, 3, () => [dice.int(0, 16), 0]) : undefined,
  };
  return {
    pos2d: { x: dice.int(0, 200), y: dice.int(0, 100) },
    ...((!hasTexture || dice.chance(0.6)) && { width: 16, height: 16 }),
    ...(hasTexture && look),
    ...unknownKeys(dice),
  };
}

export function controlData(dice: Dice, source?: string): Data {
  return dice.pick<Data>([
    { kind: 'toggle', positions: ['OFF', 'ON', 'AUTO'], default: dice.pickIfAny(['ON', undefined]) },
    { kind: 'toggle', spring: 'down', ...unknownKeys(dice) },
    { kind: 'breaker' },
    { kind: 'lamp', bind: source ? { lit: `${signal(source)}.volts > 20` } : undefined },
    { kind: 'gauge', max: new Raw('40.0'), bind: source ? { value: `${signal(source)}.volts` } : undefined },
  ]);
}

/** The files of a root, sound but for a rare duplicate name, and sometimes of a second that shares its includes. */
export function randomRoots(dice: Dice, fresh: () => string): Map<string, Node> {
  const node = (type: EntityType, name: string, data: Data, panel?: string): Node => ({
    subject: { revision: ROOT, address: { type, name, panel } },
    data: type === 'panel' || type === 'object' ? { name, ...data } : data,
  });
  const file = (revision: string, data: Data = {}) => ({
    subject: { revision },
    data,
    arrays: { panels: [] as Node[] },
    groups: { controls: [] as Node[], templates: [] as Node[], systems: [] as Node[] },
  });
  const include = dice.some(['LM/LM5/main.toml', 'Shared/side.toml'], 0.6);
  const definitions = dice.some(['LM/LM5/controls.toml', 'LM/LM5/systems.toml'], 0.5);
  const lists = {
    include: include.length > 0 ? include : undefined,
    definitions: definitions.length > 0 ? definitions : undefined,
  };
  const entry = file(ROOT, { format: dice.pickIfAny([1, undefined]), ...lists, ...unknownKeys(dice) });
  const listed = new Map([...include, ...definitions].map((path) => [path, file(ROOT)]));
  const hasTwin = include.length > 0 && dice.chance(0.25);
  const homes = [...listed.values(), ...(hasTwin ? [] : [entry])];
  const define = (type: 'control' | 'template' | 'system', data: Data, name = fresh()) => {
    dice.pick(homes).groups[`${type}s`].push(node(type, name, data));
    return name;
  };

  const battery = dice.chance(0.7) ? define('system', { kind: 'battery', volts: new Raw('28.0') }) : undefined;
  const controls = dice.times(0, 2, () => define('control', controlData(dice, battery)));
  if (battery && controls[0]) {
    const to = define('system', { kind: 'bus' });
    const master = define('control', { kind: 'breaker' });
    define('system', { kind: 'contact', from: battery, to, bind: { closed: `${signal(master)}.state == 1` } });
  }
  const template = dice.chance(0.5)
    ? define('template', { texture: 'switch.dds', width: 16, height: 16, kind: 'toggle' })
    : undefined;

  const placement = (panel: string, hasTexture: boolean): Node => {
    const name = fresh();
    const data = placementData(dice, hasTexture);
    const linked = template && hasTexture && dice.chance(0.4);
    if (linked) Object.assign(data, { template, derived: ['texture'] });
    if (dice.chance(0.5)) define('control', linked ? { template } : controlData(dice, battery), name);
    else if (dice.chance(0.6)) data.control = dice.pickIfAny([...controls, '']);
    return node('object', name, data, panel);
  };
  const panels = [...include.flatMap((path) => listed.get(path) ?? []), entry].flatMap((home) =>
    dice.times(1, 2, () => ({ home, name: fresh() })),
  );
  const reachable = panels.filter(({ home }) => !hasTwin || home !== entry).map(({ name }) => name);
  for (const { home, name } of panels) {
    const links = dice.some(['left', 'right', 'up'], 0.4).map((side) => [side, dice.pick(reachable)]);
    home.arrays.panels.push({
      ...node('panel', name, {
        ...panelData(dice),
        neighbor: links.length > 0 ? Object.fromEntries(links) : undefined,
      }),
      arrays: {
        objects: dice.times(0, 3, () => placement(name, true)),
        areas: dice.times(0, 2, () => placement(name, false)),
      },
    });
  }

  const objects = entry.arrays.panels[0]?.arrays?.objects ?? [];
  const { subject, data } = objects[0] ?? {};
  if (subject?.address && dice.chance(0.12))
    objects.push({ subject: { ...subject, address: { ...subject.address, nth: 2 } }, data: { ...data, z: 1 } });

  const files = new Map<string, Node>([[`${ROOT}.toml`, entry], ...listed]);
  // A file of definitions may not even have an empty list of panels.
  for (const path of definitions) delete files.get(path)?.arrays;
  if (hasTwin) {
    const twin = file('LM/Landing', lists);
    const name = fresh();
    twin.arrays.panels.push({
      subject: { revision: 'LM/Landing', address: { type: 'panel', name } },
      data: { name, ...panelData(dice) },
    });
    files.set('LM/Landing.toml', twin);
  }
  return files;
}
