import { holds } from '../conditions';
import type { ControlKind } from '../kind';
import { checkFormat, figuresOf, formatField, formatIn, formatted, READOUT_FIELDS } from '../widgets/format';
import { boxFields, colorField, colorIn, COLORS, drawBox, STATELESS } from '../widgets/look';
import { alignField, alignIn, FONT_FIELD, HIGHLIGHT_COLOR_FIELD, HIGHLIGHT_FIELD, penOf } from '../widgets/pen';
import { drawSegments } from './segments';

export const digits: ControlKind = {
  name: 'digits',
  label: 'Digit display',
  help: 'A reading in the characters of a bitmap font, or without one in seven segments.',
  ...STATELESS,
  fields: [
    ...READOUT_FIELDS,
    { key: 'min', label: 'Min', help: 'A lower reading shows as this.', type: 'number', row: 'Range' },
    { key: 'max', label: 'Max', help: 'A higher reading shows as this.', type: 'number', row: 'Range' },
  ],
  placementFields: [
    formatField('000'),
    ...boxFields(),
    FONT_FIELD,
    { ...colorField('text_color', 'Text colour', 'The colour of the segments.', COLORS.green), group: 'Lettering' },
    HIGHLIGHT_COLOR_FIELD,
    alignField('right'),
  ],
  checkPlacement: checkFormat,

  draw(context, drawing) {
    const { font, readings, width, height } = drawing;
    const isHighlighted = holds(readings, HIGHLIGHT_FIELD.key);
    const figures = figuresOf(drawing);
    drawBox(context, drawing);
    if (font) return penOf(context, drawing, { isHighlighted }).write(figures, 0, width, height / 2, alignIn(drawing));
    // Dark segments still show faintly.
    const dark = formatted(0, formatIn(drawing)).replace(/[.:]/g, '').replace(/./g, ' ');
    drawSegments(context, drawing, figures || dark, colorIn(drawing, isHighlighted ? 'highlight_color' : 'text_color'));
  },

  samples: [
    {
      label: 'Digit display',
      stem: 'Digits',
      section: 'Gauges',
      placement: {
        kind: 'digits',
        width: 110,
        height: 48,
        format: '000.0',
        background_color: COLORS.well,
        border_color: COLORS.line,
      },
    },
  ],
};
