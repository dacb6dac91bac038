import type { Complaint } from '$lib/model/catalog';
import { asPairs, isList, type Fields } from '$lib/model/value';
import { counted } from '$lib/model/words';
import { scaleOf } from './scale';

export const CALIBRATION = 'calibration';

/** Readings in rising order, each with the position at which it is drawn. */
export type Calibration = readonly (readonly [reading: number, position: number])[];

/** Why a table cannot be used. */
export function calibrationFault(table: Calibration): Pick<Complaint, 'message' | 'remedy'> | undefined {
  if (table.length < 2)
    return { message: `has ${counted(table.length, 'calibration point')}.`, remedy: 'Give it at least two.' };
  for (const [index, [reading]] of table.entries()) {
    const before = table[index - 1]?.[0] ?? -Infinity;
    if (reading === before)
      return { message: `has ${reading} twice in its calibration.`, remedy: 'Give each value one position.' };
    if (reading < before)
      return { message: `has ${reading} after ${before} in its calibration.`, remedy: 'List the lowest value first.' };
  }
  return undefined;
}

/** A faulty table is reported by the checks, and left out here. */
export function calibrationOf(placement: Fields): Calibration | undefined {
  const table = asPairs(placement.get(CALIBRATION));
  return calibrationFault(table) ? undefined : table;
}

/** Straight between two points, and no further than the first and the last. NaN gives the first. */
export function interpolate(table: Calibration, reading: number): number {
  let [fromReading, fromPosition] = table[0] ?? [0, 0];
  if (!(reading > fromReading)) return fromPosition;
  for (const [toReading, toPosition] of table) {
    if (reading < toReading)
      return fromPosition + ((toPosition - fromPosition) * (reading - fromReading)) / (toReading - fromReading);
    [fromReading, fromPosition] = [toReading, toPosition];
  }
  return fromPosition;
}

export function checkCalibration(placement: Fields, control: Fields): Complaint[] {
  const written = placement.get(CALIBRATION);
  const table = asPairs(written);
  // What is no list of pairs is an error already.
  if (!isList(written) || written.length !== table.length) return [];
  const fault = calibrationFault(table);
  if (fault) return [{ field: CALIBRATION, ...fault }];
  const { min, max } = scaleOf(control);
  const [first = min, last = max] = [table[0]?.[0], table.at(-1)?.[0]];
  if (first <= min && last >= max) return [];
  return [
    {
      field: CALIBRATION,
      code: 'calibration-range',
      severity: 'warning',
      message: `is calibrated from ${first} to ${last}, but reads from ${min} to ${max}.`,
      remedy: 'Add a point at each end of the range, or change min and max.',
    },
  ];
}
