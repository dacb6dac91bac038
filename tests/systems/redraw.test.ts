import { describe, expect, it } from 'vitest';
import { rig, type Written } from './rig';

/** An instrument from 0 to 100 that reads a knob. Each of `placements` is the further keys of one. */
function instrument(kind: string, placements = [''], more: Written = {}) {
  const areas = placements.map(
    (keys, index) =>
      `[[panels.areas]]\nname = "Face${index}"\ncontrol = "Meter"\npos2d.x = ${60 * index}\npos2d.y = 0\nwidth = 50\nheight = 50\n${keys}\n`,
  );
  const controls = { Knob: { kind: 'knob' }, Meter: { kind, 'bind.value': 'Knob', ...more } };
  const bench = rig({}, controls, areas.join(''));
  const isDrawn = () => (bench.wait(), bench.run.takeChanged().includes(bench.id('control:Meter')));
  expect(bench.problems()).toEqual([]);
  isDrawn();
  return { ...bench, isDrawn, isDrawnAt: (value: number) => (bench.set('Knob', value), isDrawn()) };
}

describe.each([
  ['gauge', 0.05],
  ['linear_gauge', 0.05],
  ['curved_gauge', 0.05],
  ['bar', 0.05],
  ['tape_gauge', 0.005],
])('a %s', (kind, step) => {
  it(`is drawn once for each ${step} that it creeps`, () => {
    const { isDrawnAt } = instrument(kind);
    const drawn = Array.from({ length: 50 }, (_, index) => isDrawnAt((index * step) / 10));
    expect(drawn.filter(Boolean)).toHaveLength(5);
  });

  it.each(['bind.value', 'bind.powered'])('at rest is drawn when %s breaks, and when it recovers', (key) => {
    const { isDrawn, set } = instrument(kind, [''], {
      [key]: key === 'bind.value' ? '0 / (1 - A.state)' : '30 / (1 - A.state)',
    });
    expect(isDrawn()).toBe(false);
    set('A', 'ON');
    expect([isDrawn(), isDrawn()]).toEqual([true, false]);
    set('A', 'OFF');
    expect([isDrawn(), isDrawn()]).toEqual([true, false]);
  });
});

it('a needle that is pegged is not drawn for a reading beyond its scale', () => {
  const { isDrawnAt } = instrument('gauge', [''], { max: 10 });
  expect([20, 30, 5].map(isDrawnAt)).toEqual([true, false, true]);
});

it('a small change is drawn if the calibration of any placement spreads it out', () => {
  const { isDrawnAt } = instrument('gauge', ['', 'calibration = [[0, -135], [0.1, 0], [100, 135]]']);
  expect([0.001, 0.002, 60, 60.001].map(isDrawnAt)).toEqual([true, true, true, false]);
});

it('a bar is drawn when only its figures change', () => {
  const { isDrawnAt } = instrument('bar', ['format = "0.000"']);
  expect([0.001, 0.0011, 0.002].map(isDrawnAt)).toEqual([true, false, true]);
});
