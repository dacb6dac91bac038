// The upright consoles, whose faces show the 2D panels.
import { grow, type Point, type Rect } from '../canvas';
import { pinned } from './keys';
import type { Group } from './msh';
import { outlineOf, Sheet, sidesOf, Solid } from './solid';

const DEPTH = 0.09;
/** So that a face is not lost in the body behind it. */
const GAP = 0.002;

/** MainPanel without its painted windows, since the cabin has real ones there. */
const MAIN_OUTLINE: Point[] = [
  [333, 0],
  [1267, 0],
  [1267, 419],
  [1357, 419],
  [1478, 250],
  [1600, 250],
  [1600, 900],
  [0, 900],
  [0, 250],
  [122, 250],
  [243, 419],
  [333, 419],
];
const SHOULDER: Point[] = [
  [0, 250],
  [122, 250],
  [243, 419],
  [0, 419],
];
/** The same, in convex pieces. */
const MAIN_PIECES: Point[][] = [
  outlineOf({ x: 333, y: 0, width: 934, height: 419 }),
  outlineOf({ x: 0, y: 419, width: 1600, height: 481 }),
  SHOULDER,
  SHOULDER.map(([x, y]): Point => [1600 - x, y]).reverse(),
];

/** The size of the part of CabinPanel that has its gauges. */
const GAUGES: Rect = { x: 0, y: 0, width: 656, height: 312 };

export function consoleGroups(): Group[] {
  const [main, breakers] = [pinned('Main'), pinned('Breakers')];
  const [body, trim, face] = [new Solid(), new Solid(), new Solid()];
  for (const piece of MAIN_PIECES) {
    body.block(main.sheet, piece, -DEPTH, -GAP);
    face.patch(main.sheet, piece, 0, { x: 0, y: 0, ...main });
  }
  for (const [a, b] of sidesOf(MAIN_OUTLINE)) trim.tube(main.sheet.at(a), main.sheet.at(b), 0.005, 6);

  const gauges = Sheet.between(
    [
      [0.51, -0.09, 0.89],
      [0.83, -0.09, 0.65],
      [0.51, -0.28, 0.89],
    ],
    GAUGES.width,
    GAUGES.height,
  );
  const wing = (label: string, sheet: Sheet, rect: Rect, margin: number): Group => {
    body.block(sheet, outlineOf(grow(rect, margin)), -DEPTH, -GAP);
    return { label, paint: 'Lit', solid: new Solid().patch(sheet, outlineOf(rect), 0, rect) };
  };
  return [
    { label: 'MainConsole', paint: 'Console', solid: body },
    { label: 'MainTrim', paint: 'Console', solid: trim },
    { label: 'MainFace', paint: 'Lit', solid: face },
    wing('BreakerFace', breakers.sheet, { x: 0, y: 0, ...breakers }, 40),
    wing('GaugeFace', gauges, GAUGES, 26),
  ];
}
