import { describe, expect, it } from 'vitest';
import type { Written } from '../systems/rig';
import { A, block, errorOf, G, point, shape, yard } from './yard';

const radians = (degrees: number) => (degrees * Math.PI) / 180;
const floating = (more: Written): Written => ({ kind: 'base', place: 'Orbit', ...more });

/** What a couple of 2 N m about each axis shows the inertia to be. That is Jolt's answer, and not our own sum's. */
function inertiaByTorque(systems: Record<string, Written>) {
  const axes = [
    { arm: [0, 1, 0], push: [0, 0, 1], signal: 'pitch' },
    { arm: [0, 0, 1], push: [1, 0, 0], signal: 'heading' },
    { arm: [1, 0, 0], push: [0, 1, 0], signal: 'roll' },
  ];
  return axes.map(({ arm, push, signal }) => {
    const jet = (sign: number) => ({
      ...{ kind: 'thruster', body: 'Body', force_n: 1, 'bind.throttle': String(sign) },
      ...{ position_m: arm.map((part) => sign * part), direction: push },
    });
    const { wait, number } = yard({ ...systems, One: jet(1), Other: jet(-1) });
    const angles = [0.5, 0.5].map((seconds) => (wait(seconds), Math.abs(radians(number(`Body.${signal}`)))));
    // The second difference of 0 and these two is the acceleration times 0.5².
    return (2 * 0.25) / ((angles[1] ?? 0) - 2 * (angles[0] ?? 0));
  });
}

function expectInertia(systems: Record<string, Written>, kg: number, moments: number[]) {
  const { number, problems } = yard(systems);
  expect(problems()).toEqual([]);
  expect(errorOf(number('Body.mass'), kg)).toBeLessThan(1e-6);
  const measured = inertiaByTorque(systems);
  for (const [index, wanted] of moments.entries()) {
    expect(errorOf(number(`Body.inertia_${'xyz'[index]}`), wanted)).toBeLessThan(1e-6);
    expect(errorOf(measured[index] ?? 0, wanted)).toBeLessThan(0.01);
  }
}

describe('inertia', () => {
  it('of a box', () => {
    const kg = 500 * 0.4 * 0.6 * 1;
    const moments = [0.6 ** 2 + 1, 0.4 ** 2 + 1, 0.4 ** 2 + 0.6 ** 2].map((sum) => (kg * sum) / 12);
    expectInertia({ Body: floating({ density_kg_m3: 500, ...shape('box', [0.4, 0.6, 1]) }) }, kg, moments);
  });

  it('of a cylinder that lies along x', () => {
    const kg = 1000 * Math.PI * 0.3 ** 2 * 0.8;
    const [along, across] = [(kg * 0.3 ** 2) / 2, (kg * (3 * 0.3 ** 2 + 0.8 ** 2)) / 12];
    const body = floating(shape('cylinder', [0.6, 0.8, 0.6], { orientation_deg: [0, 0, 90] }));
    expectInertia({ Body: body }, kg, [along, across, across]);
  });

  it('of a sphere, and of one that is scaled unevenly', () => {
    expectInertia({ Body: floating({ mass_kg: 50, ...shape('sphere', [1, 1, 1]) }) }, 50, [5, 5, 5]);
    const kg = 1000 * (4 / 3) * Math.PI * 0.2 * 0.3 * 0.5;
    const moments = [0.3 ** 2 + 0.5 ** 2, 0.2 ** 2 + 0.5 ** 2, 0.2 ** 2 + 0.3 ** 2].map((sum) => (kg * sum) / 5);
    expectInertia({ Body: floating(shape('sphere', [0.4, 0.6, 1])) }, kg, moments);
  });

  it('that is given', () => {
    expectInertia({ Body: floating({ mass_kg: 7, inertia_kg_m2: [3, 4, 5], centre_m: [1, 0, 0] }) }, 7, [3, 4, 5]);
  });

  it('of an assembly: a cube with a rod to the right, and a ball on its end', () => {
    const systems = {
      Body: floating({ mass_kg: 60, ...shape('box', [1, 1, 1]), ...point('side', [0.5, 0, 0], [1, 0, 0]) }),
      Rod: {
        ...{ kind: 'link', parent: 'Body', point: 'root', mass_kg: 12, 'parameters.length.value': 2 },
        ...shape('cylinder', [0.2, 'length', 0.2], { offset_m: [0, 'length / 2', 0] }),
        ...{ ...point('root', [0, 0, 0], [0, -1, 0]), ...point('tip', [0, 'length', 0], [0, 1, 0]) },
      },
      Ball: {
        kind: 'link',
        parent: 'Rod',
        mass_kg: 8,
        ...shape('sphere', [0.5, 0.5, 0.5]),
        ...point('pole', [0, 0, 0.25], [0, 0, 1]),
      },
    };
    const centre = (12 * 1.5 + 8 * 2.75) / 80;
    const [cube, ball] = [10, 0.4 * 8 * 0.25 ** 2];
    const shifts = 60 * centre ** 2 + 12 * (1.5 - centre) ** 2 + 8 * (2.75 - centre) ** 2;
    const across = cube + ball + (12 * (3 * 0.1 ** 2 + 2 ** 2)) / 12 + shifts;
    expectInertia(systems, 80, [cube + ball + (12 * 0.1 ** 2) / 2, across, across]);
    expect(yard(systems).number('Body.centre_x')).toBeCloseTo(centre, 9);
  });
});

