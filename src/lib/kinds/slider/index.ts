import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import type { Fields } from '$lib/model/value';
import type { Click, ControlKind, State } from '../kind';
import { frameOf } from '../positions';
import { fractionOf, NUDGE_HELP, nudgeOf, rangeOf, withinRange, withRange } from '../range';
import { clickAt } from '../sphere';
import { drawSlider } from './draw';
import { HANDLE_LENGTH_PX, trackOf } from './track';

/** How far from its middle the handle was taken, so that it does not jump under the pointer. */
type Memory = number;

function slide(state: State, control: Fields, click: Click, held?: Memory): { state: State; memory: Memory } {
  const { isHorizontal, handle, start, travel } = trackOf(control, click.placement ?? new Map(), click);
  const along = (isHorizontal ? click.x : click.y) - start;
  const aside = along - travel * fractionOf(control, state);
  const memory = held ?? (Math.abs(aside) <= handle / 2 ? aside : 0);
  const { min, max, step } = rangeOf(control);
  const raised = ((along - memory) / travel) * (max - min);
  return { state: withinRange(control, min + (step > 0 ? Math.round(raised / step) * step : raised)), memory };
}

export const slider: ControlKind<Memory> = {
  name: 'slider',
  label: 'Slider',
  help: 'Drag its handle with the left button, or press on the track to send it there.',
  ...withRange([
    {
      key: 'horizontal',
      label: 'Horizontal',
      help: 'It has `max` at the right, and otherwise at the top.',
      type: 'flag',
      default: false,
    },
  ]),
  placementFields: [
    {
      key: 'handle.texture',
      label: 'Handle',
      help: 'A picture of the handle, with the object’s `color_key`. The track is then left to the artwork.',
      type: 'texture',
      group: 'Look',
    },
    {
      key: 'handle.length',
      label: 'Handle length',
      help: `Its size along the track, by which the travel is shorter than the object. ${HANDLE_LENGTH_PX} if unset.`,
      type: 'integer',
      unit: 'px',
      min: 1,
      max: MAX_PANEL_SIDE_PX,
      group: 'Look',
    },
  ],
  frameCount: () => 1,
  press: (state, control, click) => (click.button === 'left' ? slide(state, control, click) : state),
  drag: (state, control, click, memory) => (click.button === 'left' ? slide(state, control, click, memory) : state),
  onSphere: {
    help: () => NUDGE_HELP,
    stroke({ state }, control, click) {
      const { start, travel } = trackOf(control, click.placement ?? new Map(), click);
      const onTrack = (share: number): Click => {
        const along = start + travel * share;
        return { ...clickAt(click, 0, 0), x: along, y: along };
      };
      const wanted = fractionOf(control, state + nudgeOf(control, click.button));
      // A drag just to the start could stop a rounding error short of it.
      return [onTrack(fractionOf(control, state)), onTrack(wanted || -1)];
    },
  },
  sprite: ({ placement }) => frameOf({ placement, state: 0 }),
  draw: drawSlider,
  samples: [
    {
      label: 'Slider',
      stem: 'Slider',
      section: 'Knobs',
      control: { min: 0, max: 100, default_value: 30 },
      placement: { width: 40, height: 130 },
    },
    {
      label: 'Sideways slider',
      stem: 'Slider',
      section: 'Knobs',
      control: { min: 0, max: 100, default_value: 30, horizontal: true },
      placement: { width: 130, height: 40 },
    },
  ],
};
