import type { FieldSpec } from '$lib/model/fields';
import { asNumber, type Fields } from '$lib/model/value';
import { hasPower, poweredField } from '../conditions';
import { BROKEN, type ControlKind, type Drawing } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { REFRESH_FIELD } from '../refresh';
import { CALIBRATION } from './calibration';
import { checkScale, clampTo, scaleOf } from './scale';
import { stepOf } from './steps';
import { MAX_DIVISIONS } from './track';

/** The paint of a drawn scale. */
export const PAINT = '#f1efe6';
export const UNIT_PAINT = '#9a9a94';
export const FACE = '#101113';

const FIELDS: readonly FieldSpec[] = [
  { key: 'min', label: 'Min', help: 'The lowest reading, where it rests.', type: 'number', default: 0, row: 'Range' },
  { key: 'max', label: 'Max', help: 'The highest reading.', type: 'number', default: 100, row: 'Range' },
  {
    key: 'unit',
    label: 'Unit',
    help: 'Shown on a drawn face. A reading in another unit is converted to it.',
    type: 'text',
  },
  {
    key: 'travel_s',
    label: 'Travel time',
    help: 'How long it takes across the whole scale. 0 is instant.',
    type: 'number',
    unit: 's',
    min: 0,
    default: 0,
  },
  {
    key: 'bind.value',
    label: 'Reads',
    help: 'The reading, which is clamped to the scale.',
    type: 'expression',
    unitKey: 'unit',
  },
  poweredField('goes to `unpowered_value`'),
  {
    key: 'unpowered_value',
    label: 'Falls to',
    help: 'The reading without power, and at the start. Without it, `min`.',
    type: 'number',
    needs: 'bind.powered',
  },
  REFRESH_FIELD,
];

function restOf(control: Fields): number {
  const scale = scaleOf(control);
  const unpowered = asNumber(control.get('unpowered_value'));
  return unpowered === undefined ? scale.min : clampTo(scale, unpowered);
}

/** What all kinds share whose state is a reading on a scale. */
export const METER: Pick<
  ControlKind,
  | 'fields'
  | 'signals'
  | 'initial'
  | 'read'
  | 'check'
  | 'input'
  | 'isInstant'
  | 'write'
  | 'savedAs'
  | 'shownOf'
  | 'isSeeThrough'
> = {
  fields: FIELDS,
  signals: { '': { type: 'number', help: 'The reading that it shows.', unitKey: 'unit' } },
  isInstant: (control) => !control.get('travel_s') && !control.get(REFRESH_FIELD.key),
  write: (_, value) => (typeof value === 'number' ? value : undefined),
  savedAs: () => [null, ''],
  isSeeThrough: (placement) => placement.get(NEEDLE_ONLY) === true || placement.get('bezel') === true,
  initial: restOf,
  read: (_, state) => state,
  check: checkScale,
  shownOf: ({ state }, control, placement) => stepOf(state, control, placement),
  input: {
    key: 'bind.value',
    follow(state, control, value, seconds, readings) {
      const scale = scaleOf(control);
      if (Number.isNaN(Number(value))) return BROKEN;
      const target = hasPower(readings) ? clampTo(scale, Number(value)) : restOf(control);
      const from = Number.isNaN(state) ? scale.min : clampTo(scale, state);
      const reach = ((scale.max - scale.min) * seconds) / Math.max(0, asNumber(control.get('travel_s')) ?? 0);
      return Math.abs(target - from) <= reach ? target : from + Math.sign(target - from) * reach;
    },
  },
};

export const DIVISIONS_FIELD: FieldSpec = {
  key: 'divisions',
  label: 'Divisions',
  help: 'The numbered intervals of a drawn scale.',
  default: 5,
  type: 'integer',
  min: 1,
  max: MAX_DIVISIONS,
  group: 'Look',
};

export const HORIZONTAL_FIELD: FieldSpec = {
  key: 'horizontal',
  label: 'Horizontal',
  help: 'It rises to the right rather than upwards.',
  type: 'flag',
  group: 'Look',
};

export const NEEDLE_ONLY = 'needle_only';

/** For a gauge whose needle moves over its face. */
export const FACE_FIELDS: readonly FieldSpec[] = [
  {
    key: NEEDLE_ONLY,
    label: 'Needle only',
    help: 'No face is drawn, because the scale is printed on the panel’s artwork.',
    type: 'flag',
    group: 'Look',
  },
  {
    key: 'bezel',
    label: 'Bezel',
    help: 'The texture is drawn over the needle rather than beneath it.',
    type: 'flag',
    needs: 'texture',
    group: 'Look',
  },
];

/** `positions` says how a position is measured. */
export function scaleFields(positions: string): FieldSpec[] {
  const help = `Pairs of a reading and its position, in rising order of reading. A position is ${positions}.`;
  return [LABEL_FIELD, DIVISIONS_FIELD, { key: CALIBRATION, label: 'Calibration', help, type: 'pairs', group: 'Look' }];
}

export function hasDrawnFace({ placement }: Drawing): boolean {
  return !placement.has('texture') && placement.get(NEEDLE_ONLY) !== true;
}

export function isHorizontal({ placement }: Drawing): boolean {
  return placement.get(HORIZONTAL_FIELD.key) === true;
}

/** Has a gauge drawn over its texture, or beneath one that is its bezel. */
export function aroundTexture(
  draw: (context: CanvasRenderingContext2D, drawing: Drawing) => void,
): Pick<ControlKind, 'draw' | 'drawBeneath'> {
  const hasBezel = ({ placement }: Drawing): boolean => placement.get('bezel') === true;
  return {
    drawBeneath: (context, drawing) => (hasBezel(drawing) ? draw(context, drawing) : undefined),
    draw: (context, drawing) => (hasBezel(drawing) ? undefined : draw(context, drawing)),
  };
}
