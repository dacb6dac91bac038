import { describe, expect, it } from 'vitest';
import type { Written } from '../systems/rig';
import { A, block, errorOf, G, point, rover, shape, yard } from './yard';

const STAND = block({
  'bind.held': 'true',
  on_ground: false,
  position_m: [0, 5, 0],
  ...point('pin', [0, 0, 0.5], [1, 0, 0]),
});
/** It points forward, and a turn lowers it. */
const BOOM = {
  ...{ kind: 'joint', parent: 'Stand', point: 'eye', mass_kg: 2 },
  ...shape('box', [0.05, 0.05, 1], { offset_m: [0, 0, 0.5] }),
  ...{ ...point('eye', [0, 0, 0], [-1, 0, 0]), ...point('tip', [0, 0, 1], [0, 0, 1]) },
};

describe('attachment', () => {
  it('puts a module where its two points say: face to face, and the same way up', () => {
    const { number } = yard({
      Stand: { ...STAND, orientation_deg: [0, 90, 0], ...point('pin', [0, 1, 2], [0, 1, 0], { up: [1, 0, 0] }) },
      Post: {
        kind: 'link',
        parent: 'Stand',
        point: 'foot',
        ...point('foot', [0, 0, -1], [0, 0, -1]),
        ...point('arm', [0, 3, 0], [0, 1, 0]),
      },
      End: { kind: 'link', parent: 'Post', ...point('only', [0, 0, 0], [0, 0, 1]) },
    });
    const at = (name: string) => [...'xyz'].map((axis) => Number(number(`${name}.${axis}`).toFixed(6)) + 0);
    expect([at('Post'), at('End')]).toEqual([
      [2, 7, 0],
      [2, 7, -3],
    ]);
  });

  it('mirrors a module with all that is on it, and a joint moves as the mirror image', () => {
    const side = (name: string, mirrored: boolean): Record<string, Written> => ({
      [name]: {
        ...{ kind: 'joint', parent: 'Stand', parent_point: name, point: 'root', mirrored, start_at: 30 },
        ...shape('box', [1, 0.1, 0.2], { offset_m: [0.5, 0, 0.1], orientation_deg: [10, 20, 30] }),
        ...{ ...point('root', [0, 0, 0], [0, 0, -1]), ...point('tip', [1, 0, 0.2], [1, 1, 0]) },
      },
      [`${name}Tip`]: { kind: 'link', parent: name, ...point('root', [0.3, 0.1, 0], [-1, 0, 0]) },
    });
    const stand = { ...STAND, ...point('Right', [1, 0, 0], [0.2, 0, 1]), ...point('Left', [-1, 0, 0], [-0.2, 0, 1]) };
    const { number, wait, problems } = yard({ Stand: stand, ...side('Right', false), ...side('Left', true) });
    expect(problems()).toEqual([]);
    wait(0.4);
    expect(number('Right.angle')).toBeLessThan(0);
    for (const same of [
      'Right.angle - Left.angle',
      'RightTip.x + LeftTip.x',
      'RightTip.y - LeftTip.y',
      'RightTip.z - LeftTip.z',
    ])
      expect(number(same), same).toBeCloseTo(0, 3);
  });

  it('has pitch, heading and roll as a pilot has them', () => {
    const marked = (angles: number[]) =>
      yard({
        Stand: { ...STAND, orientation_deg: angles, ...point('pin', [1, 0, 1], [0, 0, 1]) },
        Mark: { kind: 'link', parent: 'Stand', ...point('only', [0, 0, 0], [0, 0, -1]) },
      }).number;
    expect(marked([30, 0, 0])('Mark.y')).toBeCloseTo(5.5);
    expect(marked([0, 0, 30])('Mark.y')).toBeCloseTo(4.5);
    expect(marked([0, 90, 0])('Mark.z')).toBeCloseTo(-1);
    expect(['pitch', 'heading', 'roll'].map((each) => marked([10, -20, 30])(`Stand.${each}`))).toEqual(
      [10, 340, 30].map((each) => expect.closeTo(each, 6)),
    );
  });
});

