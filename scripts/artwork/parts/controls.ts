import type { Canvas } from '@napi-rs/canvas';
import { brightnessOf, picture } from '../canvas';
import { mix } from '../noise';
import { letter } from '../paint/lettering';
import { BLACK, CHROME, type Material, render, STEEL, WHITE } from './render';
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

const GUNMETAL: Material = { color: [92, 95, 100], metal: 0.55, gloss: 0.22 };
// Brighter than the nut beneath it, so that a lever's position reads from across the screen.
const SATIN: Material = { color: [300, 300, 296], metal: 0.5, gloss: 0.5 };
const KNOB: Material = { color: [178, 182, 182], metal: 0.1, gloss: 0.2 };

/** `lean` is 1 for down, 0 for centre and -1 for up. */
function toggle(lean: number): Canvas {
  const along = (distance: number): Vector => [0, lean * distance * 0.68, 4 + distance * (lean ? 0.73 : 1)];
  return render(48, 64, [
    { shape: disc(18, 1.4, 0.9), material: GUNMETAL },
    { shape: turn(nut(13, 5), 12), material: { ...STEEL, color: [160, 162, 164] } },
    { shape: ring(8.4, 1.7, 6.4), material: CHROME },
    { shape: disc(8, 5.6, 0.2), material: { ...BLACK, color: [12, 12, 13], gloss: 0 } },
    { shape: blend(ball(5, 4.6), rod(along(2), along(29), 3.1, 6.2), 1.5), material: SATIN },
  ]);
}

function button(pressed: boolean): Canvas {
  const top = pressed ? 5.6 : 12;
  const cap = cut(disc(pressed ? 15.4 : 16.6, top, 2.6), ball(46, top + 44));
  return render(56, 56, [
    { shape: block(48, 48, 7, 3, 2), material: BLACK },
    { shape: ring(19.4, 2.3, 5), material: CHROME },
    { shape: cap, material: { ...WHITE, color: pressed ? [168, 165, 154] : [232, 228, 214] } },
  ]);
}

function breaker(out: boolean): Canvas {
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

function rotary(degrees: number): Canvas {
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

function thumbwheel(digit: number): Canvas {
  const scale = 4;
  const inkAt = brightnessOf(
    picture(32 * scale, 72 * scale, (ctx) => {
      ctx.scale(scale, scale);
      letter(ctx, String(digit), [16, 36], { size: 21, spacing: 0, color: '#fff', bold: true });
    }),
  );
  const wheel: Shape = (x, y, z) => {
    const ribs = Math.abs(y) > 11 ? 0.55 * Math.cos(Math.atan2(y, z + 18) * 44) : 0;
    return Math.max(length(y, z + 18) - 34 + ribs, Math.abs(x) - 9) * 0.7;
  };
  const printed = (x: number, y: number): Material => {
    const level = mix(40, 255, inkAt((x + 16) * scale, (y + 36) * scale));
    return { color: [level, level, level], metal: 0, gloss: 0.2 };
  };
  return render(32, 72, [
    { shape: cut(block(28, 68, 4, 3, 1.6), block(21, 60, 2, 9, 0)), material: STEEL },
    { shape: block(24, 62, 2, 0.5, 0), material: { color: [8, 8, 9], metal: 0, gloss: 0 } },
    { shape: wheel, material: printed },
  ]);
}

function talkback(striped: boolean): Canvas {
  const flag = (x: number, y: number): Material => {
    if (!striped) return { color: [168, 172, 172], metal: 0, gloss: 0.05 };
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

function sheet(frames: Canvas[]): Canvas {
  const { width = 0, height = 0 } = frames[0] ?? {};
  return picture(width * frames.length, height, (ctx) => {
    frames.forEach((frame, index) => ctx.drawImage(frame, index * width, 0));
  });
}

/** The sprite sheets of the editor's palette, by file name. */
export function stockSheets(): Record<string, Canvas> {
  return {
    'pw_toggle2.png': sheet([1, -1].map(toggle)),
    'pw_toggle3.png': sheet([1, 0, -1].map(toggle)),
    'pw_button.png': sheet([false, true].map(button)),
    'pw_breaker.png': sheet([true, false].map(breaker)),
    'pw_rotary.png': sheet(Array.from({ length: 12 }, (_, step) => rotary(step * ROTARY_STEP_DEGREES))),
    'pw_thumbwheel.png': sheet(Array.from({ length: 10 }, (_, digit) => thumbwheel(digit))),
    'pw_talkback.png': sheet([true, false].map(talkback)),
  };
}
