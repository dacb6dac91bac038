import { framesOf } from '$lib/model/placement';
import { asNumber, type Fields } from '$lib/model/value';
import type { ControlKind } from '../kind';
import { fractionOf, NUDGE_HELP, nudgeOf, rangeOf, withinRange, withRange } from '../range';
import { cellNearest, KNOB_SHEET } from '../sheets';
import { clickAt } from '../sphere';

const DEGREES_PER_WIDTH = 60;
const [FROM_DEGREES, TO_DEGREES] = [-120, 120];

/** The pointer's x when it last moved the knob. */
type Memory = number;

function sweepOf(control: Fields): { from: number; by: number } {
  const from = asNumber(control.get('start_angle')) ?? FROM_DEGREES;
  return { from, by: (asNumber(control.get('end_angle')) ?? TO_DEGREES) - from };
}

function unitsMoved(control: Fields, pixels: number, width: number): number {
  const pixelsPerUnit = asNumber(control.get('px_per_unit')) ?? 0;
  if (pixelsPerUnit > 0) return pixels / pixelsPerUnit;
  const { min, max } = rangeOf(control);
  // A knob that shows no turning still has to move.
  const sweep = sweepOf(control).by || TO_DEGREES - FROM_DEGREES;
  return ((pixels / width) * DEGREES_PER_WIDTH * (max - min)) / sweep;
}

export const knob: ControlKind<Memory> = {
  name: 'knob',
  label: 'Knob',
  help: 'It has no detents. Drag sideways with the left button to turn it.',
  ...withRange([
    {
      key: 'start_angle',
      label: 'From',
      help: 'Its angle at `min`, clockwise from 12 o’clock.',
      type: 'number',
      unit: '°',
      default: FROM_DEGREES,
      row: 'Sweep',
    },
    {
      key: 'end_angle',
      label: 'To',
      help: 'Its angle at `max`.',
      type: 'number',
      unit: '°',
      default: TO_DEGREES,
      row: 'Sweep',
    },
    {
      key: 'px_per_unit',
      label: 'Drag per unit',
      help: `The drag that changes its value by 1. Without it, a drag of its own width turns it by ${DEGREES_PER_WIDTH}°.`,
      type: 'number',
      unit: 'px',
      min: 0,
    },
  ]),
  placementFields: [
    {
      key: 'units_per_frame',
      label: 'Per frame',
      help: 'It shows the frame whose number is the value divided by this, rounded. Without it, `frames` are spread over the range.',
      type: 'number',
      min: 0,
      needs: 'frames',
      group: 'Look',
    },
  ],
  frameCount: () => 0,

  press: (state, _, { x, button }) => (button === 'left' ? { state, memory: x } : state),

  drag(state, control, { x, width, button }, memory) {
    if (button !== 'left' || memory === undefined) return state;
    const { step } = rangeOf(control);
    const moved = unitsMoved(control, x - memory, width);
    const by = step > 0 ? Math.trunc(moved / step) * step : moved;
    return by === 0 ? state : { state: withinRange(control, withinRange(control, state) + by), memory: x };
  },

  onSphere: {
    help: () => NUDGE_HELP,
    stroke(_, control, click) {
      // A drag counts whole steps, so it goes well into the next one.
      const units = nudgeOf(control, click.button) * (rangeOf(control).step > 0 ? 1.5 : 1);
      const start = clickAt(click, 0, 0.5);
      return [start, { ...start, x: units / unitsMoved(control, 1, click.width) || 0 }];
    },
  },

  sprite(drawing) {
    const { control, placement, state } = drawing;
    const [frames, fraction] = [framesOf({ fields: placement }), fractionOf(control, state)];
    const { from, by } = sweepOf(control);
    if (frames.length === 0) return cellNearest(drawing, KNOB_SHEET, from + by * fraction);
    const each = asNumber(placement.get('units_per_frame')) ?? 0;
    const index = Math.round(each > 0 ? state / each : fraction * (frames.length - 1));
    return frames[Math.max(0, Math.min(frames.length - 1, index))];
  },

  samples: [
    {
      label: 'Knob',
      stem: 'Knob',
      section: 'Knobs',
      control: { min: 0, max: 100, default_value: 25 },
      placement: { width: 64, height: 64, texture: 'pw_knob.png' },
    },
  ],
};
