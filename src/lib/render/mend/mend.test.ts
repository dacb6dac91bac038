import { crop, rectOfPatch } from '$lib/formats/image/compose';
import { describe, expect, it } from 'vitest';
import {
  barePanel,
  BREAKERS,
  filled,
  paintedBreaker,
  withPatches,
  word,
  worstDifference,
} from '../../../../tests/support/painted-panel';
import { lift } from './lift';
import { proposeRegion, styleOf } from './propose';
import { survey } from './survey';
import { typeset } from './typeset';

const [left, middle, right] = BREAKERS;
const without = withPatches(barePanel(), ...paintedBreaker(left), ...paintedBreaker(right));
const panel = withPatches(without, ...paintedBreaker(middle));

function surveyed(image = panel, crowded = middle) {
  const found = survey(image, middle, [left, right], crowded);
  if (!found) throw new Error('The breaker is off the panel.');
  return found;
}

describe('a painted breaker', () => {
  const found = surveyed();
  const region = proposeRegion(found);

  it('is framed with its own lettering, and not its group’s heading or its neighbours’', () => {
    expect(region).toEqual({ x: 92, y: 29, width: 37, height: 54 });
    expect(styleOf(found)).toEqual({ capHeightPx: 7, color: '#ffffff', pitchPx: 11, gapPx: 11 });
  });

  it('is covered as if it had never been painted, seam and dither included', () => {
    expect(worstDifference(withPatches(panel, lift(found, region).cover), without)).toBeLessThanOrEqual(1);
  });

  it('is carried to another shade without any of the old one', () => {
    const green = filled({ x: 0, y: 0, width: 256, height: 128 }, [20, 90, 20]).image;
    const { paint, twin } = lift(found, region);
    const [carried, repainted] = [withPatches(green, paint), withPatches(green, ...paintedBreaker(middle))];
    // The outermost pixels of the ring count as a soft edge, so they alone take on a little of the new shade.
    const [ring, inside] = [
      { x: 99, y: 61, width: 22, height: 18 },
      { x: 100, y: 62, width: 20, height: 16 },
    ];
    const [aside, within] = [filled(ring, [0, 0, 0]), (image: typeof green) => crop(image, inside)];
    expect(worstDifference(withPatches(carried, aside), withPatches(repainted, aside))).toBe(0);
    expect(worstDifference(within(carried), within(repainted))).toBe(0);
    expect(worstDifference(carried, repainted)).toBeLessThan(30);
    expect(twin && rectOfPatch(twin)).toEqual(ring);
  });

  it('keeps a word or a line that crosses the frame, unless told to cut', () => {
    const wide = { x: 85, y: 15, width: 70, height: 70 };
    const [rule, neighbour] = [
      { x: 130, y: 21, width: 20, height: 1 },
      { x: 150, y: 31, width: 40, height: 7 },
    ];
    for (const part of [rule, neighbour]) {
      const change = (cuts: boolean) =>
        worstDifference(
          crop(withPatches(panel, lift(found, { ...wide, width: 75 }, cuts).cover), part),
          crop(panel, part),
        );
      expect([change(false), change(true) > 100]).toEqual([0, true]);
    }
  });

  it('loses a guard that outweighs the panel around it, once the frame is cut around that', () => {
    const guard = { x: 64, y: 57, width: 92, height: 30 };
    const guarded = withPatches(without, filled(guard, [240, 180, 0]));
    const { cover } = lift(surveyed(guarded, guard), guard, true);
    expect(worstDifference(withPatches(guarded, cover), without)).toBeLessThanOrEqual(6);
  });

  it('is not looked for off the background', () => {
    expect(survey(panel, { ...middle, x: 300 }, [])).toBeUndefined();
  });
});

it('sets typed lines around a control, in the colour asked for', () => {
  const line = withPatches(filled({ x: 0, y: 0, width: 40, height: 17 }, [0, 0, 0, 0]).image, ...word(20, 5, 3));
  const style = { capHeightPx: 7, color: '#102030', pitchPx: 11, gapPx: 4 };
  const corners = (side: 'above' | 'right') => typeset([line, line], side, middle, style).map(({ x, y }) => [x, y]);
  expect(corners('above')).toEqual([
    [101, 38],
    [101, 49],
  ]);
  expect(corners('right')).toEqual([
    [124, 61],
    [124, 72],
  ]);
  expect([...typeset([line], 'below', middle, style)[0].image.data.slice(0, 4)]).toEqual([16, 32, 48, 255]);
});
