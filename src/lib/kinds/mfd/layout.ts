// Where an MFD's screen and buttons are. What the placement leaves unset is the lunar module's, scaled to its size.
import { boundsOf, type Rect } from '$lib/model/placement';
import { asNumber, asNumbers, type Fields } from '$lib/model/value';
import { rectAt, wholeAt } from '../pixels';

export const USUAL_SIZE = { width: 425, height: 354 };
export const USUAL_COUNT = 6;
export const MAX_COUNT = 16;
export const [POWER, SELECT, MENU] = ['PWR', 'SEL', 'MNU'];

const USUAL_SCREEN = { x: 58, y: 18, width: 309, height: 305 };
const USUAL_STRIPS = { y: 53, pitch: 44, live: 21 };

/** The first and last pixel of each. */
export const USUAL_SPANS = {
  'strips.left': [11, 37],
  'strips.right': [387, 415],
  'bottom.y': [331, 351],
  'bottom.power': [68, 95],
  'bottom.select': [296, 323],
  'bottom.menu': [330, 355],
} as const;

type Size = Pick<Rect, 'width' | 'height'>;

export interface Button {
  readonly name: string;
  /** Its live part. The right and bottom edges are outside. */
  readonly rect: Rect;
}

function namesOn(control: Fields, side: 'left' | 'right'): string[] {
  const length = wholeAt(control, `${side}_buttons`, 0, MAX_COUNT) ?? USUAL_COUNT;
  return Array.from({ length }, (_, index) => `${side === 'left' ? 'L' : 'R'}${index + 1}`);
}

/** The index of each is the simulator's number for it. */
export function sideButtonNames(control: Fields): string[] {
  return [...namesOn(control, 'left'), ...namesOn(control, 'right')];
}

export function screenOf(placement: Fields, size: Size): Rect {
  const [across, down] = [size.width / USUAL_SIZE.width, size.height / USUAL_SIZE.height];
  const { x, y, width, height } = USUAL_SCREEN;
  return rectAt(placement, 'screen', { x: x * across, y: y * down, width: width * across, height: height * down });
}

export function buttonsOf(control: Fields, placement: Fields, size: Size): Button[] {
  const [across, down] = [size.width / USUAL_SIZE.width, size.height / USUAL_SIZE.height];
  const span = (key: keyof typeof USUAL_SPANS, scale: number): [start: number, length: number] => {
    const written = asNumbers(placement.get(key));
    const [first = 0, last = 0] = written.length === 2 ? written : USUAL_SPANS[key].map((px) => Math.round(px * scale));
    return [first, last - first + 1];
  };
  const sides = [namesOn(control, 'left'), namesOn(control, 'right')] as const;
  const squeeze = USUAL_COUNT / Math.max(USUAL_COUNT, sides[0].length, sides[1].length);
  const strip = (key: keyof typeof USUAL_STRIPS, scale: number): number =>
    asNumber(placement.get(`strips.${key}`)) ?? USUAL_STRIPS[key] * scale;
  const [top, pitch, live] = [
    strip('y', down),
    strip('pitch', down * squeeze),
    Math.round(strip('live', down * squeeze)),
  ];

  const column = (names: readonly string[], [x, width]: [number, number]): Button[] =>
    names.map((name, index) => ({ name, rect: { x, y: Math.round(top + index * pitch), width, height: live } }));
  const [y, height] = span('bottom.y', down);
  const below = (name: string, [x, width]: [number, number]): Button => ({ name, rect: { x, y, width, height } });
  return [
    ...column(sides[0], span('strips.left', across)),
    ...column(sides[1], span('strips.right', across)),
    below(POWER, span('bottom.power', across)),
    below(SELECT, span('bottom.select', across)),
    below(MENU, span('bottom.menu', across)),
  ];
}

export function stripsOf(control: Fields, placement: Fields, size: Size): Map<string, Rect> {
  const buttons = buttonsOf(control, placement, size);
  const sides = { left: namesOn(control, 'left'), right: namesOn(control, 'right'), bottom: [POWER, SELECT, MENU] };
  const strips = new Map<string, Rect>();
  for (const [side, names] of Object.entries(sides)) {
    const bounds = boundsOf(buttons.flatMap(({ name, rect }) => (names.includes(name) ? rect : [])));
    if (bounds) strips.set(side, bounds);
  }
  return strips;
}
