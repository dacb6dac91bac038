import type { FieldSpec } from '$lib/model/fields';
import { checkCalibration } from '../meters/calibration';
import { aroundTexture, FACE_FIELDS, METER, scaleFields } from '../meters/meter';
import { NEEDLE_FIELDS, spriteRow } from '../meters/needle';
import type { GaugeKind } from '../meters/track';
import { drawGauge, track } from './draw';

export const gauge: GaugeKind = {
  name: 'gauge',
  label: 'Gauge',
  help: 'A round dial. With a texture as its face, only the needle is drawn.',
  ...METER,
  placementFields: [
    ...scaleFields('in degrees clockwise from 12 o’clock'),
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
    ...FACE_FIELDS,
    ...['x', 'y'].map((axis): FieldSpec => ({
      key: `hub.${axis}`,
      label: axis.toUpperCase(),
      help: 'What the needle turns about, from the placement’s top left. Without it, the middle.',
      type: 'number',
      unit: 'px',
      group: 'Needle',
      row: 'Hub',
    })),
    {
      key: 'needle.length',
      label: 'Length',
      help: 'From the hub to the tip of a drawn needle. Without it, it fits the placement.',
      type: 'number',
      unit: 'px',
      min: 1,
      group: 'Needle',
    },
    ...NEEDLE_FIELDS,
    ...spriteRow(
      'Pivot',
      'The point of a sprite, which points up, that lies on the hub. Without it, the middle of its foot.',
      { pivot_x: 'X', pivot_y: 'Y' },
    ),
  ],
  checkPlacement: checkCalibration,
  track,
  ...aroundTexture(drawGauge),
  samples: [
    {
      label: 'Gauge',
      stem: 'Gauge',
      section: 'Gauges',
      control: { min: 0, max: 100, unit: '%', travel_s: 1 },
      placement: { width: 150, height: 150, label: 'LEVEL' },
    },
  ],
};
