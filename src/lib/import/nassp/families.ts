import type { Program } from '$lib/formats/cpp/program';

export type Family =
  | 'two'
  | 'three'
  | 'five'
  | 'button'
  | 'breaker'
  | 'rotary'
  | 'dragged_rotary'
  | 'knob'
  | 'wheel_knob'
  | 'thumbwheel'
  | 'hand_controller'
  | 'talkback'
  | 'meter'
  | 'round_meter'
  | 'curved_meter'
  | 'linear_meter'
  | 'other';

/** The base classes of NASSP's switch library. A control is what the nearest of these makes it. */
const BASES = new Map<string, Family>([
  ['TwoPositionSwitch', 'two'],
  ['ToggleSwitch', 'two'],
  ['GuardedToggleSwitch', 'two'],
  ['ThreePosSwitch', 'three'],
  ['GuardedThreePosSwitch', 'three'],
  ['FivePosSwitch', 'five'],
  ['SimplePushSwitch', 'button'],
  ['PushSwitch', 'button'],
  ['GuardedPushSwitch', 'button'],
  ['CircuitBrakerSwitch', 'breaker'],
  ['RotationalSwitch', 'rotary'],
  ['OrdealRotationalSwitch', 'dragged_rotary'],
  ['ContinuousSwitch', 'knob'],
  ['ContinuousRotationalSwitch', 'knob'],
  ['ThumbwheelSwitch', 'thumbwheel'],
  ['ContinuousThumbwheelSwitch', 'thumbwheel'],
  ['HandcontrollerSwitch', 'hand_controller'],
  ['IndicatorSwitch', 'talkback'],
  ['MeterSwitch', 'meter'],
  ['RoundMeter', 'round_meter'],
  ['ElectricMeter', 'round_meter'],
  ['CurvedMeter', 'curved_meter'],
  ['LinearMeter', 'linear_meter'],
  ['PanelSwitchItem', 'other'],
]);

export const ROW_CLASS = 'SwitchRow';

export function isLibraryClass(name: string): boolean {
  return BASES.has(name);
}

export function libraryClassOf(program: Program, className: string): string | undefined {
  return program.chain(className).find(isLibraryClass);
}

export function familyOf(program: Program, className: string): Family | undefined {
  const base = libraryClassOf(program, className);
  const family = BASES.get(base ?? '');
  // Later versions keep these two names, and build them on continuous knobs.
  const isContinuous = program.chain(className).some((name) => BASES.get(name) === 'knob');
  if (isContinuous) return family === 'thumbwheel' ? 'wheel_knob' : 'knob';
  return family;
}

export function isMeter(family: Family): boolean {
  return family.endsWith('meter');
}

export function isRow(program: Program, className: string): boolean {
  return program.chain(className).includes(ROW_CLASS);
}

/** Whether it is a part of the cockpit that brings its own controls, such as a panel that only some missions have. */
export function holdsControls(program: Program, className: string): boolean {
  const members = [...(program.classes.get(className)?.members.values() ?? [])];
  return members.some(({ typeName, isPointer }) => !isPointer && familyOf(program, typeName));
}
