import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import { asText, type Fields } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';
import { LABEL_FIELD, letter } from '../lettering';
import { fillBox } from '../shading';

const HATCH_PX = 12;

function isInvisible(placement: Fields): boolean {
  return placement.get('invisible') === true;
}

/** The artwork shows through, because it often has the instrument's bezel painted in. */
function drawPlaceholder(context: CanvasRenderingContext2D, { control, placement, width, height }: Drawing): void {
  if (placement.has('texture') || isInvisible(placement)) return;
  fillBox(context, { x: 0, y: 0, width, height }, 0, 'rgba(18, 20, 22, 0.72)');
  context.lineWidth = 1;
  context.strokeStyle = 'rgba(255, 255, 255, 0.1)';
  context.beginPath();
  for (let x = HATCH_PX; x < Math.min(width + height, 2 * MAX_PANEL_SIDE_PX); x += HATCH_PX) {
    context.moveTo(x, 0);
    context.lineTo(x - height, height);
  }
  context.stroke();
  context.strokeStyle = '#a9adb0';
  context.strokeRect(0.5, 0.5, width - 1, height - 1);

  const size = Math.min(18, height / 3.2, width / 4);
  const title = asText(placement.get('label')) ?? asText(control.get('name')) ?? '';
  context.fillStyle = '#f4f2e8';
  letter(context, title, width / 2, height / 2 - size * 0.55, size, width * 0.9);
  context.fillStyle = '#b9bdc0';
  letter(
    context,
    asText(control.get('drawn_by')) ?? 'C++',
    width / 2,
    height / 2 + size * 0.7,
    size * 0.7,
    width * 0.9,
  );
}

export const placeholder: ControlKind = {
  name: 'placeholder',
  label: 'Placeholder',
  help: 'Keeps the place of an instrument that stays in C++. It shows its texture, or else a hatched box.',
  fields: [
    { key: 'drawn_by', label: 'Drawn by', help: 'The class or function that draws it, as a note.', type: 'text' },
  ],
  placementFields: [
    { ...LABEL_FIELD, help: 'The lettering on the box. If unset, the control’s name.' },
    {
      key: 'invisible',
      label: 'Invisible',
      help: 'Nothing is drawn, as for a stand-in that only checklists use.',
      type: 'flag',
      group: 'Look',
    },
  ],
  isSeeThrough: isInvisible,
  signals: {},
  initial: () => 0,
  read: (_, state) => state,
  draw: drawPlaceholder,
  samples: [
    {
      label: 'C++ instrument',
      stem: 'Instrument',
      section: 'Screens',
      control: {},
      placement: { width: 140, height: 140 },
    },
  ],
};
