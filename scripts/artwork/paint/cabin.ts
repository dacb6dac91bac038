// The cabin behind the plates: walls, racks, rails and windows.
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, gradient, grow, picture, type Point, raised, type Rect } from '../canvas';
import type { Layout } from '../layout';
import { rivet, screw } from '../parts/fittings';
import { bevel, grain } from './plates';

/** A panel's background, at the top left of a texture whose sides are powers of two, as the simulator needs. */
export function background({ width, height }: Layout, draw: (ctx: Context) => void): Canvas {
  const art = picture(width, height, (ctx) => {
    fillRounded(ctx, { x: 0, y: 0, width, height }, 0, gradient(ctx, [0, 0], [0, height], ['#3b4147', '#24282c']));
    draw(ctx);
    grain(ctx, width, height);
  });
  const padded = (size: number): number => 2 ** Math.ceil(Math.log2(size));
  return picture(padded(width), padded(height), (ctx) => ctx.drawImage(art, 0, 0));
}

/** The dark frame that holds one or more adjoining blocks of plates. */
export function rack(ctx: Context, ...blocks: Rect[]): void {
  for (const block of blocks) {
    const frame = grow(block, 9);
    raised(ctx, 10, () => fillRounded(ctx, frame, 14, '#2b2f33'));
    bevel(ctx, frame, 14, 1.5, 0.8);
  }
  for (const block of blocks) fillRounded(ctx, grow(block, 2), 9, '#111315');
}

export function rivets(ctx: Context, from: Point, to: Point): void {
  const count = Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]) / 28);
  for (let index = 0; index <= count; index++) {
    rivet(ctx, [from[0] + ((to[0] - from[0]) * index) / count, from[1] + ((to[1] - from[1]) * index) / count]);
  }
}

/** A level grab rail on two clamps. */
export function handrail(ctx: Context, left: number, right: number, y: number): void {
  const tube = { x: left, y: y - 6, width: right - left, height: 12 };
  const paint = ['#b08a2a', '#f6d675', '#d6a628', '#a67b17', '#57400c'];
  raised(ctx, 5, () => fillRounded(ctx, tube, 6, gradient(ctx, [0, y - 6], [0, y + 6], paint)));
  for (const x of [left + 26, right - 26]) {
    const clamp = { x: x - 11, y: y - 9, width: 22, height: 18 };
    const steel = gradient(ctx, [0, y - 9], [0, y + 9], ['#8d9397', '#c9cdcf', '#80868a', '#33373a']);
    raised(ctx, 2, () => fillRounded(ctx, clamp, 3, steel));
    screw(ctx, [x, y]);
  }
}

function roundedPolygon(ctx: Context, corners: Point[], radius: number): void {
  ctx.beginPath();
  corners.forEach((corner, index) => {
    const [before = corner, after = corner] = [corners.at(index - 1), corners[(index + 1) % corners.length]];
    if (index === 0) ctx.moveTo((before[0] + corner[0]) / 2, (before[1] + corner[1]) / 2);
    ctx.arcTo(...corner, ...after, radius);
  });
  ctx.closePath();
}

/** A framed pane with rounded corners, given clockwise. `view` draws what is outside. */
export function pane(ctx: Context, corners: Point[], radius: number, view: () => void): void {
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);
  const topLeft: Point = [Math.min(...xs), Math.min(...ys)];
  const bottomRight: Point = [Math.max(...xs), Math.max(...ys)];
  const outline = (width: number, style: Context['fillStyle'], shift = 0): void => {
    roundedPolygon(
      ctx,
      corners.map(([x, y]) => [x + shift, y + shift]),
      radius,
    );
    ctx.lineWidth = width;
    ctx.strokeStyle = style;
    ctx.stroke();
  };

  raised(ctx, 5, () => outline(52, '#1a1d20'));
  outline(48, '#9aa2a6', -1);
  outline(48, gradient(ctx, topLeft, bottomRight, ['#727a7f', '#535a5f']), 0.4);
  outline(16, '#8d9599', 1);
  outline(16, '#0e0f11');

  ctx.save();
  roundedPolygon(ctx, corners, radius);
  ctx.clip();
  view();
  const sheen = [0.02, 0.1, 0.02, 0.05, 0, 0, 0].map((alpha) => `rgba(150, 190, 230, ${alpha})`);
  ctx.fillStyle = gradient(ctx, topLeft, bottomRight, sheen);
  ctx.fillRect(...topLeft, bottomRight[0] - topLeft[0], bottomRight[1] - topLeft[1]);
  raised(ctx, 6, () => outline(6, '#25282b'));
  ctx.restore();

  corners.forEach(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length] ?? [x, y];
    const side = Math.hypot(nextX - x, nextY - y);
    const [dx, dy] = [(nextX - x) / side, (nextY - y) / side];
    for (const share of [0.26, 0.42, 0.58, 0.74])
      screw(ctx, [x + dx * side * share + dy * 16, y + dy * side * share - dx * 16]);
  });
}