/** From its downward crossings of `level`, over several swings. */
function periodOf({ wait, number }: ReturnType<typeof yard>, signal: string, level = 0) {
  const crossings = [];
  for (let [step, before] = [1, number(signal)]; crossings.length < 4 && step < 1000; step++) {
    wait();
    const now = number(signal);
    if (before > level && now <= level) crossings.push(0.02 * (step - (level - now) / (before - now)));
    before = now;
  }
  return ((crossings[3] ?? NaN) - (crossings[0] ?? NaN)) / 3;
}

const STAND = block({
  'bind.held': 'true',
  on_ground: false,
  position_m: [0, 5, 0],
  ...point('pin', [0, 0, 0.5], [0, 0, 1]),
});

it.each([
  [G, 5],
  [1.62, 40],
])('a rod swings with its period, in a gravity of %d from %d°', (gravity, degrees) => {
  const rod = {
    ...shape('box', [0.05, 1.2, 0.05], { offset_m: [0, -0.6, 0] }),
    ...point('eye', [0, 0, 0], [0, 0, -1]),
  };
  const bench = yard(
    { Stand: STAND, Rod: { kind: 'joint', parent: 'Stand', start_at: degrees, ...rod } },
    { gravity_m_s2: gravity },
  );
  const small = 2 * Math.PI * Math.sqrt((1.2 ** 2 / 3 + 0.05 ** 2 / 12) / (gravity * 0.6));
  const period = small * (1 + radians(degrees) ** 2 / 16 + (11 * radians(degrees) ** 4) / 3072);
  expect(errorOf(periodOf(bench, 'Rod.angle'), period)).toBeLessThan(0.01);
});

it('a sprung joint has the period of its spring, whether it slides or turns', () => {
  const joint = {
    kind: 'joint',
    parent: 'Stand',
    mass_kg: 10,
    ...shape('sphere', [1, 1, 1]),
    ...point('eye', [0, 0, 0], [0, 0, -1]),
  };
  const slider = yard({
    Stand: STAND,
    Ball: { ...joint, motion: 'slide', stiffness: 90, rest_at: 0.3, start_at: 0.5 },
  });
  expect(errorOf(periodOf(slider, 'Ball.travel', 0.3), (2 * Math.PI) / 3)).toBeLessThan(0.01);
  const turner = yard({ Stand: STAND, Ball: { ...joint, stiffness: radians(16), start_at: 400 } });
  expect(errorOf(periodOf(turner, 'Ball.angle'), (2 * Math.PI) / 4)).toBeLessThan(0.01);
});

describe.each([
  ['its hull', {}],
  ['a contact', { Sole: { kind: 'contact_point', body: 'Block' } }],
])('a block on %s', (_, more) => {
  const onSlope = (degrees: number, heading: number) =>
    yard(
      { Block: block(), ...more },
      { slope_deg: degrees, slope_heading_deg: heading, friction: 0.6, sliding_friction: 0.4 },
    );
  const critical = (Math.atan(0.6) * 180) / Math.PI;

  it.each([0, 45, 200])('slips at the angle of its static friction, on a slope that rises towards %d°', (heading) => {
    const [below, above] = [-0.5, 0.5].map((more) => {
      const { wait, number } = onSlope(critical + more, heading);
      return (wait(2), number('Block.speed'));
    });
    expect(below).toBeLessThan(0.001);
    expect(above).toBeGreaterThan(1);
  });

  it.each([33, 50])('slides with its sliding friction, down %d°', (degrees) => {
    const { wait, number } = onSlope(degrees, 30);
    const [early = 0, late = 0] = [0.5, 1].map((seconds) => (wait(seconds), number('Block.speed')));
    expect(errorOf(late - early, G * (Math.sin(radians(degrees)) - 0.4 * Math.cos(radians(degrees))))).toBeLessThan(
      0.03,
    );
  });
});

