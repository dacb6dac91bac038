import { checkCalibration } from '../meters/calibration';
import { aroundTexture, hasDrawnFace, METER } from '../meters/meter';
import {
  drawCaptions,
  drawFace,
  drawPointer,
  drawRim,
  drawTicks,
  SLIDING_FIELDS,
  slidTo,
  STRAIGHT_TRACK,
} from '../meters/straight';
import { positionOf, type GaugeKind, type Track } from '../meters/track';

const track: Track = { ...STRAIGHT_TRACK, even: slidTo };

export const linearGauge: GaugeKind = {
  name: 'linear_gauge',
  label: 'Linear gauge',
  help: 'A needle that slides along a straight scale. With a texture as its face, only the needle is drawn.',
  ...METER,
  placementFields: SLIDING_FIELDS,
  checkPlacement: checkCalibration,
  track,
  ...aroundTexture((context, drawing) => {
    if (hasDrawnFace(drawing)) {
      drawFace(context, drawing);
      drawCaptions(context, drawing);
      drawTicks(context, drawing, track);
      drawRim(context, drawing);
    }
    drawPointer(context, drawing, positionOf(track, drawing));
  }),
  samples: [
    {
      label: 'Linear gauge',
      stem: 'Gauge',
      section: 'Gauges',
      control: { min: 0, max: 100, unit: '%', travel_s: 1 },
      placement: { width: 70, height: 190, label: 'FUEL' },
    },
    {
      label: 'Horizontal gauge',
      stem: 'Gauge',
      section: 'Gauges',
      control: { min: 0, max: 100, unit: '%', travel_s: 1 },
      placement: { width: 200, height: 68, label: 'FLOW', horizontal: true },
    },
  ],
};
