import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { fractionOf } from '../range';
import { fillBox, inset, shading } from '../shading';
import { sizeOfPicture } from '../sheets';
import { trackOf } from './track';

const TICKS = 10;

export function drawSlider(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { control, placement, state, width, height } = drawing;
  const { isHorizontal, handle, start, travel } = trackOf(control, placement, drawing);
  const across = isHorizontal ? height : width;
  const middle = start + travel * fractionOf(control, state);
  /** A box on the centre line, by its middle along the track. */
  const box = (at: number, length: number, breadth: number): Rect => {
    const [along, aside] = [Math.round(at - length / 2), Math.round((across - breadth) / 2)];
    return isHorizontal
      ? { x: along, y: aside, width: length, height: breadth }
      : { x: aside, y: along, width: breadth, height: length };
  };

  const texture = asText(placement.get('handle.texture'));
  if (texture !== undefined) {
    const picture = drawing.picture(texture, asText(placement.get('color_key')));
    if (!picture) return;
    const size = sizeOfPicture(picture);
    const { x, y } = isHorizontal ? box(middle, size.width, size.height) : box(middle, size.height, size.width);
    return context.drawImage(picture, x, y);
  }

  if (!placement.has('texture')) {
    const whole = { x: 0, y: 0, width, height };
    fillBox(context, whole, 5, shading(context, height, ['#55595d', '#131416']));
    fillBox(context, inset(whole, 1), 4, shading(context, height, ['#33363a', '#26282b']));
    for (let tick = 0; tick <= TICKS; tick++)
      fillBox(
        context,
        box(start + (travel * tick) / TICKS, 1, Math.round(across * (tick % 5 ? 0.5 : 0.72))),
        0,
        '#c9c8c0',
      );
    fillBox(context, box(start + travel / 2, Math.abs(travel) + 10, 12), 0, '#2c2f32');
    fillBox(context, box(start + travel / 2, Math.abs(travel) + 8, 6), 3, '#08090a');
  }
  const grip = box(middle, handle - 2, across - 6);
  fillBox(context, { ...grip, x: grip.x + 1, y: grip.y + 2 }, 4, 'rgba(0, 0, 0, 0.55)');
  fillBox(context, grip, 3, shading(context, grip.height, ['#fafaf6', '#62666a'], grip.y));
  fillBox(context, inset(grip, 2), 2, shading(context, grip.height, ['#a4a8a9', '#d2d4d2'], grip.y));
  fillBox(context, box(middle, 2, across - 10), 0, '#1b1c1e');
}