it('a frictionless block slides as if nothing held it, and presses with what is left of its weight', () => {
  const { wait, number } = yard(
    { Block: block(), Sole: { kind: 'contact_point', body: 'Block', type: 'frictionless' } },
    { slope_deg: 20 },
  );
  wait(1);
  expect(errorOf(number('Block.speed'), G * Math.sin(radians(20)))).toBeLessThan(0.01);
  expect(errorOf(number('Sole.force'), 10 * G * Math.cos(radians(20)))).toBeLessThan(0.01);
});

it.each([0, 0.05])('a wheel rolls down a slope, with a rolling resistance of %d', (resistance) => {
  const roller = block(shape('cylinder', [0.6, 0.5, 0.6], { orientation_deg: [0, 0, 90] }));
  const tyre = { kind: 'contact_point', body: 'Roller', type: 'wheel', rolling_resistance: resistance };
  const { wait, number, read } = yard({ Roller: roller, Tyre: tyre }, { slope_deg: 10 });
  wait(2);
  const wanted = (2 / 3) * G * (Math.sin(radians(10)) - resistance * Math.cos(radians(10)));
  expect(errorOf(number('Roller.speed') / 2, wanted)).toBeLessThan(0.01);
  expect(read('Tyre.sliding')).toBe(false);
});

it.each([1, 3, 4])('honeycomb takes up a landing at %d m/s, and stays crushed after the lift-off', (speed) => {
  const [kg, plateau, rise] = [1000, 30_000, 0.01];
  const force_table = [rise, 0.6].map((depth) => [depth, plateau]);
  const { wait, number, read, set } = yard({
    Lander: block({ mass_kg: kg, on_ground: false, position_m: [0, 1, 0], velocity_m_s: [0, -speed, 0] }),
    Strut: { kind: 'contact_point', body: 'Lander', position_m: [0, -1, 0], force_table, crushes: true },
    Engine: { kind: 'thruster', body: 'Lander', force_n: 2 * kg * G, 'bind.throttle': A },
  });
  // The work of the honeycomb is the energy of the fall.
  const stroke = (kg * speed * speed + plateau * rise) / 2 / (plateau - kg * G);
  const depths = Array.from({ length: 50 }, () => (wait(), number('Strut.depth')));
  // It can be off by what it covers in a substep and a half: the force is that of the substep’s end.
  expect(Math.abs(Math.max(...depths) - stroke)).toBeLessThan(speed * 0.0075);
  expect(errorOf(number('Strut.depth'), Math.max(...depths))).toBeLessThan(0.05);
  expect(errorOf(number('Strut.force'), kg * G)).toBeLessThan(0.02);
  const crushed = number('Strut.depth');
  set('A', 'ON');
  wait(0.1);
  expect(read('Strut')).toBe('clear');
  wait(0.5);
  expect(errorOf(number('Strut.depth'), crushed)).toBeLessThan(0.02);
});

it.each([
  [1.62, 0.1 * (1620 / 2000)],
  [G, 0.1 + 0.4 * ((9810 - 2000) / 16_000)],
  [20, 0.5],
])('struts come to rest where their table carries the weight, in a gravity of %d', (gravity, stroke) => {
  const table = {
    force_table: [
      [0.1, 2000],
      [0.5, 18_000],
    ],
    damping: 9000,
  };
  const feet = [
    [2, 0],
    [-2, 0],
    [0, 2],
    [0, -2],
  ].map(([x, z], index) => [
    `Strut${index}`,
    { kind: 'contact_point', body: 'Lander', position_m: [x, -1, z], ...table },
  ]);
  const lander = block({ mass_kg: 4000, on_ground: false, position_m: [0, 1.3, 0], ...shape('box', [3, 0.5, 3]) });
  const { wait, number } = yard({ Lander: lander, ...Object.fromEntries(feet) }, { gravity_m_s2: gravity });
  wait(5);
  expect(errorOf(number('Strut0.depth'), stroke)).toBeLessThan(0.02);
  expect(errorOf(1 - number('Lander.y'), stroke)).toBeLessThan(0.02);
  expect(errorOf(number('Strut0.force + Strut1.force + Strut2.force + Strut3.force'), 4000 * gravity)).toBeLessThan(
    0.01,
  );
});

