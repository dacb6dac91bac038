import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import { framesOf } from '$lib/model/placement';
import { asNumber } from '$lib/model/value';
import type { Drawing } from '../kind';
import { calibrationOf, checkCalibration } from '../meters/calibration';
import { hasDrawnFace, isHorizontal, METER, scaleFields } from '../meters/meter';
import { NEEDLE_FIELDS } from '../meters/needle';
import { NEEDLE_STEPS, stepOf } from '../meters/steps';
import {
  breadthOf,
  drawCaptions,
  drawDrumShade,
  drawFace,
  drawPointer,
  drawRim,
  drawTicks,
  lengthOf,
  STRAIGHT_FIELDS,
  STRAIGHT_TRACK,
} from '../meters/straight';
import { positionOf, type GaugeKind, type Track } from '../meters/track';
import { pictureOf } from '../pictures';

const USUAL_LENGTH_PX = 600;
/** A tape can be many times as long as its window. */
const TAPE_STEPS = 10 * NEEDLE_STEPS;

function tapeLengthOf(drawing: Drawing): number {
  const picture = pictureOf(drawing);
  if (picture) return isHorizontal(drawing) ? picture.width : picture.height;
  const positions = calibrationOf(drawing.placement)?.map(([, position]) => position) ?? [];
  return Math.max(asNumber(drawing.placement.get('tape_length')) ?? USUAL_LENGTH_PX, ...positions);
}

/** The whole tape, from its own top left. */
function drawTape(context: CanvasRenderingContext2D, drawing: Drawing): void {
  if (hasDrawnFace(drawing)) return drawTicks(context, drawing, track);
  const picture = pictureOf(drawing);
  // A sheet can hold several tapes side by side, and the frame says which is meant.
  const [{ x, y } = { x: 0, y: 0 }] = framesOf({ fields: drawing.placement });
  if (picture) context.drawImage(picture.source, isHorizontal(drawing) ? 0 : -x, isHorizontal(drawing) ? -y : 0);
}

const track: Track = {
  ...STRAIGHT_TRACK,
  even: (drawing, fraction) => tapeLengthOf(drawing) * (isHorizontal(drawing) ? fraction : 1 - fraction),
  strip: {
    size(drawing) {
      const [length, breadth] = [tapeLengthOf(drawing), breadthOf(drawing)];
      return isHorizontal(drawing) ? { width: length, height: breadth } : { width: breadth, height: length };
    },
    draw: drawTape,
  },
};

export const tapeGauge: GaugeKind = {
  name: 'tape_gauge',
  label: 'Tape gauge',
  help: 'A scale that moves behind a window, with the reading in the middle. A texture is the whole tape.',
  ...METER,
  placementFields: [
    ...scaleFields('in pixels from the tape’s top, or from its left if it is horizontal'),
    {
      key: 'tape_length',
      label: 'Tape length',
      help: 'From `min` to `max`, on a drawn tape without a calibration.',
      type: 'integer',
      unit: 'px',
      min: 1,
      max: MAX_PANEL_SIDE_PX,
      default: USUAL_LENGTH_PX,
      group: 'Look',
    },
    ...STRAIGHT_FIELDS,
    ...NEEDLE_FIELDS,
  ],
  checkPlacement: checkCalibration,
  track,
  shownOf: ({ state }, control, placement) => stepOf(state, control, placement, TAPE_STEPS),
  sprite: () => undefined,

  draw(context, drawing) {
    const middle = lengthOf(drawing) / 2;
    const shift = Math.round(middle - positionOf(track, drawing));
    if (hasDrawnFace(drawing)) drawFace(context, drawing);
    context.save();
    context.translate(isHorizontal(drawing) ? shift : 0, isHorizontal(drawing) ? 0 : shift);
    drawTape(context, drawing);
    context.restore();
    if (hasDrawnFace(drawing)) {
      drawDrumShade(context, drawing);
      drawCaptions(context, drawing);
      drawRim(context, drawing);
    }
    drawPointer(context, drawing, middle);
  },

  samples: [
    {
      label: 'Tape gauge',
      stem: 'Tape',
      section: 'Gauges',
      control: { min: 0, max: 1000, unit: 'FT', travel_s: 4 },
      placement: { width: 76, height: 190, label: 'ALT', divisions: 20, tape_length: 800 },
    },
  ],
};
