import type { Canvas } from '@napi-rs/canvas';
import { brightnessOf, picture } from '../canvas';
import { mix } from '../noise';
import { letter } from '../paint/lettering';
import { BLACK, CHROME, type Material, render, type Solid, STEEL, WHITE } from './render';
import {
  ball,
  blend,
  block,
  cut,
  disc,
  extrude,
  length,
  nut,
  ring,
  rod,
  type Shape,
  turn,
  type Vector,
} from './shapes';

export const ROTARY_STEP_DEGREES = 30;

export const GUNMETAL: Material = { color: [92, 95, 100], metal: 0.55, gloss: 0.22 };
// Brighter than the nut beneath it, so that a lever's position reads from across the screen.
const SATIN: Material = { color: [300, 300, 296], metal: 0.5, gloss: 0.5 };
export const KNOB: Material = { color: [178, 182, 182], metal: 0.1, gloss: 0.2 };

/** A toggle switch whose lever leans to the right and down by 1, 0 or -1. */
export function lever(right: number, down: number): Solid[] {
  const along = (distance: number): Vector => [
    right * distance * 0.68,
    down * distance * 0.68,
    4 + distance * (right || down ? 0.73 : 1),
  ];
  return [
    { shape: disc(18, 1.4, 0.9), material: GUNMETAL },
    { shape: turn(nut(13, 5), 12), material: { ...STEEL, color: [160, 162, 164] } },
    { shape: ring(8.4, 1.7, 6.4), material: CHROME },
    { shape: disc(8, 5.6, 0.2), material: { ...BLACK, color: [12, 12, 13], gloss: 0 } },
    { shape: blend(ball(5, 4.6), rod(along(2), along(29), 3.1, 6.2), 1.5), material: SATIN },
  ];
}

export const toggle = (down: number): Canvas => render(48, 64, lever(0, down));
export const sideways = (right: number): Canvas => render(64, 48, lever(right, 0));

export function button(pressed: boolean): Canvas {
  const top = pressed ? 5.6 : 12;
  const cap = cut(disc(pressed ? 15.4 : 16.6, top, 2.6), ball(46, top + 44));
  return render(56, 56, [
    { shape: block(48, 48, 7, 3, 2), material: BLACK },
    { shape: ring(19.4, 2.3, 5), material: CHROME },
    { shape: cap, material: { ...WHITE, color: pressed ? [168, 165, 154] : [232, 228, 214] } },
  ]);
}

export function breaker(out: boolean): Canvas {
  // The stem leans up the screen, as if seen from a little below, or its head would hide the band.
  const top = out ? 15 : 7;
  const leaning =
    (shape: Shape): Shape =>
    (x, y, z) =>
      shape(x, y + (out ? Math.min(z, top) - 3 : 0) * 0.55, z) * 0.8;
  const head = cut(disc(10.6, top, 2), ball(30, top + 29));
  // Whiter than white, because the band faces away from the light.
  const band: Material = { ...WHITE, color: [400, 396, 380] };
  return render(40, 40, [
    { shape: nut(14.6, 2.6), material: STEEL },
    { shape: ring(11.4, 1.2, 2.8), material: GUNMETAL },
    { shape: leaning(head), material: (_x, _y, z) => (out && z < top - 3.4 ? band : BLACK) },
  ]);
}

export function rotary(degrees: number): Canvas {
  const pointer = (x: number, y: number): number =>
    Math.max(Math.abs(x) - 8.5, Math.abs(x) * 0.97 - (y + 47) * 0.24, length(x, y + 3) - 34);
  const grip = extrude(pointer, 19, 3.4);
  const skirt: Shape = (x, y, z) => Math.max(length(x, y) - 30, (z - 9 + length(x, y) * 0.18) * 0.98);
  const marked = (x: number, y: number, z: number): Material => {
    if (z < 15 || y > -5 || Math.abs(x) > 1.5) return KNOB;
    return { ...BLACK, gloss: 0 };
  };
  return render(88, 88, [
    { shape: disc(36, 2, 1.2), material: BLACK },
    { shape: ring(30, 1.5, 3), material: CHROME },
    { shape: turn(blend(skirt, grip, 5), degrees), material: turn(marked, degrees) },
  ]);
}

export function thumbwheel(digit: number, isHorizontal = false): Canvas {
  const scale = 4;
  const [width, height] = isHorizontal ? [72, 32] : [32, 72];
  const inkAt = brightnessOf(
    picture(width * scale, height * scale, (ctx) => {
      ctx.scale(scale, scale);
      letter(ctx, String(digit), [width / 2, height / 2], { size: 21, spacing: 0, color: '#fff', bold: true });
    }),
  );
  const wheel: Shape = (x, y, z) => {
    const ribs = Math.abs(y) > 11 ? 0.55 * Math.cos(Math.atan2(y, z + 18) * 44) : 0;
    return Math.max(length(y, z + 18) - 34 + ribs, Math.abs(x) - 9) * 0.7;
  };
  const printed = (x: number, y: number): Material => {
    const level = mix(40, 255, inkAt((x + width / 2) * scale, (y + height / 2) * scale));
    return { color: [level, level, level], metal: 0, gloss: 0.2 };
  };
  const solids: Solid[] = [
    { shape: cut(block(28, 68, 4, 3, 1.6), block(21, 60, 2, 9, 0)), material: STEEL },
    { shape: block(24, 62, 2, 0.5, 0), material: { color: [8, 8, 9], metal: 0, gloss: 0 } },
    { shape: wheel, material: printed },
  ];
  return render(
    width,
    height,
    isHorizontal ? solids.map((solid) => ({ ...solid, shape: turn(solid.shape, 90) })) : solids,
  );
}

/** The plain flag comes down over the stripes: `lowered` is 0 for none of it, and 1 for all. */
export function talkback(lowered: number, color: Material['color'] = [168, 172, 172]): Canvas {
  const flag = (x: number, y: number): Material => {
    if (y < mix(-14, 14, lowered)) return { color, metal: 0, gloss: 0.05 };
    return (x + y + 102.5) % 10 < 5 ? WHITE : { ...BLACK, gloss: 0.05 };
  };
  const bezel = cut(
    block(32, 32, 4, 4.5, 1.8),
    (x, y, z) => (Math.max(Math.abs(x), Math.abs(y)) - 10.4 - z * 0.4) * 0.9,
  );
  return render(36, 36, [
    { shape: bezel, material: { ...BLACK, color: [44, 46, 49], gloss: 0.4 } },
    { shape: block(26, 26, 1, 0.6, 0), material: flag },
  ]);
}
