import type { FieldSpec } from '$lib/model/fields';
import type { ControlKind } from '../kind';
import { checkScale } from '../meters/scale';
import { REFRESH_FIELD } from '../refresh';
import { boxFields, COLORS, STATELESS } from '../widgets/look';
import { letteringFields } from '../widgets/pen';
import { drawChart } from './draw';
import {
  LEAST_INTERVAL_SECONDS,
  MAX_POINTS,
  record,
  USUAL_INTERVAL_SECONDS,
  USUAL_POINTS,
  type History,
} from './history';

function caption(key: string, label: string, help: string): FieldSpec {
  return { key, label, help, type: 'text', group: 'Look' };
}

export const chart: ControlKind<History> = {
  name: 'chart',
  label: 'Chart',
  help: 'Several readings over time, with the newest at the right. It spans `points` times `refresh_s` seconds.',
  ...STATELESS,
  fields: [
    {
      key: 'min',
      label: 'Min',
      help: 'The bottom of the axis. Without it, 0 or the lowest sample.',
      type: 'number',
      row: 'Range',
    },
    {
      key: 'max',
      label: 'Max',
      help: 'The top of the axis. Without it, it follows the samples.',
      type: 'number',
      row: 'Range',
    },
    { key: 'unit', label: 'Unit', help: 'Readings in another unit are converted to it.', type: 'text' },
    {
      key: 'points',
      label: 'Points',
      help: 'How many samples of each series it keeps.',
      type: 'integer',
      min: 2,
      max: MAX_POINTS,
      default: USUAL_POINTS,
    },
    {
      ...REFRESH_FIELD,
      help: 'From one sample to the next.',
      min: LEAST_INTERVAL_SECONDS,
      default: USUAL_INTERVAL_SECONDS,
    },
    {
      key: 'series.*.bind.value',
      label: 'Reads',
      help: 'The number that is plotted.',
      type: 'expression',
      unitKey: 'unit',
      start: '0',
      group: 'Series',
    },
    {
      key: 'series.*.label',
      label: 'Label',
      help: 'In the legend. Without it, the series’ name.',
      type: 'text',
      group: 'Series',
    },
    { key: 'series.*.color', label: 'Colour', help: 'Without it, the next of six.', type: 'color', group: 'Series' },
  ],
  placementFields: [
    caption('title', 'Title', 'At its top left.'),
    caption('x_label', 'Time axis', 'Beneath the time axis, which counts seconds before now.'),
    caption('y_label', 'Value axis', 'Beside the value axis.'),
    ...boxFields(COLORS.well, COLORS.line),
    ...letteringFields(14),
  ],
  check: (control) => (control.has('min') && control.has('max') ? checkScale(control) : []),
  remember: record,
  shownOf: ({ memory }) => memory?.samples,
  draw: drawChart,
  samples: [
    {
      label: 'Chart',
      stem: 'Chart',
      section: 'Widgets',
      placement: {
        kind: 'chart',
        width: 340,
        height: 220,
        title: 'PRESSURE',
        x_label: 'seconds',
        y_label: 'bar',
        'series.tank.bind.value': '0',
      },
    },
  ],
};
