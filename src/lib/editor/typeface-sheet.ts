import type { Fields } from '$lib/model/value';
import { planSheet, type Typeface } from '$lib/render/font-sheet';

export interface DrawnSheet {
  readonly canvas: HTMLCanvasElement;
  readonly fields: Fields;
}

/** A browser does not list its typefaces, but one that it lacks measures like whatever stands in for it. */
function isAvailable(ruler: CanvasRenderingContext2D, family: string): boolean {
  const widthIn = (families: string): number => {
    ruler.font = `72px ${families}`;
    return ruler.measureText('Wim10').width;
  };
  return ['monospace', 'serif'].some((other) => widthIn(`${JSON.stringify(family)}, ${other}`) !== widthIn(other));
}

/** Throws an error whose message can be shown. */
export async function drawSheet(typeface: Typeface): Promise<DrawnSheet> {
  const { family, sizePx, characters } = typeface;
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw the sheet.');
  if (characters.trim() === '') throw new Error('Give at least one character.');
  await document.fonts.load(`${sizePx}px ${JSON.stringify(family)}`, characters);
  if (!isAvailable(context, family)) throw new Error(`This computer has no typeface "${family}".`);
  const { width, height, fields, paint } = planSheet(context, typeface);
  Object.assign(canvas, { width, height });
  paint(context);
  return { canvas, fields };
}

/** Makes a typeface's file usable in this tab, and returns its family. */
export async function loadTypeface(file: File): Promise<string> {
  const family = file.name.replace(/[^\w .-]/g, '_');
  const face = await new FontFace(family, await file.arrayBuffer()).load().catch(() => {
    throw new Error(`"${file.name}" is no typeface that this browser can read.`);
  });
  document.fonts.add(face);
  return family;
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The sheet is too large.')))),
  );
}
