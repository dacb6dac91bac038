// The lander's two antennas as they lie folded, in the pieces that move by themselves.
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillCircle, fillRounded, gradient, picture, type Rect, strokeLine } from '../canvas';

const WHITE_PAINT = ['#8e9498', '#ffffff', '#c9cdcf', '#4c5155'];
const BRASS = ['#8a6a1c', '#ffe9a3', '#c99b2a', '#4b380c'];

function tube(ctx: Context, left: number, right: number, y: number, thickness: number, colors = WHITE_PAINT): void {
  const top = y - thickness / 2;
  const body = { x: left, y: top, width: right - left, height: thickness };
  fillRounded(ctx, body, 1.5, gradient(ctx, [0, top], [0, top + thickness], colors));
}

/** A boom with its hinge in the middle of a square at one end. */
export function boom({ width, height }: Rect, hinge: 'left' | 'right'): Canvas {
  return picture(width, height, (ctx) => {
    if (hinge === 'right') ctx.setTransform(-1, 0, 0, 1, width, 0);
    const y = height / 2;
    tube(ctx, y, width, y, 9);
    for (const x of [0.3 * width, 0.65 * width, width - 7]) tube(ctx, x, x + 7, y, 12, BRASS);
    fillCircle(ctx, [y, y], y - 1, '#c9cdcf');
    fillCircle(ctx, [y, y], y - 4, '#3a3f43');
    fillCircle(ctx, [y, y], 3, '#e8eaea');
  });
}

/** A dish that faces left, with its pivot 8 px from the right edge. */
export function dish({ width, height }: Rect): Canvas {
  return picture(width, height, (ctx) => {
    const [y, rim] = [height / 2, width - 32];
    for (const end of [3, height - 3]) {
      strokeLine(
        ctx,
        [
          [rim, end],
          [5, y],
        ],
        1.5,
        '#b4b9bc',
      );
    }
    tube(ctx, 1, 11, y, 7, BRASS);
    ctx.beginPath();
    ctx.moveTo(rim, 1);
    ctx.quadraticCurveTo(rim + 40, y, rim, height - 1);
    ctx.fillStyle = gradient(ctx, [0, 0], [0, height], WHITE_PAINT);
    ctx.fill();
    fillRounded(ctx, { x: rim - 1, y: 0, width: 3, height }, 1, '#e8eaea');
    fillCircle(ctx, [width - 8, y], 7, '#c99b2a');
    fillCircle(ctx, [width - 8, y], 3, '#3a3f43');
  });
}

/** A rod that slides out of its boom, with crosspieces at its right end. */
export function whip({ width, height }: Rect): Canvas {
  return picture(width, height, (ctx) => {
    tube(ctx, 0, width, height / 2, 4);
    [20, 12, 4].forEach((fromTip, index) =>
      fillRounded(ctx, { x: width - fromTip, y: 3 * index, width: 2, height: height - 6 * index }, 1, '#f0d680'),
    );
  });
}
