import { asText } from '$lib/model/value';
import { holds } from '../conditions';
import type { ControlKind, Drawing } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { REFRESH_FIELD } from '../refresh';
import { colorField, colorIn, COLORS, STATELESS } from '../widgets/look';
import { letteringFields, penOf } from '../widgets/pen';

const LINE_PX = 2;

/** The symbol is in the middle, so that a valve that is centred on a pipe sits on it. */
function drawValve(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { placement, readings, width, height } = drawing;
  const isOpen = holds(readings, 'bind.open');
  const isVertical = placement.get('vertical') === true;
  const half = (isVertical ? Math.min(height / 2, width / 3) : Math.min(width / 2, height / 3)) - LINE_PX;
  const flare = half * 0.6;

  const pen = penOf(context, drawing, { isHighlighted: isOpen, color: colorIn(drawing, 'text_color') });
  const label = asText(placement.get('label')) ?? '';
  if (isVertical) pen.write(label, width / 2 + flare + 6, width, height / 2);
  else pen.write(label, 0, width, height / 2 + flare + 3 + pen.height / 2, 'center');

  context.translate(width / 2, height / 2);
  if (isVertical) context.rotate(-Math.PI / 2);
  context.beginPath();
  for (const [x, y] of [
    [-half, -flare],
    [half, flare],
    [half, -flare],
    [-half, flare],
  ] as const)
    context.lineTo(x, y);
  context.closePath();
  context.moveTo(0, 0);
  context.lineTo(0, -half * 0.8);
  context.moveTo(-half * 0.45, -half * 0.8);
  context.arc(0, -half * 0.8, Math.max(0, half * 0.45), Math.PI, 0);
  context.closePath();
  // Open is solid and closed is hollow, so that it can be read without telling red from green.
  context.strokeStyle = colorIn(drawing, isOpen ? 'open_color' : 'closed_color');
  context.fillStyle = colorIn(drawing, isOpen ? 'open_color' : 'background_color');
  context.lineWidth = LINE_PX;
  context.lineJoin = 'round';
  context.fill();
  context.stroke();
}

export const valve: ControlKind = {
  name: 'valve',
  label: 'Valve indicator',
  help: 'The symbol of a valve: solid while it is open, and hollow while it is closed.',
  ...STATELESS,
  fields: [
    { key: 'bind.open', label: 'Open when', help: 'It is open while this is true.', type: 'expression' },
    REFRESH_FIELD,
  ],
  placementFields: [
    LABEL_FIELD,
    {
      key: 'vertical',
      label: 'Vertical',
      help: 'It sits on a pipe that runs up and down.',
      type: 'flag',
      group: 'Look',
    },
    colorField('open_color', 'Open', 'While it is open.', COLORS.green),
    colorField('closed_color', 'Closed', 'Its outline while it is closed.', COLORS.red),
    colorField('background_color', 'Fill', 'Fills it while it is closed.', COLORS.well),
    ...letteringFields(13),
  ],
  draw: drawValve,
  samples: [
    {
      label: 'Valve indicator',
      stem: 'Valve',
      section: 'Widgets',
      placement: { kind: 'valve', width: 64, height: 72, label: 'V1' },
    },
  ],
};
