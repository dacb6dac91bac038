import type { Drawing } from '../kind';
import { faded } from '../widgets/look';
import { aligned, alignIn } from '../widgets/pen';

/** In a character 1 wide and 2 high. The last is the upright of a plus. */
const SEGMENTS = {
  a: [0, 0, 1, 0],
  b: [1, 0, 1, 1],
  c: [1, 1, 1, 2],
  d: [0, 2, 1, 2],
  e: [0, 1, 0, 2],
  f: [0, 0, 0, 1],
  g: [0, 1, 1, 1],
  i: [0.5, 0.5, 0.5, 1.5],
} as const;

const LIT = new Map(
  Object.entries({
    ...['abcdef', 'bc', 'abdeg', 'abcdg', 'bcfg', 'acdfg', 'acdefg', 'abc', 'abcdefg', 'abcdfg'],
    ...{ A: 'abcefg', B: 'cdefg', C: 'adef', D: 'bcdeg', E: 'adefg', F: 'aefg', H: 'bcefg', I: 'ef', L: 'def' },
    ...{ N: 'ceg', O: 'cdeg', P: 'abefg', R: 'eg', S: 'acdfg', T: 'defg', U: 'bcdef', '-': 'g', '+': 'gi', ' ': '' },
  }) as [string, string][],
);
/** For a character that seven segments cannot show. */
const UNKNOWN = 'adg';
const DOTS = new Map([
  ['.', [2]],
  [':', [0.6, 1.4]],
]);
const [PITCH, DOT_PITCH, GAP, THICKNESS, SLANT] = [1.6, 0.55, 0.6, 0.24, 0.08];

function traceSegment(
  context: CanvasRenderingContext2D,
  [x0, y0, x1, y1]: readonly [number, number, number, number],
): void {
  const [dx, dy, half] = [x1 - x0, y1 - y0, THICKNESS / 2];
  const outline = [
    [0.04, 0],
    [0.04 + half, half],
    [0.96 - half, half],
    [0.96, 0],
    [0.96 - half, -half],
    [0.04 + half, -half],
  ] as const;
  context.beginPath();
  for (const [along, across] of outline) context.lineTo(x0 + dx * along - dy * across, y0 + dy * along + dx * across);
}

/** Draws a text in seven segments, as high as the placement allows. It is made smaller rather than cut off. */
export function drawSegments(context: CanvasRenderingContext2D, drawing: Drawing, text: string, color: string): void {
  const { width, height } = drawing;
  const characters = [...text.toUpperCase()];
  const length = characters.reduce((sum, character) => sum + (DOTS.has(character) ? DOT_PITCH : PITCH), 0) - GAP;
  const margin = Math.min(width / 4, height * 0.26);
  const unit = Math.min(height * 0.28, (width - 2 * margin) / length);
  context.translate(aligned(alignIn(drawing), length * unit, margin, width - margin), height / 2);
  context.transform(unit, 0, -SLANT * unit, unit, SLANT * unit, -unit);
  for (const character of characters) {
    const dots = DOTS.get(character);
    context.fillStyle = color;
    for (const y of dots ?? []) context.fillRect(-0.025 - THICKNESS / 2, y - THICKNESS / 2, THICKNESS, THICKNESS);
    for (const [name, line] of dots ? [] : Object.entries(SEGMENTS)) {
      const isLit = (LIT.get(character) ?? UNKNOWN).includes(name);
      if (!isLit && name === 'i') continue;
      context.fillStyle = isLit ? color : faded(color, 0.08);
      traceSegment(context, line);
      context.fill();
    }
    context.translate(dots ? DOT_PITCH : PITCH, 0);
  }
}
