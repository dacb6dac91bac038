import { asText } from '$lib/model/value';
import { holds } from '../conditions';
import type { ControlKind } from '../kind';
import { REFRESH_FIELD } from '../refresh';
import { boxFields, drawBox, STATELESS } from '../widgets/look';
import {
  alignField,
  alignIn,
  HIGHLIGHT_COLOR_FIELD,
  HIGHLIGHT_FIELD,
  letteringFields,
  penOf,
  writeBlock,
} from '../widgets/pen';

/** Keeps the text off the edge of a box. */
const MARGIN_PX = 6;

export const label: ControlKind = {
  name: 'label',
  label: 'Label',
  help: 'A text. It is broken between words where there is room for more than one line.',
  ...STATELESS,
  isBackdrop: true,
  fields: [HIGHLIGHT_FIELD, { ...REFRESH_FIELD, needs: HIGHLIGHT_FIELD.key }].map((spec) => ({
    ...spec,
    group: 'Look',
  })),
  placementFields: [
    { key: 'text', label: 'Text', help: 'What it says.', type: 'text' },
    ...boxFields(),
    ...letteringFields(16),
    HIGHLIGHT_COLOR_FIELD,
    alignField('center'),
  ],

  draw(context, drawing) {
    const { placement, readings } = drawing;
    const margin = placement.has('background_color') || placement.has('border_color') ? MARGIN_PX : 0;
    const pen = penOf(context, drawing, { isHighlighted: holds(readings, HIGHLIGHT_FIELD.key) });
    drawBox(context, drawing);
    writeBlock(pen, drawing, asText(placement.get('text')) ?? '', margin, alignIn(drawing));
  },

  samples: [
    {
      label: 'Label',
      stem: 'Label',
      section: 'Widgets',
      placement: { kind: 'label', width: 80, height: 24, text: 'LABEL' },
    },
  ],
};
