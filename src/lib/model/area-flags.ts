import type { FieldSpec } from './fields';
import { asTexts, type Fields } from './value';

const MOUSE_EVENTS = ['LBDOWN', 'RBDOWN', 'LBUP', 'RBUP', 'LBPRESSED', 'RBPRESSED'] as const;
export type MouseEventName = (typeof MOUSE_EVENTS)[number];

/** Orbiter's flags for an area, by its own names less their prefix. */
export const AREA_FLAG_FIELDS: readonly FieldSpec[] = [
  {
    key: 'mouse',
    label: 'Mouse',
    help: 'The `PANEL_MOUSE_` events that it takes; without the key, all. With `[]` it takes none, and still blocks what lies beneath.',
    type: 'names',
    choices: [...MOUSE_EVENTS, 'ONREPLAY'],
    group: 'Orbiter',
  },
  {
    key: 'redraw',
    label: 'Redraw',
    help: 'The `PANEL_REDRAW_` flags. `[]` is `NEVER`, and `ALWAYS` with `MOUSE` is `INIT`.',
    type: 'names',
    choices: ['ALWAYS', 'MOUSE', 'USER', 'GDI', 'SKETCHPAD'],
    group: 'Orbiter',
  },
  {
    key: 'map',
    label: 'Background',
    help: 'The `PANEL_MAP_` mode: what Orbiter puts on the area’s surface before a redraw.',
    type: 'choice',
    choices: ['NONE', 'BACKGROUND', 'CURRENT', 'BGONREQUEST', 'DIRECT'],
    group: 'Orbiter',
  },
];

export function takesEvent(placement: Fields | undefined, event: MouseEventName): boolean {
  return !placement?.has('mouse') || asTexts(placement.get('mouse')).includes(event);
}
