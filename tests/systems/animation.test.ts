import { transformed } from '$lib/model/affine';
import { objectText } from '$lib/project/test-designer';
import { describe, expect, it } from 'vitest';
import { rig, type Written } from './rig';

const ARM: Written = {
  ...{ kind: 'animation', 'bind.target': "A == 'ON'", duration_s: 2 },
  ...{ 'parts.boom.origin': [100, 100], 'parts.boom.angle_deg': 90, 'parts.boom.span': [0, 0.5] },
  ...{
    'parts.tip.type': 'translate',
    'parts.tip.by': [0, -20],
    'parts.tip.span': [0.5, 1],
    'parts.tip.parent': 'boom',
  },
};
const riding = (part?: string, animation = 'Arm') =>
  `${objectText('Dish')}animation = "${animation}"\n${part ? `animation_part = "${part}"\n` : ''}`;

/** Where the point 50 px above the hinge has gone. */
function spot({ run, id }: ReturnType<typeof rig>) {
  run.takeChanged();
  const { x, y } = transformed(run.motions.moved.get(id('Main/Dish')) ?? [1, 0, 0, 1, 0, 0], { x: 100, y: 50 });
  return [x, y].map((value) => Number(value.toFixed(2)));
}

it('parts move within their spans, a child rides on its parent, and all go back', () => {
  const bench = rig({ Arm: ARM }, {}, riding('tip'));
  expect(bench.problems()).toEqual([]);
  bench.set('A');
  expect([0.5, 0.5, 0.5, 9].map((seconds) => (bench.wait(seconds), spot(bench)))).toEqual([
    [135.36, 64.64],
    [150, 100],
    [160, 100],
    [170, 100],
  ]);
  bench.wait();
  expect(bench.run.takeChanged()).toEqual([]);
  bench.set('A', 'OFF');
  expect([bench.until('Arm.at_start'), spot(bench), bench.run.motions.moved.size]).toEqual([2, [100, 50], 0]);
});

it('scales about an origin, and folds out of the panel about another axis', () => {
  const ended = (part: Written) =>
    spot(rig({ Arm: { kind: 'animation', start_state: 1, 'parts.p.origin': [100, 100], ...part } }, {}, riding()));
  expect(ended({ 'parts.p.type': 'scale', 'parts.p.factor': [1, 2] })).toEqual([100, 0]);
  expect(ended({ 'parts.p.axis': [1, 0, 0], 'parts.p.angle_deg': 60 })).toEqual([100, 75]);
});

it('a loop goes round while it runs, and stops where it is', () => {
  const { set, wait, number } = rig({ Fan: { kind: 'animation', mode: 'loop', 'bind.run': "A == 'OFF'" } });
  wait(2.5);
  set('A');
  wait(1);
  expect(number('Fan.state')).toBeCloseTo(0.25, 9);
});

describe('tracking', () => {
  const DISH = {
    kind: 'animation',
    mode: 'track',
    duration_s: 4,
    'bind.x': "A == 'ON' ? 1 : -1",
    'parts.p.origin': [100, 100],
  };

  it('turns the short way where it can go all round', () => {
    const bench = rig({ Arm: { ...DISH, 'parts.p.angle_deg': 360 } }, {}, riding());
    bench.wait();
    expect([bench.until('!Arm.moving'), spot(bench)]).toEqual([1, [50, 100]]);
  });

  it('stops at its limit, and allows for what carries it', () => {
    const limited = rig({ Arm: { ...DISH, 'parts.p.angle_deg': 60 } }, {}, riding());
    limited.set('A');
    limited.wait(9);
    expect(spot(limited)).toEqual([143.3, 75]);
    const carried = rig(
      {
        Boom: { ...ARM, start_state: 1, 'bind.target': 'true' },
        Arm: { ...DISH, 'parts.p.angle_deg': 360, 'parts.p.parent': 'boom', 'parts.p.parent_animation': 'Boom' },
      },
      {},
      riding(),
    );
    carried.wait(9);
    expect(spot(carried)).toEqual([50, 100]);
  });
});

it('the lower antenna deploys only after the upper, which folds only after the lower', () => {
  const needs = (animation: string, direction: string, state: number) => ({
    'needs.n.animation': animation,
    'needs.n.direction': direction,
    'needs.n.state': state,
  });
  const { set, wait, until, read } = rig({
    Upper: { kind: 'animation', 'bind.target': "A == 'ON'", ...needs('Lower', 'back', 0) },
    Lower: { kind: 'animation', 'bind.target': "B == 'ON'", ...needs('Upper', 'forward', 1) },
  });
  set('B');
  wait(5);
  expect([read('Lower.state'), read('Lower.blocked')]).toEqual([0, true]);
  set('A');
  expect([until('Upper.at_end'), read('Lower.state'), until('Lower.at_end')]).toEqual([2, 0, 2]);
  set('A', 'OFF');
  wait(5);
  expect([read('Upper.state'), read('Upper.blocked')]).toEqual([1, true]);
  set('B', 'OFF');
  expect([until('Lower.at_start'), read('Upper.state'), until('Upper.at_start')]).toEqual([2, 1, 2]);
});

it.each<[Written, string]>([
  [{ 'parts.boom.axis': [0, 0, 0] }, 'parts.boom.axis: System "Arm" has an axis for "boom" that is no direction.'],
  [{ 'parts.boom.axis': [0, 1] }, 'parts.boom.axis'],
  [{ 'parts.tip.span': [0.8, 0.2] }, 'parts.tip.span'],
  [{ 'parts.tip.span': [0, 2] }, 'parts.tip.span'],
  [{ 'parts.tip.by': [1] }, 'parts.tip.by'],
  [
    { 'parts.tip.parent': 'bom' },
    'parts.tip.parent: System "Arm" has "tip" ride on "bom", which does not exist. Did you mean "boom"?',
  ],
  [{ 'parts.tip.parent': 'tip' }, 'parts.tip.parent: System "Arm" has "tip" ride on itself'],
  [{ 'parts.tip.type': 'scale' }, 'parts.tip.type: System "Arm" does not say how far "tip" is to scale.'],
  [{ mode: 'track', facing: [0, 0, 1] }, 'facing'],
])('%j is a located error, and the object stays', (change, message) => {
  const bench = rig({ Arm: { ...ARM, start_state: 1, ...change } }, {}, riding('tip'));
  expect(bench.problems()).toEqual([expect.stringContaining(`bad-animation at ${message}`)]);
  expect([spot(bench), bench.read('Arm.state')]).toEqual([[100, 50], undefined]);
});

it('finds a circle of parents across animations, and a part that an object lacks', () => {
  const on = (animation: string) => ({
    kind: 'animation',
    'parts.p.angle_deg': 9,
    'parts.p.parent': 'p',
    'parts.p.parent_animation': animation,
  });
  expect(rig({ One: on('Two'), Two: on('Three'), Three: on('One') }).problems()).toHaveLength(3);
  expect(rig({ Arm: ARM }, {}, riding()).problems()).toEqual([
    expect.stringContaining('does not say which part of Arm'),
  ]);
  expect(rig({ Arm: ARM }, {}, riding('top')).problems()).toEqual([expect.stringContaining('Did you mean "tip"?')]);
});
