// Orbiter's headers are not part of NASSP's source, and a partial source may lack NASSP's own.
import { real, whole, type CppValue } from '$lib/formats/cpp/values';
import { AREA_FLAGS } from '$lib/model/area-flags';

export const SPRINGS = ['none', 'down', 'center', 'up', 'center_springup', 'center_springdown'];
export const TWO_POSITIONS = ['DOWN', 'UP'];
export const THREE_POSITIONS = ['DOWN', 'CENTER', 'UP'];
export const FIVE_POSITIONS = [...THREE_POSITIONS, 'LEFT', 'RIGHT'];

function prefixed(prefix: string, values: Record<string, number> | readonly string[]): [string, CppValue][] {
  const entries = Array.isArray(values) ? values.map((name, index) => [name, index] as const) : Object.entries(values);
  return entries.map(([name, value]) => [prefix + name.toUpperCase(), whole(value)]);
}

export const CONSTANTS: ReadonlyMap<string, CppValue> = new Map([
  ...prefixed('PANEL_MOUSE_', { ...AREA_FLAGS.mouse, IGNORE: 0, DOWN: 0x03, UP: 0x0c, PRESSED: 0x30 }),
  ...prefixed('PANEL_REDRAW_', { ...AREA_FLAGS.redraw, NEVER: 0, INIT: 3 }),
  ...prefixed('PANEL_MAP_', AREA_FLAGS.map),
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
