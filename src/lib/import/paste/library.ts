// A control as a class of NASSP's switch library takes it.
import { cppString } from '$lib/formats/cpp-text';
import { cellAt, ROTARY_SHEET } from '$lib/kinds/sheets';
import { positionsOf } from '$lib/model/positions';
import { asNumber, asNumbers, asPairs, asText, sameValue, type Fields } from '$lib/model/value';
import { range } from '../nassp/described';
import { ORIENTATIONS } from '../nassp/switches';

const CLASSES: Record<string, string> = {
  toggle2: 'ToggleSwitch',
  toggle3: 'ThreePosSwitch',
  five_position: 'FivePosSwitch',
  button: 'PushSwitch',
  breaker: 'CircuitBrakerSwitch',
  rotary: 'RotationalSwitch',
  thumbwheel: 'ThumbwheelSwitch',
  talkback: 'IndicatorSwitch',
};
const GUARDABLE = ['ToggleSwitch', 'ThreePosSwitch', 'PushSwitch'];
const STATES: Record<string, string[]> = {
  toggle2: ['TOGGLESWITCH_DOWN', 'TOGGLESWITCH_UP'],
  toggle3: ['THREEPOSSWITCH_DOWN', 'THREEPOSSWITCH_CENTER', 'THREEPOSSWITCH_UP'],
};

/** The keys of a control that a call of its own sets, on any class of that kind. */
export const SETTERS: Record<string, (control: Fields) => string> = {
  spring: (control) => `SetSpringLoaded(${springOf(control)})`,
  latching: (control) => `SetSpringLoaded(SPRINGLOADEDSWITCH_${control.get('latching') ? 'NONE' : 'DOWN'})`,
  orientation: (control) => `SetSideways(${Math.max(0, ORIENTATIONS.indexOf(asText(control.get('orientation'))))})`,
  wrap: (control) => `SetWraparound(${control.get('wrap') === true})`,
  'guard.type': (control) => `SetGuardResetsState(${control.get('guard.type') === 'resetting'})`,
};

function sortOf(control: Fields): string {
  const kind = asText(control.get('kind')) ?? '';
  return kind === 'toggle' ? kind + positionsOf(control).length : kind;
}

function springOf(control: Fields): string {
  return `SPRINGLOADEDSWITCH_${(asText(control.get('spring')) ?? 'none').toUpperCase()}`;
}

export function isGuarded(control: Fields): boolean {
  return control.has('guard.type');
}

/** Nothing for a kind that needs a class of its own, as a gauge does. */
export function libraryClass(control: Fields): string | undefined {
  const name = CLASSES[sortOf(control)];
  return name && isGuarded(control) ? (GUARDABLE.includes(name) ? `Guarded${name}` : undefined) : name;
}

export function defaultText(control: Fields): string {
  const state = Math.max(0, positionsOf(control).indexOf(asText(control.get('default')) ?? ''));
  return STATES[sortOf(control)]?.[state] ?? String(state);
}

export function savedNameText(name: string, control: Fields): string {
  return cppString(asText(control.get('saved_name')) ?? name);
}

/** The calls that give a new control its name and its ways, each to follow `Member.`. */
export function registerCalls(name: string, control: Fields): string[] {
  const sort = sortOf(control);
  const isSprung = control.has('spring') && control.get('spring') !== 'none';
  const args = [
    ...['PSH', savedNameText(name, control), defaultText(control)],
    ...(isGuarded(control) ? [String(control.get('guard.default') === 'open')] : []),
    ...(isSprung ? [springOf(control)] : []),
    ...(sort === 'thumbwheel' ? [positionsOf(control).length - 1, control.get('horizontal') === true] : []),
  ];
  const detents =
    sort === 'rotary' ? anglesOf(control).map((degrees, state) => `AddPosition(${state}, ${degrees})`) : [];
  const unusual = {
    latching: control.get('latching') === true,
    orientation: ORIENTATIONS.indexOf(asText(control.get('orientation'))) > 0,
    wrap: control.get('wrap') === true,
    // The three-position class never sets this for itself.
    'guard.type': isGuarded(control) && (sort === 'toggle3' || control.get('guard.type') !== 'resetting'),
  };
  const setters = Object.entries(unusual).flatMap(([key, isSet]) => (isSet && SETTERS[key]?.(control)) || []);
  return [...detents, `Register(${args.join(', ')})`, ...setters];
}

function anglesOf(control: Fields): number[] {
  const stated = asNumbers(control.get('angles'));
  const { length } = positionsOf(control);
  return range(length).map((state) => ((stated[state] ?? (state - Math.floor(length / 2)) * 30) + 360) % 360);
}

function offsetArgs([x = 0, y = 0]: readonly number[] = []): string[] {
  return (x || y ? [x, y] : []).map(String);
}

/** What follows the row in a new control's `Init`, and whether the class then draws the frames that it has. */
export function initExtras(control: Fields, placement: Fields): { args: string[]; isDrawnSo: boolean } {
  const sort = sortOf(control);
  const [width = 0, height = 0] = ['width', 'height'].map((key) => asNumber(placement.get(key)));
  const frames = asPairs(placement.get('frames'));
  const states = range(positionsOf(control).length);
  const [x = 0, y = 0] = sort === 'toggle2' || sort === 'button' ? (frames[1] ?? []) : [];
  const columns = sort === 'talkback' ? [0, 3, 4] : states.length === 2 && sort !== 'thumbwheel' ? [1, 0] : states;
  const drawn =
    sort === 'rotary'
      ? anglesOf(control).map((degrees) => Object.values(cellAt(ROTARY_SHEET, degrees, { width, height })))
      : states.map((state) => [x + (columns[state] ?? 0) * width, y]);
  const amps = asNumber(control.get('rating_amps'));
  const own = {
    breaker: amps === undefined ? [] : ['NULL', String(amps)],
    talkback: control.get('fail_open') ? ['true'] : [],
  };
  return {
    args: sort === 'breaker' || sort === 'talkback' ? own[sort] : offsetArgs([x, y]),
    isDrawnSo: sameValue(frames, drawn) || (sort === 'rotary' && frames.length === 0),
  };
}

/** What follows the sprite in a new control's `InitGuard`. The library counts its frames from the leftmost. */
export function guardExtras(control: Fields, placement: Fields, border: string): string[] {
  const [first] = asPairs(placement.get('guard.frames')).toSorted(([a = 0], [b = 0]) => a - b);
  return [...(sortOf(control) === 'toggle3' ? [] : [border]), ...offsetArgs(first)];
}