describe('a joint', () => {
  it.each([
    [[-20, 40], 40],
    [[200, 250], 200],
  ])('stops at its limits of %j', (limits, end) => {
    const { wait, number, read } = yard({ Stand: STAND, Boom: { ...BOOM, limits, start_at: end === 40 ? 0 : 230 } });
    expect(read('Boom.at_limit')).toBe(false);
    wait(2);
    expect([number('Boom.angle'), read('Boom.at_limit')]).toEqual([expect.closeTo(end, 0), true]);
  });

  const winch = (motor: Written) =>
    yard(
      {
        ...{ Stand: STAND, Boom: BOOM, Bus: { kind: 'bus' } },
        Feed: { kind: 'breaker', from: 'Power', to: 'Bus', control: 'Fuse' },
        Motor: { kind: 'motor', joint: 'Boom', from: 'Bus', top_speed: 20, strength: 20, 'bind.drive': '-1', ...motor },
      },
      {},
      { Fuse: { kind: 'breaker', default: 'IN', rating_amps: 5 } },
    );

  it('is driven with the watts of its work and its loss, and stops with its breaker', () => {
    const { wait, number, set } = winch({});
    wait(1.5);
    const torque = G * Math.cos((number('Boom.angle') * Math.PI) / 180);
    expect(errorOf(number('Boom.rate'), -20)).toBeLessThan(0.003);
    expect(errorOf(number('Power.amps * 28'), (torque * 20 * Math.PI) / 180 + 50 * (torque / 20) ** 2)).toBeLessThan(
      0.02,
    );
    set('Fuse', 'OUT');
    wait(0.1);
    const stopped = number('Boom.angle');
    wait(3);
    expect([number('Boom.angle'), number('Motor.amps')]).toEqual([expect.closeTo(stopped, 2), expect.closeTo(0)]);
  });

  it('falls without power if its motor freewheels', () => {
    const { wait, number, set } = winch({ freewheels: true });
    set('Fuse', 'OUT');
    wait(0.5);
    expect(number('Boom.angle')).toBeGreaterThan(60);
  });

  it('goes to a target without passing it', () => {
    const { wait, number } = winch({ 'bind.target': '-45', top_speed: 90 });
    const angles = Array.from({ length: 100 }, () => (wait(), number('Boom.angle')));
    expect(Math.min(...angles)).toBeGreaterThan(-45.1);
    expect(angles.at(-1)).toBeCloseTo(-45, 1);
  });

  it('stalls its motor under too great a load, or when that has seized, which trips the breaker', () => {
    const [weak, seized] = [winch({ strength: 5, stall_watts: 300 }), winch({ stall_watts: 300 })];
    seized.fail('Motor', 'seized');
    for (const { until } of [weak, seized])
      expect([until('Motor.stalled'), until("Fuse == 'OUT'")].every((seconds) => seconds < 5)).toBe(true);
    expect(seized.number('Boom.angle')).toBeCloseTo(0, 1);
  });
});

describe('a contact', () => {
  const falling = block({ on_ground: false, position_m: [0, 3, 0] });

  it('that only detects touches at its tolerance, does not push, and feels for as long as it is in the ground', () => {
    const probe = { kind: 'contact_point', type: 'detect', body: 'Block', position_m: [0, -1.7, 0], tolerance_m: 0.3 };
    const { until, number, wait, read } = yard({ Block: falling, Probe: probe });
    expect(until('Probe.touching')).toBeCloseTo(Math.sqrt((2 * 1.6) / G), 1);
    wait(2);
    expect([number('Block.y'), number('Probe.depth'), number('Probe.force'), read('Probe')]).toEqual([
      expect.closeTo(0.1),
      expect.closeTo(1.6),
      0,
      'touching',
    ]);
    expect([read('Block.touching'), number('Block.strikes')]).toEqual([true, 1]);
  });

  it('sinks in by its tolerance, and keeps the hull that it stands for from striking', () => {
    const { wait, number } = yard({
      Block: falling,
      Sole: { kind: 'contact_point', body: 'Block', tolerance_m: 0.04 },
    });
    wait(2);
    expect(['Sole.depth', 'Block.y', 'Block.strikes'].map(number)).toEqual([
      expect.closeTo(0.04),
      expect.closeTo(0.06),
      0,
    ]);
  });

  it('with a table in two stages rests on its step, at an altitude of 0', () => {
    const table = [
      [0, 10],
      [0.1, 10],
      [0.1, 60],
      [0.3, 60],
    ];
    const { wait, number } = yard({
      Block: block(shape('box', [0.6, 0.8, 0.6])),
      Sole: { kind: 'contact_point', body: 'Block', force_table: table, damping: 80 },
    });
    wait(2);
    expect([number('Sole.depth'), number('Block.altitude')]).toEqual([expect.closeTo(0.1), 0]);
  });

  it.each(['box', 'sphere'])('does not let a %s sink past its centre, however soft its table', (type) => {
    const sole = { kind: 'contact_point', body: 'Block', force_table: [[1, 1]] };
    const { wait, number } = yard({ Block: block(shape(type, [0.4, 0.4, 0.4])), Sole: sole });
    wait(1);
    expect(number('Block.y')).toBeCloseTo(0.02);
  });

  it('sends an event when it is made, and when it is broken', () => {
    const { wait, set, timeline } = yard({
      Block: falling,
      Sole: { kind: 'contact_point', body: 'Block', 'send.change.channel': 'gear' },
      Jet: { kind: 'thruster', body: 'Block', force_n: 200, 'bind.throttle': A },
    });
    wait(2);
    set('A');
    wait(1);
    expect(timeline.log.map(({ channel, text }) => `${channel} ${text}`)).toEqual(['gear touching', 'gear clear']);
  });

  it('bears on another body, and on a rock between its touchdown points', () => {
    const below = { ...block(shape('sphere', [0.3, 0.3, 0.3])), kind: 'payload', 'bind.held': 'true' };
    const { wait, number } = yard({
      Block: { ...falling, position_m: [0, 0.5, 0] },
      Ball: below,
      Sole: { kind: 'contact_point', body: 'Block' },
    });
    wait(0.5);
    expect([number('Block.y'), number('Sole.force')]).toEqual([expect.closeTo(0.4), expect.closeTo(10 * G, 0)]);
  });
});

