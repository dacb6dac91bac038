import type { Complaint } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { asNumber, asText, type Fields } from '$lib/model/value';
import { hasPower, poweredField } from '../conditions';
import type { ControlKind, Drawing, SignalValue } from '../kind';
import { REFRESH_FIELD } from '../refresh';
import { HIGHLIGHT_FIELD } from './pen';

const DECIMAL = /^(\+?)(0{1,20})(?:\.(0{1,20}))?(e0)?$/;
const CLOCK = /^(\+?)(?:(h{1,6}):mm|(m{1,6})):ss$/;

function padded(number: number, digits: number): string {
  return String(number).padStart(digits, '0');
}

function unsigned(size: number, format: string): string {
  const [isClock, , hours, minutes = ''] = CLOCK.exec(format) ?? [];
  if (isClock) {
    const whole = Math.floor(size);
    const head = hours
      ? `${padded(Math.floor(whole / 3600), hours.length)}:${padded(Math.floor(whole / 60) % 60, 2)}`
      : padded(Math.floor(whole / 60), minutes.length);
    return `${head}:${padded(whole % 60, 2)}`;
  }
  const [, , integers = '0', decimals = '', exponent] = DECIMAL.exec(format) ?? [];
  if (exponent) return size.toExponential(decimals.length).replace('e+', 'e');
  return size.toFixed(decimals.length).replace(/^\d+/, (digits) => digits.padStart(integers.length, '0'));
}

/** A text, such as a switch's position, is shown as it is. A faulty format counts as `0`. */
export function formatted(value: SignalValue, format: string): string {
  if (typeof value === 'string') return value;
  const number = Number(value);
  if (!Number.isFinite(number)) return '';
  const digits = unsigned(Math.abs(number), format);
  // What rounds to zero has no minus.
  const isNegative = number < 0 && /[1-9]/.test(digits);
  return (isNegative ? '-' : format.startsWith('+') ? '+' : '') + digits;
}

export function formatField(usual: string): FieldSpec {
  const help = 'Such as `0.0`, `000`, `+00.00`, `0.00e0`, or for seconds `mm:ss` and `hhh:mm:ss`.';
  return { key: 'format', label: 'Format', help, type: 'text', default: usual, group: 'Look' };
}

export function checkFormat(placement: Fields): Complaint[] {
  const format = asText(placement.get('format'));
  if (format === undefined || DECIMAL.test(format) || CLOCK.test(format)) return [];
  const remedy = 'Write a zero for each digit, as in "0.0" or "+000", or "mm:ss" for a time.';
  return [{ field: 'format', message: `has the format "${format}", which is not one.`, remedy }];
}

export function formatIn({ placement }: Pick<Drawing, 'placement'>): string {
  return asText(placement.get('format')) ?? '0';
}

/** What a display shows: zero until it has a reading, and nothing without power or with a broken binding. */
export function figuresOf(drawing: Drawing): string {
  const { readings, control } = drawing;
  const reading = readings?.has('bind.value') ? readings.get('bind.value') : 0;
  const [min = -Infinity, max = Infinity] = ['min', 'max'].map((key) => asNumber(control.get(key)));
  const value = typeof reading === 'number' ? Math.min(max, Math.max(min, reading)) : reading;
  return value === undefined || !hasPower(readings) ? '' : formatted(value, formatIn(drawing));
}

/** For a kind that writes out its reading. */
export const READOUT_FIELDS: ControlKind['fields'] = [
  {
    key: 'bind.value',
    label: 'Reads',
    help: 'A number, or a text such as a switch’s position.',
    type: 'expression',
    unitKey: 'unit',
  },
  poweredField('is blank'),
  HIGHLIGHT_FIELD,
  REFRESH_FIELD,
];
