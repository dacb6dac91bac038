import type { Point, Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { framesAt } from '../positions';
import { fillBox, inset, shading } from '../shading';
import { copyFrame, ownPicture } from '../sheets';
import { guardRect } from './fields';

function drawClearCover(context: CanvasRenderingContext2D, rect: Rect, isOpen: boolean): void {
  const hinge = Math.min(5, rect.height / 6);
  const cover = isOpen ? { ...rect, height: hinge * 2 } : rect;
  fillBox(context, cover, 4, isOpen ? '#b3261e' : 'rgba(200, 30, 24, 0.55)');
  const gloss = ['rgba(255, 255, 255, 0.3)', 'rgba(255, 255, 255, 0)', 'rgba(0, 0, 0, 0.25)'];
  fillBox(context, inset(cover, 2), 3, shading(context, cover.height, gloss, cover.y));
  fillBox(context, { ...rect, height: hinge }, 2, shading(context, hinge, ['#e4e6e6', '#55595c'], rect.y));
}

/** An open guard alone, or a closed one over the switch's own frame. */
export function drawGuard(
  context: CanvasRenderingContext2D,
  drawing: Drawing,
  isOpen: boolean,
  switchFrame: Point | undefined,
): void {
  const { placement, state, width, height } = drawing;
  const rect = guardRect(placement, drawing);
  const texture = asText(placement.get('guard.texture'));
  const listed = framesAt(placement, 'guard.frames');
  const frames = listed.length > 0 ? listed : [0, rect.width].map((x) => ({ x, y: 0 }));
  const showsPosition = texture !== undefined && frames.length > 2;

  if (!isOpen && !showsPosition) copyFrame(context, ownPicture(drawing), switchFrame, { x: 0, y: 0, width, height });
  if (texture === undefined) return drawClearCover(context, rect, isOpen);
  if (isOpen && frames.length === 1) return;
  const picture = drawing.picture(texture, asText(placement.get('guard.color_key') ?? placement.get('color_key')));
  copyFrame(context, picture, isOpen ? frames.at(-1) : frames[Math.max(0, Math.min(state, frames.length - 2))], rect);
}