describe('a tool', () => {
  const crane = (tool: Written = {}, ring: Written = {}) =>
    yard({
      Stand: { ...STAND, position_m: [0, 0.1, -1.5] },
      Boom: BOOM,
      Motor: {
        kind: 'motor',
        joint: 'Boom',
        from: 'Power',
        top_speed: 60,
        strength: 100,
        'bind.target': "B == 'ON' ? -90 : 0",
      },
      Hand: {
        ...{ kind: 'tool', parent: 'Boom', point: 'wrist', 'bind.capture': A, ...tool },
        ...{ ...point('wrist', [0, 0, 0], [0, 0, -1]), ...point('grip', [0, 0, 0.1], [0, 0, 1], { type: 'ring' }) },
      },
      Crate: {
        ...block({ mass_kg: 3, position_m: [0, 0, 0.22], ...shape('box', [0.2, 0.2, 0.2]) }),
        ...{ kind: 'payload', ...point('ring', [0, 0, -0.1], [0, 0, -1], { type: 'ring', ...ring }) },
      },
    });

  it('captures, carries and releases', () => {
    const { set, wait, read, number } = crane();
    wait();
    expect([read('Hand.in_reach'), read('Hand'), number('Hand.range')]).toEqual([true, 'free', expect.closeTo(0.02)]);
    for (const name of ['A', 'B']) set(name);
    wait(3);
    expect([read('Crate.carried'), number('Crate.y'), number('Crate.pitch')]).toEqual([
      true,
      expect.closeTo(1.32, 1),
      expect.closeTo(90, 0),
    ]);
    set('B', 'OFF');
    wait(1);
    set('A', 'OFF');
    wait(2);
    expect([read('Crate.carried'), number('Crate.altitude')]).toEqual([false, expect.closeTo(0)]);
  });

  it.each([
    [{ tolerance_m: 0.01 }, {}, 'is 0.02 m away from Crate, and takes 0.01 m at most'],
    [{}, { direction: [1, 0, -1] }, 'is 45 ° askew to Crate, and takes 10 ° at most'],
    [{}, { type: 'hook' }, 'has no free connector of its type in its place'],
  ])('does not capture beyond its tolerances, and says why: %j %j', (tool, ring, remark) => {
    const { set, wait, read, run, id } = crane(tool, ring);
    set('A');
    wait();
    expect([read('Hand.captured'), run.partOf(id('system:Hand'))?.behaviour.remark?.()]).toEqual([false, remark]);
  });

  it('holds on when it is jammed', () => {
    const { set, wait, fail, read } = crane();
    set('A');
    wait();
    fail('Hand', 'jammed');
    set('A', 'OFF');
    wait();
    expect(read('Hand.captured')).toBe(true);
  });
});

