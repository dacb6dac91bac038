// What knobs and sliders share: their state is a value between two limits.
import type { Complaint } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { numberSignal } from '$lib/model/signals';
import { asNumber, type Fields } from '$lib/model/value';
import type { Click, ControlKind, Pose, SignalValue, State } from './kind';

/** Enough for any panel, and few enough to drop the dust that adding fractions leaves. */
const SIGNIFICANT_DIGITS = 12;

export function rangeOf(control: Fields): { min: number; max: number; step: number } {
  const number = (key: string, usual: number): number => asNumber(control.get(key)) ?? usual;
  return { min: number('min', 0), max: number('max', 100), step: Math.max(0, number('step', 0)) };
}

export function withinRange(control: Fields, value: number): State {
  const { min, max } = rangeOf(control);
  return Math.max(min, Math.min(max, Number(value.toPrecision(SIGNIFICANT_DIGITS))));
}

/** From 0 at `min` to 1 at `max`. */
export function fractionOf(control: Fields, value: number): number {
  const { min, max } = rangeOf(control);
  return max > min ? (withinRange(control, value) - min) / (max - min) : 0;
}

export const NUDGE_HELP =
  'The left button lowers it by a step, or else a twentieth of its range. The right one raises it.';

/** How far a click on a sphere moves it. The buttons turn it the way that they turn a rotary switch. */
export function nudgeOf(control: Fields, button: Click['button']): number {
  const { min, max, step } = rangeOf(control);
  return (step || (max - min) / 20) * (button === 'left' ? -1 : 1);
}

export function withRange(more: readonly FieldSpec[]): Required<
  Pick<ControlKind<never>, 'fields' | 'signals' | 'initial' | 'check' | 'savedAs'>
> & {
  write(member: string, value: SignalValue, pose: Pose, control: Fields): State | undefined;
  read(member: string, state: State, control: Fields): number;
} {
  return {
    fields: [
      { key: 'min', label: 'Min', help: 'The value at one end.', type: 'number', default: 0, row: 'Range' },
      { key: 'max', label: 'Max', help: 'The value at the other.', type: 'number', default: 100, row: 'Range' },
      { key: 'default_value', label: 'Default', help: 'The value at the start. Without it, `min`.', type: 'number' },
      {
        key: 'step',
        label: 'Step',
        help: 'It moves by multiples of this. Without it, smoothly.',
        type: 'number',
        min: 0,
      },
      ...more,
    ],
    signals: {
      '': { ...numberSignal('Its value.'), isSettable: true },
      fraction: numberSignal('From 0 at `min` to 1 at `max`, as saved flights store it.'),
    },
    write(member, value, _, control) {
      const { min, max } = rangeOf(control);
      const wanted = member === 'fraction' ? min + Number(value) * (max - min) : Number(value);
      return wanted >= min && wanted <= max ? withinRange(control, wanted) : undefined;
    },
    savedAs: () => ['fraction'],
    initial: (control) => withinRange(control, asNumber(control.get('default_value')) ?? rangeOf(control).min),
    read: (member, state, control) =>
      member === 'fraction' ? fractionOf(control, state) : withinRange(control, state),
    check(control): Complaint[] {
      const { min, max } = rangeOf(control);
      const start = asNumber(control.get('default_value')) ?? min;
      if (min >= max)
        return [{ field: 'max', message: `has a range from ${min} to ${max}.`, remedy: 'Make max greater than min.' }];
      if (start >= min && start <= max) return [];
      const message = `starts at ${start}, outside its range from ${min} to ${max}.`;
      return [{ field: 'default_value', message, remedy: 'Choose a value within the range.', severity: 'warning' }];
    },
  };
}
