import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { DIVISIONS_FIELD, HORIZONTAL_FIELD, isHorizontal, METER } from '../meters/meter';
import { fractionOf, scaleOf } from '../meters/scale';
import { stepOf } from '../meters/steps';
import { ticksOf } from '../meters/track';
import { checkFormat, formatField, formatIn, formatted } from '../widgets/format';
import { boxFields, colorField, colorIn, COLORS, drawBox, faded, traceBox } from '../widgets/look';
import { letteringFields, penOf } from '../widgets/pen';

const MARGIN_PX = 7;
/** While nothing runs, a faint level shows the designer its colour, and dashes stand for its figures. */
const SAMPLE_LEVEL = 0.6;

/** The part of the tank from one share of it to another. */
function between(drawing: Drawing, { x, y, width, height }: Rect, from: number, to: number): Rect {
  return isHorizontal(drawing)
    ? { x: x + width * from, y, width: width * (to - from), height }
    : { x, y: y + height * (1 - to), width, height: height * (to - from) };
}

function drawBar(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { state, control, placement, readings, width, height } = drawing;
  const pen = penOf(context, drawing);
  const scale = scaleOf(control);
  const isFlat = isHorizontal(drawing);
  const label = asText(placement.get('label')) ?? '';
  const figures = [readings ? formatted(state, formatIn(drawing)) : '--', asText(control.get('unit'))]
    .filter(Boolean)
    .join(' ');
  const line = Math.round(pen.height) + MARGIN_PX;
  const [top, bottom] = [isFlat || label !== '' ? line : MARGIN_PX, isFlat ? MARGIN_PX : line];
  const tank = { x: MARGIN_PX, y: top, width: width - 2 * MARGIN_PX, height: height - top - bottom };
  const fill = (to: number, opacity: number): void => {
    traceBox(context, between(drawing, tank, 0, to), 3);
    context.fillStyle = faded(colorIn(drawing, 'color'), opacity);
    context.fill();
  };

  drawBox(context, drawing);
  fill(1, 0.12);
  if (!readings) fill(SAMPLE_LEVEL, 0.35);
  fill(fractionOf(scale, state), 1);
  context.fillStyle = faded(colorIn(drawing, 'text_color'), 0.55);
  for (const { reading } of ticksOf(drawing)
    .filter(({ isNumbered }) => isNumbered)
    .slice(1, -1)) {
    const { x, y } = between(drawing, tank, fractionOf(scale, reading), fractionOf(scale, reading));
    context.fillRect(Math.round(x), Math.round(y), isFlat ? 1 : MARGIN_PX, isFlat ? MARGIN_PX : 1);
  }
  const [left, right] = isFlat ? [MARGIN_PX, width - MARGIN_PX] : [2, width - 2];
  if (isFlat) pen.write(label, left, right - pen.measure(` ${figures}`), line / 2 + 1);
  else pen.write(label, left, right, line / 2 + 1, 'center');
  pen.write(figures, left, right, isFlat ? line / 2 + 1 : height - line / 2, isFlat ? 'right' : 'center');
}

export const bar: ControlKind = {
  name: 'bar',
  label: 'Bar',
  help: 'A level, such as a tank’s, with its reading in figures.',
  ...METER,
  isWidget: true,
  placementFields: [
    LABEL_FIELD,
    formatField('0'),
    DIVISIONS_FIELD,
    HORIZONTAL_FIELD,
    colorField('color', 'Colour', 'The colour of the level.', COLORS.blue),
    ...boxFields(COLORS.well, COLORS.line),
    ...letteringFields(14),
  ],
  checkPlacement: checkFormat,
  // Its figures can be finer than its level.
  shownOf: ({ state }, control, placement) =>
    `${stepOf(state, control, placement)} ${formatted(state, formatIn({ placement }))}`,
  draw: drawBar,
  samples: [
    {
      label: 'Bar',
      stem: 'Bar',
      section: 'Widgets',
      placement: { kind: 'bar', width: 80, height: 170, label: 'TANK', unit: '%' },
    },
  ],
};