describe('a deformable', () => {
  const BAG = {
    kind: 'deformable',
    place: 'Yard',
    size_m: [1.2, 1.2, 1.2],
    mass_kg: 30,
    pressure_kpa: 3,
    position_m: [0, 2, 0],
  };

  it('hangs while it is held, falls freely, and is compressed where it lands', () => {
    const { wait, set, until, number } = yard({ Bag: { ...BAG, 'bind.held': `!(${A})` } });
    wait(0.2);
    expect(number('Bag.y')).toBeCloseTo(2, 5);
    set('A');
    expect(until('Bag.touching')).toBeCloseTo(Math.sqrt((2 * 1.4) / G), 1);
    const seen = Array.from({ length: 10 }, () => (wait(), [number('Bag.compression'), number('Bag.pressure')]));
    expect(Math.max(...seen.map(([compression = 0]) => compression))).toBeGreaterThan(15);
    expect(Math.max(...seen.map(([, pressure = 0]) => pressure))).toBeGreaterThan(3.1);
    expect(number('Bag.climb')).toBeGreaterThan(0);
  });

  it.each([
    [0.6, false],
    [0.2, true],
  ])('with a friction of %d, slides down 20°: %s', (friction, slides) => {
    const pad = { ...BAG, type: 'pad', size_m: [1, 0.2, 1], on_ground: true, friction };
    const { wait, number } = yard({ Pad: pad }, { slope_deg: 20 });
    wait(1);
    const wanted = slides ? G * (Math.sin(Math.PI / 9) - friction * Math.cos(Math.PI / 9)) : 0;
    expect(Math.abs(number('Pad.speed') - wanted)).toBeLessThan(0.1);
  });

  it('shares its momentum with a rigid body that it hits', () => {
    const { wait, number, until } = yard({
      Bag: { ...BAG, place: 'Orbit', position_m: [0, -1, 0], velocity_m_s: [0, 1, 0] },
      Wall: block({ place: 'Orbit', on_ground: false, mass_kg: 60, ...shape('box', [2, 0.2, 2]) }),
    });
    expect(until('Wall.touching && Bag.touching')).toBeLessThan(0.4);
    wait(1);
    expect(number('Wall.climb')).toBeGreaterThan(0.33);
    expect(errorOf(number('30 * Bag.climb + 60 * Wall.climb'), 30)).toBeLessThan(0.01);
  });
});

it.each([
  ['sphere', [0.005, 0.01, 0.005]],
  ['sphere', [0.4, 0.2, 0.6]],
  ['cylinder', [0.01, 0.2, 30]],
])('rests a %s of %j on the ground, and knows whose it is', (type, size) => {
  const { wait, number, read } = yard({ Odd: block(shape(type, size)) });
  wait(0.1);
  expect([number('Odd.y'), read('Odd.touching')]).toEqual([expect.closeTo((size[1] ?? 0) / 2), true]);
});

it('tells which of the modules of one body touches', () => {
  const heights = [0, 0.1, -0.3, 0.2, 0.1, 0];
  const legs = heights.map((_, index) => [
    `Leg${index}`,
    {
      kind: 'link',
      parent: 'Hub',
      parent_point: `p${index}`,
      ...shape('box', [0.1, 0.1, 0.1]),
      ...point('p', [0, 0, 0], [0, 0, -1]),
    },
  ]);
  const hub = block(Object.assign({}, ...heights.map((y, index) => point(`p${index}`, [3 - index, y, 0], [0, 0, 1]))));
  const { wait, read } = yard({ Hub: hub, ...Object.fromEntries(legs) });
  wait();
  expect(heights.map((_, index) => read(`Leg${index}.touching`))).toEqual(heights.map((y) => y < 0));
  expect([read('Hub.touching'), read('Hub.aground')]).toEqual([false, true]);
});

it.each([{}, { Sole: { kind: 'contact_point', body: 'Block' } }])(
  'lets nothing crash through the ground: %j',
  (more) => {
    const { wait, number } = yard({
      Block: block({ on_ground: false, position_m: [1, 7.3, 2], velocity_m_s: [0, -200, 0] }),
      ...more,
    });
    wait(0.1);
    expect(number('Block.y')).toBeGreaterThan(0.05);
  },
);

it('keeps what is in different places apart', () => {
  const { wait, number } = yard({
    Resting: block(),
    Floating: block({ place: 'Orbit', on_ground: false, velocity_m_s: [0, -1, 0] }),
  });
  wait(1);
  expect([number('Resting.y'), number('Floating.y')]).toEqual([expect.closeTo(0.1), expect.closeTo(-1, 4)]);
});

it('has a rover with mirrored wheels drive straight at the speed of its motors', () => {
  const { wait, set, number } = yard(rover());
  set('A');
  wait(3);
  expect(errorOf(number('Chassis.forward_speed'), ((120 * Math.PI) / 180) * 0.25)).toBeLessThan(0.01);
  expect(number('Chassis.x')).toBeCloseTo(0, 2);
  // On level ground nothing is to be done, so any load is that of one motor against another.
  expect(
    number('max(FrontLeftMotor.load, FrontRightMotor.load, RearLeftMotor.load, RearRightMotor.load)'),
  ).toBeLessThan(0.5);
});
