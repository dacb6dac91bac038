// Type is set here because a browser's privacy settings may falsify whatever is read back from its canvas.
import { createRequire } from 'node:module';

const FAMILY = 'Panel lettering';
/** Of Jost's em. */
const CAP_HEIGHT = 0.7;
let isRegistered = false;

/** One line in white on nothing, as a PNG, with its capitals midway between top and bottom. */
export async function letteringPng(text: string, capHeightPx: number): Promise<Uint8Array<ArrayBuffer>> {
  // The canvas is a native module, which the server should not need in order to start.
  const { createCanvas, GlobalFonts } = await import('@napi-rs/canvas');
  const file = createRequire(import.meta.url).resolve('@fontsource/jost/files/jost-latin-600-normal.woff2');
  isRegistered ||= Boolean(GlobalFonts.registerFromPath(file, FAMILY));

  const margin = Math.ceil(capHeightPx / 2) + 1;
  const face = {
    font: `600 ${capHeightPx / CAP_HEIGHT}px "${FAMILY}", sans-serif`,
    letterSpacing: `${capHeightPx / 12}px`,
  };
  const { width } = Object.assign(createCanvas(1, 1).getContext('2d'), face).measureText(text);
  const canvas = createCanvas(Math.ceil(width) + 2 * margin, capHeightPx + 2 * margin);
  Object.assign(canvas.getContext('2d'), face, { fillStyle: '#ffffff' }).fillText(text, margin, margin + capHeightPx);
  return new Uint8Array(await canvas.encode('png'));
}
