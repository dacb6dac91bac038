import { asText } from '$lib/model/value';
import { holds } from '../conditions';
import type { ControlKind, Drawing } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { withPositions } from '../positions';
import { REFRESH_FIELD } from '../refresh';
import { boxFields, colorField, colorIn, COLORS, drawBox, faded, inset, traceBox } from '../widgets/look';
import { letteringFields, penOf, writeBlock } from '../widgets/pen';

const MARGIN_PX = 6;

/** Dark on a light colour, and light on a dark one. */
function legibleOn(color: string): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 120 ? COLORS.well : '#ffffff';
}

function drawButton(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { state, readings, control, placement, width, height } = drawing;
  const isPressed = state === 1;
  const isLit = readings?.has('bind.lit') ? holds(readings, 'bind.lit') : isPressed;
  const color = colorIn(drawing, 'color');
  const fill = (style: string | CanvasGradient): void => {
    context.fillStyle = style;
    context.fill();
  };

  drawBox(context, drawing);
  const relief = context.createLinearGradient(0, isPressed ? height : 0, 0, isPressed ? 0 : height);
  relief.addColorStop(0, 'rgba(255, 255, 255, 0.1)');
  relief.addColorStop(1, 'rgba(0, 0, 0, 0.22)');
  traceBox(context, inset(drawing, 1), 4);
  if (isLit) fill(color);
  fill(relief);
  if (control.get('latching') === true) {
    // It tells a button that stays in from one that springs back, and shows whether it is in.
    traceBox(context, { x: width * 0.35, y: height - 8, width: width * 0.3, height: 3 });
    fill(isLit ? faded(legibleOn(color), isPressed ? 0.8 : 0.25) : faded(color, isPressed ? 1 : 0.35));
  }
  const pen = penOf(context, drawing, { color: isLit ? legibleOn(color) : undefined, isHighlighted: isLit });
  context.translate(0, isPressed ? 0 : -1);
  writeBlock(pen, drawing, asText(placement.get('label')) ?? '', MARGIN_PX, 'center');
}

export const labelledButton: ControlKind = {
  name: 'labelled_button',
  label: 'Labelled button',
  help: 'A drawn button. It is pressed while the left button is held, or if it latches from one click to the next.',
  ...withPositions(
    { help: 'Released, then pressed.', usual: ['OFF', 'ON'], most: 2, flag: ['pressed', 'Whether it is pressed.'] },
    [
      { key: 'latching', label: 'Latching', help: 'It stays in until it is clicked again.', type: 'flag' },
      {
        key: 'bind.lit',
        label: 'Lit when',
        help: 'It is lit while this is true. Without it, while it is pressed.',
        type: 'expression',
      },
      { ...REFRESH_FIELD, needs: 'bind.lit' },
    ],
  ),
  placementFields: [
    LABEL_FIELD,
    colorField('color', 'Colour', 'While it is lit.', COLORS.green),
    ...boxFields('#2c3845', '#566676'),
    ...letteringFields(15),
  ],
  press: (state, control, { button }) => (button !== 'left' ? state : control.get('latching') === true ? 1 - state : 1),
  release: (state, control) => (control.get('latching') === true ? state : 0),
  draw: drawButton,
  samples: [
    {
      label: 'Labelled button',
      stem: 'Button',
      section: 'Widgets',
      control: {},
      placement: { width: 100, height: 44, label: 'START' },
    },
    {
      label: 'Toggle button',
      stem: 'Button',
      section: 'Widgets',
      control: { latching: true },
      placement: { width: 100, height: 44, label: 'ARM', color: COLORS.amber },
    },
  ],
};
