import { colorOf } from '$lib/model/colors';
import type { FieldSpec } from '$lib/model/fields';
import type { Point, Rect } from '$lib/model/placement';
import { asNumber } from '$lib/model/value';
import type { Drawing } from '../kind';
import { pictureOf } from '../pictures';

const ORANGE = '#ff9a2e';
const TEXTURE = 'needle.texture';

/** Two keys that share a line of the inspector, and that only a sprite needle has. */
export function spriteRow(row: string, help: string, labels: Record<string, string>, min = 0): FieldSpec[] {
  return Object.entries(labels).map(([key, label]) => ({
    key: `needle.${key}`,
    label,
    help,
    type: 'integer',
    unit: 'px',
    min,
    row,
    needs: TEXTURE,
    group: 'Needle',
  }));
}

export const NEEDLE_FIELDS: readonly FieldSpec[] = [
  {
    key: 'needle.color',
    label: 'Colour',
    help: 'The colour of a drawn needle. Orange if unset.',
    type: 'color',
    group: 'Needle',
  },
  { key: TEXTURE, label: 'Sprite', help: 'A picture in place of the drawn needle.', type: 'texture', group: 'Needle' },
  {
    key: 'needle.color_key',
    label: 'Sprite key',
    help: 'Pixels of exactly this colour are transparent.',
    type: 'color',
    strict: true,
    needs: TEXTURE,
    group: 'Needle',
  },
  ...spriteRow('Cut from', 'The needle’s top left corner in its sheet. 0 if unset.', { x: 'X', y: 'Y' }),
  ...spriteRow('Cut size', 'Without it, the rest of the sheet.', { width: 'Width', height: 'Height' }, 1),
];

export function hasSpriteNeedle({ placement }: Drawing): boolean {
  return placement.has(TEXTURE);
}

/** Draws the sprite with its top left where `corner` puts one of its size. */
export function drawSpriteNeedle(
  context: CanvasRenderingContext2D,
  drawing: Drawing,
  corner: (size: Pick<Rect, 'width' | 'height'>) => Point,
): void {
  const sheet = pictureOf(drawing, 'needle.');
  if (!sheet) return;
  const number = (key: string): number | undefined => asNumber(drawing.placement.get(`needle.${key}`));
  const [x, y] = [number('x') ?? 0, number('y') ?? 0];
  const [width, height] = [number('width') ?? sheet.width - x, number('height') ?? sheet.height - y];
  const to = corner({ width, height });
  context.drawImage(sheet.source, x, y, width, height, to.x, to.y, width, height);
}

/** Fills an outline in the needle's colour, with a dark edge so that it shows on any scale. */
export function drawNeedleShape(
  context: CanvasRenderingContext2D,
  { placement }: Drawing,
  outline: readonly Point[],
): void {
  context.beginPath();
  for (const { x, y } of outline) context.lineTo(x, y);
  context.closePath();
  context.fillStyle = colorOf(placement.get('needle.color')) ?? ORANGE;
  context.strokeStyle = 'rgba(0, 0, 0, 0.6)';
  context.lineWidth = 2;
  context.stroke();
  context.fill();
}
