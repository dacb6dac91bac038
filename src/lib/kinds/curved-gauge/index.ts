import { checkCalibration } from '../meters/calibration';
import { aroundTexture, hasDrawnFace, METER } from '../meters/meter';
import {
  drawCaptions,
  drawDrumShade,
  drawFace,
  drawPointer,
  drawRim,
  drawTicks,
  SLIDING_FIELDS,
  slidTo,
  STRAIGHT_TRACK,
} from '../meters/straight';
import { positionOf, type GaugeKind, type Track } from '../meters/track';

/** How far the drawn drum turns away from the eye at each end of its scale. */
const HALF_ARC = (50 * Math.PI) / 180;

const track: Track = {
  ...STRAIGHT_TRACK,
  even(drawing, fraction) {
    // Over artwork the needle moves evenly, as the simulator's does on a 2D panel.
    if (!hasDrawnFace(drawing)) return slidTo(drawing, fraction);
    return slidTo(drawing, (1 + Math.sin((2 * fraction - 1) * HALF_ARC) / Math.sin(HALF_ARC)) / 2);
  },
};

export const curvedGauge: GaugeKind = {
  name: 'curved_gauge',
  label: 'Curved gauge',
  help: 'An edgewise meter, whose scale lies on a drum. Over artwork, its needle slides as a linear gauge’s does.',
  ...METER,
  placementFields: SLIDING_FIELDS,
  checkPlacement: checkCalibration,
  track,
  ...aroundTexture((context, drawing) => {
    if (hasDrawnFace(drawing)) {
      drawFace(context, drawing);
      drawTicks(context, drawing, track);
      drawDrumShade(context, drawing);
      drawCaptions(context, drawing);
      drawRim(context, drawing);
    }
    drawPointer(context, drawing, positionOf(track, drawing));
  }),
  samples: [
    {
      label: 'Curved gauge',
      stem: 'Gauge',
      section: 'Gauges',
      control: { min: 40, max: 100, unit: '°F', travel_s: 2 },
      placement: { width: 70, height: 190, label: 'TEMP', divisions: 6 },
    },
  ],
};