it('a capture keeps momentum and angular momentum, also off the centre and through a sprung probe', () => {
  const ball = (kg: number) => ({ mass_kg: kg, ...shape('sphere', [2, 2, 2]) });
  const bench = yard({
    Ship: floating({ ...ball(3000), velocity_m_s: [0, 0, 0.4], ...point('nose', [0, 0, 1], [0, 0, 1]) }),
    Shaft: {
      ...{
        kind: 'joint',
        parent: 'Ship',
        point: 'root',
        motion: 'slide',
        limits: [-0.3, 0.01],
        stiffness: 9000,
        damping: 9000,
      },
      ...{
        mass_kg: 100,
        inertia_kg_m2: [40, 40, 40],
        ...point('root', [0, 0, 0], [0, 0, -1]),
        ...point('end', [0, 0, 1], [0, 0, 1]),
      },
    },
    Probe: {
      ...{ kind: 'tool', parent: 'Shaft', point: 'root', 'bind.capture': `!(${A})` },
      ...{ ...point('root', [0, 0, 0], [0, 0, -1]), ...point('tip', [0, 0, 0], [0, 0, 1], { type: 'dock' }) },
    },
    Target: {
      ...{ kind: 'payload', place: 'Orbit', ...ball(2000), position_m: [0.5, 0, 3.5], velocity_m_s: [0, 0, -0.1] },
      ...point('drogue', [-0.5, 0, -1], [0, 0, -1], { type: 'dock' }),
    },
  });
  const momenta = () => {
    const sample = () =>
      ['Ship', 'Shaft', 'Target'].map((name) => ['x', 'z'].map((axis) => bench.number(`${name}.${axis}`)));
    const headings = () =>
      ['Ship', 'Ship', 'Target'].map((name) => ((bench.number(`${name}.heading`) + 180) % 360) - 180);
    const [from, turnedFrom] = [sample(), headings()];
    bench.wait(0.1);
    const [to, turnedTo] = [sample(), headings()];
    return [3000, 100, 2000].reduce(
      ({ forward, angular }, kg, index) => {
        const [[x = 0, z = 0] = [], [nextX = 0, nextZ = 0] = []] = [from[index], to[index]];
        const spin = radians((turnedTo[index] ?? 0) - (turnedFrom[index] ?? 0)) / 0.1;
        const orbit = (kg * (z * nextX - x * nextZ)) / 0.1;
        return { forward: forward + (kg * (nextZ - z)) / 0.1, angular: angular + orbit + 0.4 * kg * spin };
      },
      { forward: 0, angular: 0 },
    );
  };
  expect(bench.until('Probe.captured')).toBeCloseTo(0.45 / 0.5, 1);
  for (const action of [() => bench.wait(3), () => bench.set('A')]) {
    action();
    const { forward, angular } = momenta();
    expect(errorOf(forward, 3100 * 0.4 - 2000 * 0.1)).toBeLessThan(0.01);
    expect(errorOf(angular, 2000 * 0.1 * 0.5)).toBeLessThan(0.01);
    expect(bench.number('Target.speed')).toBeGreaterThan(0.15);
  }
  expect(bench.read('Probe')).toBe('free');
});

it('a soft pad gives by the weight on it', () => {
  const pad = {
    kind: 'deformable',
    type: 'pad',
    place: 'Yard',
    on_ground: true,
    size_m: [1, 0.3, 1],
    mass_kg: 10,
    pressure_kpa: 20,
  };
  const lid = block({ mass_kg: 100, on_ground: false, position_m: [0, 0.4, 0], ...shape('box', [1.2, 0.2, 1.2]) });
  const { wait, number } = yard({ Pad: pad, Lid: lid });
  wait(3);
  expect(errorOf((0.4 - number('Lid.y')) / 0.3, (105 * G) / 20_000)).toBeLessThan(0.15);
});
