// Draws the textures of examples/gallery/Gallery/displays.toml: `npx tsx scripts/gallery/displays.ts`.
// It prints the keys of each font, which that file must match.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { LETTERING_FAMILY, letteringFont } from '$lib/kinds/lettering';
import { COLORS } from '$lib/kinds/widgets/look';
import { showValue } from '$lib/model/value';
import { ALPHABET, DIGITS, planSheet, type Typeface } from '$lib/render/font-sheet';
import { GlobalFonts } from '@napi-rs/canvas';
import { picture, polar, type Context, type Point } from '../artwork/canvas';

const TEXTURES = new URL('../../examples/gallery/textures/', import.meta.url);
const [PAPER, INK, RED] = ['#ece6d4', '#1d1c19', '#c8321f'];

GlobalFonts.registerFromPath(
  createRequire(import.meta.url).resolve('@fontsource/jost/files/jost-latin-500-normal.woff2'),
  LETTERING_FAMILY,
);

function save(name: string, width: number, height: number, draw: (ctx: Context) => void): void {
  mkdirSync(TEXTURES, { recursive: true });
  writeFileSync(new URL(name, TEXTURES), picture(width, height, draw).toBuffer('image/png'));
}

function trace(ctx: Context, points: readonly Point[]): void {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
}

function line(ctx: Context, width: number, ...points: Point[]): void {
  trace(ctx, points);
  [ctx.strokeStyle, ctx.lineWidth] = [INK, width];
  ctx.stroke();
}

function shape(ctx: Context, fill: Context['fillStyle'], ...points: Point[]): void {
  trace(ctx, points);
  ctx.fillStyle = fill;
  ctx.fill();
}

function disc(ctx: Context, fill: string, [x, y]: Point, radius: number): void {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fillStyle = fill;
  ctx.fill();
}

function print(ctx: Context, text: string | number, [x, y]: Point, sizePx = 13): void {
  [ctx.font, ctx.textAlign, ctx.fillStyle] = [letteringFont(sizePx), 'center', INK];
  ctx.fillText(String(text), x, y + sizePx * 0.35);
}

function saveFont(name: string, typeface: Omit<Typeface, 'family'>): void {
  // The native canvas has the browser's drawing calls, under types of its own.
  const asBrowser = (ctx: Context) => ctx as unknown as CanvasRenderingContext2D;
  const ruler = asBrowser(picture(1, 1, () => {}).getContext('2d'));
  const { width, height, fields, paint } = planSheet(ruler, { family: LETTERING_FAMILY, ...typeface });
  save(name, width, height, (ctx) => paint(asBrowser(ctx)));
  console.log(
    [`texture = "${name}"`, ...[...fields].map(([key, value]) => `${key} = ${showValue(value)}`), ''].join('\n'),
  );
}

save('demo_dial.png', 170, 170, (ctx) => {
  const hub: Point = [85, 85];
  disc(ctx, '#8a7443', hub, 85);
  disc(ctx, PAPER, hub, 79);
  for (const [value, degrees] of [
    [0, -130],
    [10, -60],
    [20, -10],
    [40, 50],
    [60, 90],
    [100, 130],
  ] as const) {
    line(ctx, 2.5, polar(hub, 65, degrees), polar(hub, 76, degrees));
    print(ctx, value, polar(hub, 52, degrees));
  }
  print(ctx, 'VACUUM', [85, 143], 12);
});

save('demo_needle.png', 14, 90, (ctx) => {
  shape(ctx, RED, [7, 0], [10, 70], [12, 90], [2, 90], [4, 70]);
  disc(ctx, INK, [7, 72], 7);
});

save('demo_scale.png', 70, 190, (ctx) => {
  shape(ctx, PAPER, [0, 0], [70, 0], [70, 190], [0, 190]);
  for (const [value, y] of [
    [0, 175],
    [25, 105],
    [50, 65],
    [75, 36],
    [100, 15],
  ] as const) {
    line(ctx, 2, [16, y], [32, y]);
    print(ctx, value, [49, y]);
  }
});

save('demo_pointer.png', 22, 12, (ctx) => shape(ctx, RED, [0, 0], [22, 6], [0, 12]));

save('demo_tape.png', 840, 44, (ctx) => {
  shape(ctx, PAPER, [0, 0], [840, 0], [840, 44], [0, 44]);
  for (let value = -20; value <= 120; value += 2) {
    const x = 120 + 6 * value;
    line(ctx, 2, [x, value % 10 === 0 ? 26 : 35], [x, 44]);
    if (value % 10 === 0 && value >= 0 && value <= 100) print(ctx, value, [x, 14]);
  }
});

const INKS = { color: COLORS.green, highlightColor: COLORS.amber };
saveFont('demo_font_text.png', { sizePx: 18, characters: ALPHABET, ...INKS });
saveFont('demo_font_figures.png', { sizePx: 34, characters: DIGITS, isFixed: true, ...INKS });
