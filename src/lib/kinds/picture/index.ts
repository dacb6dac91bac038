import type { Rect } from '$lib/model/placement';
import type { Value } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';
import { pictureOf } from '../pictures';
import { boxFields, COLORS, drawBox, inset, STATELESS, traceBox } from '../widgets/look';

type Size = Pick<Rect, 'width' | 'height'>;

/** Where a picture goes in a box. */
export function fitted(picture: Size, box: Size, fit: Value | undefined): Rect {
  if (fit === 'stretch') return inset(box, 0);
  const zoom = (fit === 'cover' ? Math.max : Math.min)(box.width / picture.width, box.height / picture.height);
  const [width, height] = [picture.width * zoom, picture.height * zoom];
  return { x: (box.width - width) / 2, y: (box.height - height) / 2, width, height };
}

/** Hills and a sun, for as long as there is no texture. */
function drawPlaceholder(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { x, y, width, height } = fitted({ width: 4, height: 3 }, drawing, 'contain');
  traceBox(context, inset(drawing, 0));
  context.fillStyle = COLORS.plate;
  context.fill();
  context.fillStyle = '#7d8d9d';
  context.beginPath();
  for (const [across, down] of [
    [0.15, 0.78],
    [0.38, 0.36],
    [0.55, 0.64],
    [0.66, 0.52],
    [0.85, 0.78],
  ] as const)
    context.lineTo(x + width * across, y + height * down);
  context.fill();
  context.beginPath();
  context.arc(x + width * 0.72, y + height * 0.3, height * 0.08, 0, 2 * Math.PI);
  context.fill();
}

export const picture: ControlKind = {
  name: 'picture',
  label: 'Scaled picture',
  help: 'Its texture, scaled to its size.',
  ...STATELESS,
  isBackdrop: true,
  fields: [],
  placementFields: [
    {
      key: 'fit',
      label: 'Fit',
      help: '`contain` shows all of it, `cover` fills the placement and cuts off the rest, and `stretch` distorts it.',
      type: 'choice',
      choices: ['contain', 'cover', 'stretch'],
      default: 'contain',
      group: 'Look',
    },
    ...boxFields().filter(({ key }) => key === 'border_color'),
  ],
  sprite: () => undefined,

  draw(context, drawing) {
    const image = pictureOf(drawing);
    if (image) {
      const { x, y, width, height } = fitted(image, drawing, drawing.placement.get('fit'));
      context.imageSmoothingEnabled = true;
      context.imageSmoothingQuality = 'high';
      context.drawImage(image.source, x, y, width, height);
    } else if (!drawing.placement.has('texture')) {
      drawPlaceholder(context, drawing);
    }
    drawBox(context, drawing);
  },

  samples: [
    {
      label: 'Scaled picture',
      stem: 'Picture',
      section: 'Widgets',
      placement: { kind: 'picture', width: 160, height: 120 },
    },
  ],
};
