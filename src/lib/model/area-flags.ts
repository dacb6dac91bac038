import type { Entity } from './entity';
import type { FieldSpec } from './fields';
import { takesClicks } from './placement';
import { asTexts, type Fields } from './value';

const MOUSE_EVENTS = { LBDOWN: 0x01, RBDOWN: 0x02, LBUP: 0x04, RBUP: 0x08, LBPRESSED: 0x10, RBPRESSED: 0x20 };
export type MouseEventName = keyof typeof MOUSE_EVENTS;

/** Orbiter's number for each name of each key. */
export const AREA_FLAGS = {
  mouse: { ...MOUSE_EVENTS, ONREPLAY: 0x40 },
  redraw: { ALWAYS: 0x01, MOUSE: 0x02, USER: 0x04, GDI: 0x1000, SKETCHPAD: 0x2000 },
  map: { NONE: 0, BACKGROUND: 1, CURRENT: 2, BGONREQUEST: 3, DIRECT: 4 },
};
export const ALL_MOUSE_EVENTS = Object.values(MOUSE_EVENTS).reduce((all, bit) => all | bit);

export type AreaFlags = Readonly<Record<keyof typeof AREA_FLAGS, number>>;

/** Orbiter's flags for an area, by its own names less their prefix. */
export const AREA_FLAG_FIELDS: readonly FieldSpec[] = [
  {
    key: 'mouse',
    label: 'Mouse',
    help: 'The `PANEL_MOUSE_` events that it takes; without the key, all. With `[]` it takes none, and still blocks what lies beneath.',
    type: 'names',
    choices: Object.keys(AREA_FLAGS.mouse),
    group: 'Orbiter',
  },
  {
    key: 'redraw',
    label: 'Redraw',
    help: 'The `PANEL_REDRAW_` flags. `[]` is `NEVER`, and `ALWAYS` with `MOUSE` is `INIT`.',
    type: 'names',
    choices: Object.keys(AREA_FLAGS.redraw),
    group: 'Orbiter',
  },
  {
    key: 'map',
    label: 'Background',
    help: 'The `PANEL_MAP_` mode: what Orbiter puts on the area’s surface before a redraw.',
    type: 'choice',
    choices: Object.keys(AREA_FLAGS.map),
    group: 'Orbiter',
  },
];

export function takesEvent(placement: Fields | undefined, event: MouseEventName): boolean {
  return !placement?.has('mouse') || asTexts(placement.get('mouse')).includes(event);
}

/** As Orbiter's numbers. Unless its keys say otherwise, a control or widget is redrawn in each frame, over the background. */
export function areaFlagsOf(placement: Entity): AreaFlags {
  const written = (key: keyof AreaFlags): number | undefined => {
    const value = placement.fields.get(key);
    if (value === undefined) return undefined;
    const names = asTexts([value].flat());
    return Object.entries(AREA_FLAGS[key]).reduce((all, [name, bit]) => (names.includes(name) ? all | bit : all), 0);
  };
  const isLive = takesClicks(placement);
  const redraw = written('redraw') ?? (isLive && placement.kind ? AREA_FLAGS.redraw.ALWAYS : 0);
  return {
    mouse: written('mouse') ?? (isLive ? ALL_MOUSE_EVENTS : 0),
    redraw,
    map: written('map') ?? (redraw === 0 ? AREA_FLAGS.map.NONE : AREA_FLAGS.map.BACKGROUND),
  };
}
