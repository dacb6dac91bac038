import type { Complaint } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { framesOf, type Point } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import { flagSignal, numberSignal, textSignal } from '$lib/model/signals';
import { asText, isList, type Fields, type Value } from '$lib/model/value';
import { counted, listed } from '$lib/model/words';
import { BROKEN, type ControlKind, type Drawing, type Pose, type SignalValue, type State } from './kind';

/** One position further, stopping at the ends. */
export function stepPosition(state: State, control: Fields, by: number): State {
  return Math.max(0, Math.min(positionsOf(control).length - 1, state + by));
}

/** The position that a binding's value asks for: by name, by number, or the second for `true`. */
export function positionFor(control: Fields, value: SignalValue): State {
  const index = typeof value === 'string' ? positionsOf(control).indexOf(value) : Math.round(Number(value));
  return index >= 0 && index < positionsOf(control).length ? index : BROKEN;
}

/** The fields of a sample whose frames stand side by side in one of our sheets. */
export function sheet(
  texture: string,
  width: number,
  height: number,
  columns: readonly number[],
): Record<string, Value> {
  return { width, height, texture, frames: columns.map((column) => [column * width, 0]) };
}

/** Any field that lists frames. */
export function framesAt(placement: Fields, key: string): Point[] {
  return framesOf({ fields: placement }, key);
}

/** The usual frame of a position. */
export function frameOf({ placement, state }: Pick<Drawing, 'placement' | 'state'>): Point {
  const frames = framesOf({ fields: placement });
  return frames[state] ?? frames[0] ?? { x: 0, y: 0 };
}

/** A doubt about a list of frames that is there, and has none of the lengths that it may have. */
export function checkFrameCount(
  placement: Fields,
  field: string,
  counts: readonly number[],
  remedy: string,
): Complaint[] {
  const { length } = framesAt(placement, field);
  if (!isList(placement.get(field)) || counts.includes(length)) return [];
  const message = `has ${counted(length, 'frame')} in ${field}, and needs ${listed([...new Set(counts)].map(String), 'or')}.`;
  return [{ field, message, remedy, code: 'frame-count', severity: 'warning' }];
}

interface Positions {
  readonly help: string;
  /** Without them, the key is required. */
  readonly usual?: readonly string[];
  readonly least?: number;
  readonly most?: number;
  /** A further signal that is true in any position but the first, and its help. */
  readonly flag?: readonly [member: string, help: string];
}

/** What all kinds with named positions share. */
export function withPositions(
  { help, usual, least = 2, most = Infinity, flag }: Positions,
  more: readonly FieldSpec[] = [],
): Required<Pick<ControlKind, 'fields' | 'signals' | 'initial' | 'check' | 'savedAs'>> & {
  read(member: string, state: State, control: Fields): SignalValue;
  write(member: string, value: SignalValue, pose: Pose, control: Fields): State | undefined;
} {
  return {
    fields: [
      {
        key: 'positions',
        label: 'Positions',
        help,
        type: 'names',
        default: usual,
        required: usual ? undefined : 'always',
      },
      { key: 'default', label: 'Default', help: 'The position at the start. Without it, the first.', type: 'position' },
      ...more,
    ],
    signals: {
      '': { ...textSignal('The name of the position.'), isSettable: true },
      state: numberSignal('The number of the position, from 0.'),
      ...(flag && { [flag[0]]: flagSignal(flag[1]) }),
    },
    write(member, value, _, control) {
      // A position called "20" may be written as a number, as it may in a comparison.
      const state = positionFor(control, member === '' ? String(value) : value);
      return Number.isNaN(state) ? undefined : state;
    },
    savedAs: () => ['state'],
    initial: (control) => Math.max(0, positionsOf(control).indexOf(asText(control.get('default')) ?? '')),
    read: (member, state, control) =>
      member === '' ? (positionsOf(control)[state] ?? '') : member === 'state' ? state : state > 0,
    check(control): Complaint[] {
      const written = control.get('positions');
      const positions = positionsOf(control);
      if (!isList(written) || written.length !== positions.length) return [];
      if (positions.length < least || positions.length > most) {
        const allowed = most === Infinity ? `at least ${least}` : most === least ? most : `${least} to ${most}`;
        return [
          {
            field: 'positions',
            message: `has ${positions.length} positions, and needs ${allowed}.`,
            remedy: 'List one name for each position.',
          },
        ];
      }
      const twice = positions.find((name, index) => positions.indexOf(name) !== index);
      return twice === undefined
        ? []
        : [{ field: 'positions', message: `has two positions called "${twice}".`, remedy: 'Give each its own name.' }];
    },
  };
}
