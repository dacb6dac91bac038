import type { State } from '$lib/kinds/kind';
import { COLOR_PATTERN } from '$lib/model/checks/values';
import type { Entity } from '$lib/model/entity';
import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import { artworkOf, type Artwork, type Look } from './figure';

/** The decoded picture, or nothing while it loads or if it cannot. */
export type Pictures = (artwork: Artwork) => CanvasImageSource | undefined;

/** The part of a panel's background that lies in `region`. It is always 1:1, so padding falls outside the panel. */
export function paintBackground(
  context: CanvasRenderingContext2D,
  panel: Entity,
  { x, y, width, height }: Rect,
  pictures: Pictures,
): void {
  const color = asText(panel.fields.get('color')) ?? '';
  if (COLOR_PATTERN.test(color)) {
    context.fillStyle = color;
    context.fillRect(x, y, width, height);
  }
  const artwork = artworkOf(panel);
  const picture = artwork && pictures(artwork);
  if (picture) context.drawImage(picture, x, y, width, height, x, y, width, height);
}

function paintCross(context: CanvasRenderingContext2D, { x, y, width, height }: Rect): void {
  context.strokeStyle = '#ff3b30';
  context.lineWidth = 3;
  context.beginPath();
  context.moveTo(x, y);
  context.lineTo(x + width, y + height);
  context.moveTo(x + width, y);
  context.lineTo(x, y + height);
  context.stroke();
}

/** Paints one placement, and nothing outside its rectangle. */
export function paintFigure(context: CanvasRenderingContext2D, look: Look, state: State, pictures: Pictures): void {
  const { rect, artwork, frames, kind, placement, control } = look;
  const { x, y, width, height } = rect;
  const picture = artwork && pictures(artwork);
  if (picture) {
    const frame = frames[state] ?? frames[0] ?? { x: 0, y: 0 };
    context.drawImage(picture, frame.x, frame.y, width, height, x, y, width, height);
  }

  const isBroken = Number.isNaN(state);
  if (!kind?.draw && !isBroken) return;
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  context.save();
  context.translate(x, y);
  kind?.draw?.(context, { state, control, placement, width, height });
  context.restore();
  if (isBroken) paintCross(context, rect);
  context.restore();
}
