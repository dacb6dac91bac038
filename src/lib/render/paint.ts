import { isBroken, type Drawing, type Pose, type State } from '$lib/kinds/kind';
import { colorOf } from '$lib/model/colors';
import type { Entity } from '$lib/model/entity';
import type { Rect } from '$lib/model/placement';
import { artworkOf, boundsOfLook, type Artwork, type Look } from './figure';

const HATCH_PITCH_PX = 14;

/** The decoded picture, or nothing while it loads or if it cannot. */
export type Pictures = (artwork: Artwork) => CanvasImageSource | undefined;

/** The part of a panel's background that lies in `region`. It is always 1:1, so padding falls outside the panel. */
export function paintBackground(
  context: CanvasRenderingContext2D,
  panel: Entity,
  { x, y, width, height }: Rect,
  pictures: Pictures,
): void {
  const color = colorOf(panel.fields.get('color'));
  if (color) {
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

/** Stale data stays legible beneath it. */
function paintHatching(context: CanvasRenderingContext2D, width: number, height: number): void {
  context.fillStyle = 'rgba(0, 0, 0, 0.35)';
  context.fillRect(0, 0, width, height);
  context.strokeStyle = '#ffb000';
  context.lineWidth = 1.5;
  context.beginPath();
  for (let x = 0; x < width + height; x += HATCH_PITCH_PX) {
    context.moveTo(x, 0);
    context.lineTo(x - height, height);
  }
  context.rect(0.75, 0.75, width - 1.5, height - 1.5);
  context.stroke();
}

/** What a kind is given to draw from. */
export function drawingOf({ rect, placement, control, font }: Look, pose: State | Pose, pictures: Pictures): Drawing {
  return {
    ...(typeof pose === 'number' ? { state: pose } : pose),
    control,
    placement,
    width: rect.width,
    height: rect.height,
    font,
    picture: (texture, colorKey) => pictures({ texture, colorKey }),
  };
}

/** Paints one placement, and nothing outside its bounds. */
export function paintFigure(
  context: CanvasRenderingContext2D,
  look: Look,
  pose: State | Pose,
  pictures: Pictures,
): void {
  const { rect, artwork, frames, kind } = look;
  const { x, y, width, height } = rect;
  const drawing = drawingOf(look, pose, pictures);
  const within = (paint: () => void): void => {
    const bounds = boundsOfLook(look);
    context.save();
    context.beginPath();
    context.rect(bounds.x, bounds.y, bounds.width, bounds.height);
    context.clip();
    context.translate(x, y);
    paint();
    context.restore();
  };

  if (look.motion) {
    context.save();
    context.transform(...look.motion);
    context.imageSmoothingEnabled = true;
  }
  if (kind?.drawsBeneath?.(look.control)) within(() => kind.drawBeneath?.(context, drawing));
  const picture = artwork && pictures(artwork);
  const frame = kind?.sprite ? kind.sprite(drawing) : (frames[drawing.state] ?? frames[0] ?? { x: 0, y: 0 });
  if (picture && frame) context.drawImage(picture, frame.x, frame.y, width, height, x, y, width, height);
  if (kind?.draw) within(() => kind.draw?.(context, drawing));
  if (isBroken(drawing)) within(() => paintCross(context, { x: 0, y: 0, width, height }));
  else if (drawing.isStale) within(() => paintHatching(context, width, height));
  if (look.motion) context.restore();
}
