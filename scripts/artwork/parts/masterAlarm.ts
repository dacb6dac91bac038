import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, gradient, grow, picture, raised, type Rect } from '../canvas';
import { letter } from '../paint/lettering';
import { bevel } from '../paint/plates';

function frame(ctx: Context, cell: Rect, isLit: boolean, isPressed: boolean): void {
  const housing = grow(cell, -4);
  const lens = grow(housing, isPressed ? -7 : -5);
  const [x, y] = [cell.x + cell.width / 2, cell.y + cell.height / 2];
  const glass = isLit ? ['#ff5a42', '#ff3b26', '#d81e10'] : ['#6d2a25', '#57201c', '#431815'];
  raised(ctx, 1.5, () => fillRounded(ctx, housing, 6, '#1b1d1f'));
  bevel(ctx, housing, 6, 1.4);
  fillRounded(ctx, lens, 4, gradient(ctx, [x, lens.y], [x, lens.y + lens.height], glass));
  bevel(ctx, lens, 4, 2, isPressed ? -1 : 0.8);
  const style = { size: 13, bold: true, spacing: 0.6, color: isLit ? '#fff8ee' : '#b99a94' };
  letter(ctx, 'MASTER', [x, y - 8], style);
  letter(ctx, 'ALARM', [x, y + 8], style);
}

/** Released and pressed while it is dark, and then the same while it is lit. */
export function masterAlarm({ width, height }: Rect): Canvas {
  return picture(4 * width, height, (ctx) => {
    for (let index = 0; index < 4; index++)
      frame(ctx, { x: index * width, y: 0, width, height }, index >= 2, index % 2 === 1);
  });
}
