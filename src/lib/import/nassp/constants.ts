// Orbiter's headers are not part of NASSP's source, and a partial source may lack NASSP's own.
import { real, whole, type CppValue } from '$lib/formats/cpp/values';

export const MOUSE_FLAGS = { LBDOWN: 1, RBDOWN: 2, LBUP: 4, RBUP: 8, LBPRESSED: 0x10, RBPRESSED: 0x20, ONREPLAY: 0x40 };
export const REDRAW_FLAGS = { ALWAYS: 1, MOUSE: 2, USER: 4, GDI: 0x1000, SKETCHPAD: 0x2000 };
export const MAP_MODES = ['NONE', 'BACKGROUND', 'CURRENT', 'BGONREQUEST', 'DIRECT'];
export const SPRINGS = ['none', 'down', 'center', 'up', 'center_springup', 'center_springdown'];
export const TWO_POSITIONS = ['DOWN', 'UP'];
export const THREE_POSITIONS = ['DOWN', 'CENTER', 'UP'];
export const FIVE_POSITIONS = [...THREE_POSITIONS, 'LEFT', 'RIGHT'];

function prefixed(prefix: string, values: Record<string, number> | readonly string[]): [string, CppValue][] {
  const entries = Array.isArray(values) ? values.map((name, index) => [name, index] as const) : Object.entries(values);
  return entries.map(([name, value]) => [prefix + name.toUpperCase(), whole(value)]);
}

export const CONSTANTS: ReadonlyMap<string, CppValue> = new Map([
  ...prefixed('PANEL_MOUSE_', { ...MOUSE_FLAGS, IGNORE: 0, DOWN: 0x03, UP: 0x0c, PRESSED: 0x30 }),
  ...prefixed('PANEL_REDRAW_', { ...REDRAW_FLAGS, NEVER: 0, INIT: 3 }),
  ...prefixed('PANEL_MAP_', MAP_MODES),
  ...prefixed('SPRINGLOADEDSWITCH_', SPRINGS),
  ...prefixed('TOGGLESWITCH_', TWO_POSITIONS),
  ...prefixed('THREEPOSSWITCH_', THREE_POSITIONS),
  ...prefixed('FIVEPOSSWITCH_', FIVE_POSITIONS),
  ...prefixed('', { NULL: 0, FALSE: 0, TRUE: 1 }),
  ...Object.entries({ PI: 1, PI05: 0.5, PI2: 2, RAD: 1 / 180 }).map(([name, share]): [string, CppValue] => [
    name,
    real(Math.PI * share),
  ]),
  ['DEG', real(180 / Math.PI)],
]);

export function flagNames(flags: Record<string, number>, value: number): string[] {
  return Object.entries(flags).flatMap(([name, bit]) => (value & bit ? name : []));
}
