import { asText } from '$lib/model/value';
import type { ControlKind } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { boxFields, COLORS, drawBox, pixelsField, STATELESS } from '../widgets/look';
import { alignField, alignIn, letteringFields, penOf } from '../widgets/pen';

const MARGIN_PX = 14;

export const rectangle: ControlKind = {
  name: 'rectangle',
  label: 'Rectangle',
  help: 'A plate or a frame to gather others on, with a heading if it has a `label`.',
  ...STATELESS,
  isBackdrop: true,
  fields: [],
  placementFields: [
    { ...LABEL_FIELD, help: 'The heading along its top.' },
    ...boxFields(),
    pixelsField('border_width', 'Border width', 'The thickness of its border.', 1),
    pixelsField('corner_radius', 'Corners', 'The radius of its corners.', 8),
    ...letteringFields(13),
    alignField('left'),
  ],

  draw(context, drawing) {
    const pen = penOf(context, drawing);
    const heading = asText(drawing.placement.get('label')) ?? '';
    drawBox(context, drawing);
    pen.write(heading, MARGIN_PX, drawing.width - MARGIN_PX, MARGIN_PX / 2 + pen.height * 0.7, alignIn(drawing));
  },

  samples: [
    {
      label: 'Rectangle',
      stem: 'Rectangle',
      section: 'Widgets',
      placement: {
        kind: 'rectangle',
        width: 240,
        height: 160,
        z: -1,
        background_color: COLORS.plate,
        border_color: COLORS.line,
      },
    },
  ],
};
