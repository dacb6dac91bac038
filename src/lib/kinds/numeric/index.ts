import { asText } from '$lib/model/value';
import { holds } from '../conditions';
import type { ControlKind, Drawing } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { checkFormat, figuresOf, formatField, READOUT_FIELDS } from '../widgets/format';
import { boxFields, colorIn, COLORS, drawBox, faded, STATELESS } from '../widgets/look';
import {
  aligned,
  alignField,
  alignIn,
  HIGHLIGHT_COLOR_FIELD,
  HIGHLIGHT_FIELD,
  letteringFields,
  penOf,
} from '../widgets/pen';

const MARGIN_PX = 10;

function drawNumeric(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { placement, control, readings, width, height } = drawing;
  const [label = '', unit = ''] = [asText(placement.get('label')), asText(control.get('unit'))];
  const [left, right] = [MARGIN_PX, width - MARGIN_PX];
  // A bitmap font has one size, and may have nothing but digits.
  const small = penOf(
    context,
    { ...drawing, font: undefined },
    { scale: 0.46, color: faded(colorIn(drawing, 'text_color'), 0.65) },
  );
  const large = penOf(context, drawing, { isHighlighted: holds(readings, HIGHLIGHT_FIELD.key) });
  const top = label === '' ? 0 : small.height + 2;
  const middle = (top + height) / 2;

  drawBox(context, drawing);
  small.write(label, left, right, 5 + small.height / 2);
  const unitWidth = unit === '' ? 0 : small.measure(` ${unit}`) + 2;
  const room = right - left - unitWidth;
  // A number that has lost a digit is another number.
  const figures = large.measure(figuresOf(drawing)) > room ? '###' : figuresOf(drawing);
  const figuresWidth = Math.min(room, large.measure(figures));
  const end = aligned(alignIn(drawing), figuresWidth + unitWidth, left, right) + figuresWidth;
  large.write(figures, left, end, middle, 'right');
  small.write(unit, end, end + unitWidth, middle + (large.height - small.height) * 0.27, 'right');
}

export const numeric: ControlKind = {
  name: 'numeric',
  label: 'Numeric display',
  help: 'A reading in figures, with a label and a unit. One that does not fit shows as `###`.',
  ...STATELESS,
  fields: [{ key: 'unit', label: 'Unit', help: 'Shown after the figures.', type: 'text' }, ...READOUT_FIELDS],
  placementFields: [
    LABEL_FIELD,
    formatField('0.0'),
    ...boxFields(COLORS.well, COLORS.line),
    ...letteringFields(26),
    HIGHLIGHT_COLOR_FIELD,
    { ...alignField('right'), help: 'Where the figures stand.' },
  ],
  checkPlacement: checkFormat,
  draw: drawNumeric,
  samples: [
    {
      label: 'Numeric display',
      stem: 'Readout',
      section: 'Widgets',
      placement: { kind: 'numeric', width: 130, height: 60, label: 'PRESSURE', unit: 'bar' },
    },
  ],
};
