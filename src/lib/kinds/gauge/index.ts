import { asNumber } from '$lib/model/value';
import { BROKEN, type ControlKind } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { drawGauge, MAX_DIVISIONS } from './draw';
import { clampTo, scaleOf } from './scale';

export const gauge: ControlKind = {
  name: 'gauge',
  label: 'Gauge',
  help: 'A round dial. With a texture as its face, only the needle is drawn.',
  fields: [
    {
      key: 'min',
      label: 'Min',
      help: 'The lowest reading, where the needle rests.',
      type: 'number',
      default: 0,
      row: 'Range',
    },
    { key: 'max', label: 'Max', help: 'The highest reading.', type: 'number', default: 100, row: 'Range' },
    { key: 'unit', label: 'Unit', help: 'Shown on the dial.', type: 'text' },
    {
      key: 'travel_s',
      label: 'Travel time',
      help: 'How long the needle takes across the whole scale. 0 is instant.',
      type: 'number',
      unit: 's',
      min: 0,
      default: 0,
    },
    { key: 'bind.value', label: 'Reads', help: 'The reading, which is clamped to the scale.', type: 'expression' },
  ],
  placementFields: [
    LABEL_FIELD,
    {
      key: 'divisions',
      label: 'Divisions',
      help: 'The numbered intervals of a drawn dial.',
      default: 5,
      type: 'integer',
      min: 1,
      max: MAX_DIVISIONS,
      group: 'Look',
    },
    {
      key: 'start_angle',
      label: 'From',
      help: 'The needle at `min`, clockwise from 12 o’clock.',
      default: -135,
      type: 'number',
      unit: '°',
      group: 'Look',
      row: 'Sweep',
    },
    {
      key: 'end_angle',
      label: 'To',
      help: 'The needle at `max`.',
      default: 135,
      type: 'number',
      unit: '°',
      group: 'Look',
      row: 'Sweep',
    },
  ],
  signals: { '': 'What the needle shows.' },
  initial: (control) => scaleOf(control).min,
  read: (_, state) => state,

  check(control) {
    const { min, max } = scaleOf(control);
    return min < max
      ? []
      : [
          {
            field: control.has('max') ? 'max' : 'min',
            message: `has a scale from ${min} to ${max}.`,
            remedy: 'Make max greater than min.',
          },
        ];
  },

  input: {
    key: 'bind.value',
    follow(state, control, value, seconds) {
      const scale = scaleOf(control);
      if (Number.isNaN(Number(value))) return BROKEN;
      const target = clampTo(scale, Number(value));
      const from = Number.isNaN(state) ? scale.min : clampTo(scale, state);
      const reach = ((scale.max - scale.min) * seconds) / Math.max(0, asNumber(control.get('travel_s')) ?? 0);
      return Math.abs(target - from) <= reach ? target : from + Math.sign(target - from) * reach;
    },
  },

  draw: drawGauge,
  samples: [
    {
      label: 'Gauge',
      stem: 'Gauge',
      control: { min: 0, max: 100, unit: '%', travel_s: 1 },
      placement: { width: 150, height: 150, label: 'LEVEL' },
    },
  ],
};
