import type { Canvas } from '@napi-rs/canvas';
import type { Context, Point, Rect } from '../canvas';
import { hash } from '../noise';
import { CHROME, render, STEEL } from './render';
import { ball, block, cut, disc, ring, rod, turn } from './shapes';

const rendered = new Map<string, Canvas>();

function stamp(ctx: Context, [x, y]: Point, key: string, make: () => Canvas): void {
  const image = rendered.get(key) ?? make();
  rendered.set(key, image);
  ctx.drawImage(image, Math.round(x - image.width / 2), Math.round(y - image.height / 2));
}

/** A slotted screw. Its angle follows from its place, so neighbours differ. */
export function screw(ctx: Context, at: Point): void {
  const degrees = Math.floor(hash(Math.round(at[0]), Math.round(at[1])) * 9) * 20;
  const slot = block(12, 1.5, 0, 9, 0);
  const head = cut(ball(6, -2), (x, y, z) => Math.max(slot(x, y, z), 0.8 - z));
  stamp(ctx, at, `screw ${degrees}`, () =>
    render(22, 22, [
      { shape: ring(5.8, 0.8, 0.3), material: { ...STEEL, color: [110, 114, 118] } },
      { shape: turn(head, degrees), material: { ...STEEL, metal: 0.45 } },
    ]),
  );
}

export function cornerScrews(ctx: Context, rect: Rect, inset: number): void {
  for (const x of [rect.x + inset, rect.x + rect.width - inset]) {
    for (const y of [rect.y + inset, rect.y + rect.height - inset]) screw(ctx, [x, y]);
  }
}

/** A painted rivet: only its light and shade are drawn on the wall. */
export function rivet(ctx: Context, at: Point): void {
  stamp(ctx, at, 'rivet', () =>
    render(14, 14, [{ shape: ball(3.6, -1), material: { color: [74, 80, 86], metal: 0.1, gloss: 0.2 } }]),
  );
}

/** The upright wire hoop that keeps a glove or an elbow off a switch. */
export function wicket(ctx: Context, at: Point): void {
  const foot = disc(4.4, 2, 1);
  const leg = rod([0, 22, 0], [0, 21, 12], 2.3);
  const bend = rod([0, 21, 12], [0, 14, 18], 2.3);
  const top = rod([0, 14, 18], [0, 0, 19], 2.3);
  stamp(ctx, at, 'wicket', () =>
    render(36, 76, [
      { shape: (x, y, z) => foot(x, Math.abs(y) - 22, z), material: STEEL },
      {
        shape: (x, y, z) => Math.min(leg(x, Math.abs(y), z), bend(x, Math.abs(y), z), top(x, Math.abs(y), z)),
        material: { ...CHROME, metal: 0.7 },
      },
    ]),
  );
}
