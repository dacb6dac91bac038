// Lit and latching buttons, the continuous knob and the hand controller.
import type { Canvas } from '@napi-rs/canvas';
import { GUNMETAL, KNOB } from './controls';
import { BLACK, CHROME, type Material, render, STEEL, WHITE } from './render';
import { ball, block, cut, disc, extrude, length, ring, rod, type Shape, turn } from './shapes';

/** A square lens with a bulb behind it. */
export function litButton(lit: boolean, pressed: boolean): Canvas {
  const side = pressed ? 33 : 36;
  const lens = (x: number, y: number): Material => {
    const glow = (pressed ? 0.86 : 1) * (1 - length(x, y) / 70);
    const color: Material['color'] = lit
      ? [330 * glow, 240 * glow, 170 * glow ** 6]
      : [128 * glow, 92 * glow, 40 * glow];
    return { color, metal: 0, gloss: 0.45 };
  };
  return render(56, 56, [
    { shape: cut(block(48, 48, 6, 6, 2), block(38, 38, 4, 20, 0)), material: GUNMETAL },
    { shape: block(40, 40, 4, 1, 0), material: { ...BLACK, color: [10, 10, 11] } },
    { shape: block(side, side, 4, pressed ? 3.5 : 11, 2.6), material: lens },
  ]);
}

/** A red mushroom head. Its yellow collar shows while it is out. */
export function latchingButton(pressed: boolean): Canvas {
  const top = pressed ? 6 : 15;
  const head: Shape = (x, y, z) => Math.max(disc(pressed ? 15.5 : 18, top, 3)(x, y, z), ball(44, top - 44)(x, y, z));
  return render(56, 56, [
    { shape: disc(24.5, 2, 1.2), material: { ...WHITE, color: [236, 184, 36] } },
    { shape: disc(18.4, 4, 1), material: BLACK },
    { shape: head, material: { color: pressed ? [150, 26, 22] : [214, 40, 32], metal: 0, gloss: 0.4 } },
  ]);
}

/** A fluted knob with a white index line. */
export function knob(degrees: number): Canvas {
  const body = extrude((x, y) => (length(x, y) - 19 - 0.9 * Math.cos(Math.atan2(x, y) * 14)) * 0.85, 15, 2.4);
  const marked =
    (plain: Material) =>
    (x: number, y: number): Material =>
      Math.abs(x) < 1.4 && y < -4 ? WHITE : plain;
  return render(64, 64, [
    { shape: disc(26, 3, 2), material: turn(marked(GUNMETAL), degrees) },
    { shape: turn(body, degrees), material: turn(marked({ ...BLACK, color: [46, 47, 50] }), degrees) },
    { shape: disc(12, 15.8, 0.8), material: turn(marked({ ...STEEL, color: [120, 123, 128] }), degrees) },
  ]);
}

/** A grip on a rubber boot, pushed to the right and down by 1, 0 or -1, or twisted. */
export function handController(right: number, down: number, degrees = 0): Canvas {
  const [dx, dy] = [right * 12, down * 11];
  const moved =
    <T>(field: (x: number, y: number, z: number) => T, share: number) =>
    (x: number, y: number, z: number): T =>
      field(x - dx * share, y - dy * share, z);
  const grip: Shape = (x, y, z) => Math.max(block(20, 34, 9, 27, 7)(x, y, z), 15 - z);
  const marked = (x: number, y: number): Material =>
    length(x, y + 8) < 4 ? { color: [214, 40, 32], metal: 0, gloss: 0.4 } : KNOB;
  return render(80, 80, [
    { shape: block(68, 68, 9, 2.5, 1.6), material: GUNMETAL },
    { shape: disc(27, 3.4, 0.5), material: { ...BLACK, color: [14, 14, 15], gloss: 0 } },
    ...[25, 19.5, 14].map((radius, fold) => ({
      shape: moved(ring(radius, 3, 4 + fold * 3.4), fold * 0.25),
      material: BLACK,
    })),
    { shape: rod([0, 0, 4], [dx, dy, 18], 6), material: CHROME },
    { shape: moved(turn(grip, degrees), 1), material: moved(turn(marked, degrees), 1) },
  ]);
}
