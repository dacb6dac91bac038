// Bindings that say yes or no.
import type { FieldSpec } from '$lib/model/fields';
import type { Readings } from './kind';

/** The simulator's threshold for DC equipment. */
const POWERED_ABOVE_VOLTS = 20;

/** `without` completes "Without power, it …". */
export function poweredField(without: string): FieldSpec {
  return {
    key: 'bind.powered',
    label: 'Powered by',
    help: `Its supply: true, or more than ${POWERED_ABOVE_VOLTS} as a number of volts. Without power, it ${without}. If unset, it always has power.`,
    type: 'expression',
  };
}

export function hasPower(readings: Readings | undefined): boolean {
  const supply = readings?.has('bind.powered') ? readings.get('bind.powered') : true;
  return typeof supply === 'number' ? supply > POWERED_ABOVE_VOLTS : supply === true || supply === 'ON';
}

/** Of all texts only `ON` counts, or a switch at `OFF` would light a lamp. */
export function holds(readings: Readings | undefined, key: string): boolean {
  const value = readings?.get(key);
  return typeof value === 'string' ? value === 'ON' : Boolean(value);
}
