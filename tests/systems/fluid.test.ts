import { describe, expect, it } from 'vitest';
import { Dice } from '../property/dice';
import { rig, type Written } from './rig';

const SEED = Number(process.env.PROPERTY_SEED ?? 1969);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);

const areaOf = (boreMm: number) => (Math.PI * (boreMm / 1000) ** 2) / 4;
const expectWithinOnePercent = (seen: number, wanted: number) => expect(Math.abs(seen / wanted - 1)).toBeLessThan(0.01);

describe('closed forms', () => {
  it.each([
    ['helium', 2077.1, 5 / 3],
    ['nitrogen', 296.8, 1.4],
  ])('a bottle of %s blows down through a choked orifice exponentially', (gas, constant, gamma) => {
    const { number, wait } = rig({
      Bottle: { kind: 'gas_tank', gas, volume_l: 50, pressure_kpa: 20000 },
      Vent: { kind: 'valve', from: 'Bottle', to: 'Space', bore_mm: 3 },
      Space: { kind: 'ambient' },
    });
    const sound = Math.sqrt(gamma * constant * 293.15);
    const tau = 0.05 / (areaOf(3) * sound * (2 / (gamma + 1)) ** ((gamma + 1) / (2 * (gamma - 1))));
    for (let seconds = 5; seconds <= 30; seconds += 5) {
      wait(5);
      expectWithinOnePercent(number('Bottle.pressure'), 20000 * Math.exp(-seconds / tau));
    }
  });

  it('a liquid is pushed out by its expanding cushion', () => {
    const { number, wait } = rig({
      Tank: { kind: 'liquid_tank', volume_l: 100, fill_percent: 80, pressure_kpa: 2000 },
      Drain: { kind: 'valve', from: 'Tank', to: 'Space', bore_mm: 5 },
      Space: { kind: 'ambient' },
    });
    // With p·V fixed and dV/dt = A·√(2p/ρ), the power 3/2 of the cushion grows evenly.
    const growth = 1.5 * areaOf(5) * Math.sqrt((2 * 2e6 * 0.02) / 998);
    for (let seconds = 20; seconds <= 80; seconds += 20) {
      wait(20);
      const cushion = (0.02 ** 1.5 + growth * seconds) ** (2 / 3);
      expectWithinOnePercent(number('Tank.pressure'), (2000 * 0.02) / cushion);
      expectWithinOnePercent(number('Tank.level'), 100 - 1000 * cushion);
    }
    wait(60);
    expect(number('Tank.mass')).toBeCloseTo(0, 6);
    expect(number('Space.mass')).toBeCloseTo(79.84, 6);
  });

  const HEATED: Record<string, Written> = {
    Supply: { kind: 'supply', resistance_ohms: 0.0001 },
    Bottle: { kind: 'gas_tank', volume_l: 10, pressure_kpa: 1000, heat_capacity_j_k: 200, heat_loss_w_k: 4 },
    Heater: { kind: 'heater', from: 'Supply', heats: 'Bottle', watts: 200 },
  };

  it('a heated bottle nears its balance exponentially, and its pressure follows', () => {
    const { number, wait } = rig(HEATED);
    for (let seconds = 20; seconds <= 120; seconds += 20) {
      wait(20);
      const rise = (200 / 4) * (1 - Math.exp((-4 * seconds) / 200));
      expectWithinOnePercent(number('Bottle.temperature') - 20, rise);
      expectWithinOnePercent(number('Bottle.pressure') - 1000, (1000 * rise) / 293.15);
    }
  });

  it('a thermostat cycles between its two temperatures', () => {
    const { until, number } = rig({ ...HEATED, Heater: { ...HEATED.Heater, on_below_c: 30, off_above_c: 40 } });
    expectWithinOnePercent(until('!Heater.powered'), 50 * Math.log(50 / 30));
    expectWithinOnePercent(until('Heater.powered'), 50 * Math.log(2));
    expect(number('Bottle.temperature')).toBeCloseTo(30, 1);
  });
});

describe('a pressure-fed line', () => {
  const LINE: Record<string, Written> = {
    Bottle: { kind: 'gas_tank', volume_l: 50, pressure_kpa: 20000 },
    Regulator: { kind: 'regulator', from: 'Bottle', to: 'Header', set_kpa: 1500, bore_mm: 2 },
    Header: { kind: 'manifold' },
    Check: { kind: 'check_valve', from: 'Header', to: 'Tank', crack_kpa: 20 },
    Tank: { kind: 'liquid_tank', volume_l: 200, pressure_kpa: 300 },
    Relief: { kind: 'relief_valve', from: 'Tank', to: 'Space', set_kpa: 2000, bore_mm: 10 },
    Main: { kind: 'valve', from: 'Tank', to: 'Injector', 'bind.open': "A == 'ON'", travel_s: 0.5, bore_mm: 8 },
    Injector: { kind: 'manifold', liquid: 'water' },
    Holes: { kind: 'valve', from: 'Injector', to: 'Space', bore_mm: 4 },
    Space: { kind: 'ambient' },
  };

  it('fills to the regulator’s setting without overshoot, and holds it under flow', () => {
    const { number, wait, set, until, problems } = rig(LINE);
    expect(problems()).toEqual([]);
    for (let step = 0; step < 500; step++) {
      wait();
      expect(number('Header.pressure')).toBeLessThan(1500.01);
    }
    expect(number('Tank.pressure')).toBeCloseTo(1480, 0);
    set('A');
    expect(until('Main.open')).toBe(0.5);
    wait(5);
    expect(number('Tank.pressure')).toBeGreaterThan(1460);
    const together = 1 / Math.hypot(1 / areaOf(8), 1 / areaOf(4));
    expectWithinOnePercent(number('Holes.flow'), together * Math.sqrt(2 * 998 * 1000 * number('Tank.pressure')));
  });

  it('is saved by the relief valve when the regulator fails, and the check valve holds when the bottle is empty', () => {
    const { number, wait, fail } = rig(LINE);
    fail('Regulator', 'open');
    let highest = 0;
    for (let step = 0; step < 1000; step++) {
      wait();
      highest = Math.max(highest, number('Tank.pressure'));
    }
    expect([highest > 2000, highest < 2040]).toEqual([true, true]);
    fail('Bottle', 'leak');
    wait(150);
    expect(number('Bottle.pressure')).toBeLessThan(500);
    expect(number('Tank.pressure')).toBeCloseTo(2000, 0);
  });

  it.each<[Record<string, Written>, string]>([
    [
      { Main: { ...LINE.Main, to: 'Header', carries: 'liquid' } },
      'bad-value at to: System "Main" carries liquid, and Header holds none.',
    ],
    [{ Holes: { ...LINE.Holes, to: 'Bottle' } }, 'System "Holes" carries gas, and Injector holds none.'],
    [{ Bottle: { ...LINE.Bottle, gas: 'oxygen' } }, 'joins oxygen in Bottle to helium in Header'],
    [
      { Holes: { ...LINE.Holes, to: 'Main' } },
      'a valve, which it cannot be wired to. Name a tank, a manifold or the ambient.',
    ],
  ])('refuses %j', (change, message) => {
    const { problems, wait } = rig({ ...LINE, ...change });
    wait();
    expect(problems()).toEqual([expect.stringContaining(message)]);
  });
});

it('a pump follows its curve, runs down with its supply, and starves behind a shut valve', () => {
  const { number, wait, set, until } = rig({
    Supply: { kind: 'supply', 'bind.on': "A == 'OFF'" },
    Sump: { kind: 'liquid_tank', volume_l: 100, fill_percent: 50, pressure_kpa: 150 },
    Suction: { kind: 'valve', from: 'Sump', to: 'Inlet', bore_mm: 30, 'bind.open': "B == 'OFF'" },
    Inlet: { kind: 'manifold', liquid: 'water' },
    Pump: {
      kind: 'pump',
      from: 'Inlet',
      to: 'Outlet',
      flow_kg_s: 0.2,
      head_kpa: 200,
      supply: 'Supply',
      watts: 56,
      spin_up_s: 1,
    },
    Outlet: { kind: 'manifold', liquid: 'water' },
    Loop: { kind: 'valve', from: 'Outlet', to: 'Sump', bore_mm: 3 },
  });
  wait(3);
  expectWithinOnePercent(number('Pump.flow'), 0.2 * (1 - number('Outlet.pressure - Inlet.pressure') / 200));
  expectWithinOnePercent(
    number('Pump.flow'),
    areaOf(3) * Math.sqrt(2000 * 998 * number('Outlet.pressure - Sump.pressure')),
  );
  expectWithinOnePercent(number('Pump.amps'), 2);
  set('B');
  wait(1);
  expect(number('Pump.flow')).toBeCloseTo(0, 6);
  expect(number('Inlet.mass')).toBeGreaterThan(-1e-12);
  set('B', 'OFF');
  set('A');
  expect(until('!Pump.running')).toBe(0.02);
});

it('random closed networks keep their mass, and no pressure goes wild', () => {
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const dice = new Dice(seed);
    const systems: Record<string, Written> = {};
    const holders = { gas: [] as string[], liquid: [] as string[] };
    const masses = { gas: [] as string[], liquid: [] as string[] };
    for (let index = dice.int(4, 10); index >= 0; index--) {
      const [name, sort] = [`V${index}`, index < 2 ? 1 : dice.int(0, 3)];
      const shared = {
        volume_l: dice.pick(sort < 2 ? [1, 20, 500] : [0.01, 1]),
        pressure_kpa: dice.pick([0, 100, 1500, 20000]),
      };
      systems[name] = {
        ...shared,
        ...(
          [
            { kind: 'gas_tank' },
            { kind: 'liquid_tank', fill_percent: dice.int(0, 95) },
            { kind: 'manifold' },
            { kind: 'manifold', liquid: 'water' },
          ] as Written[]
        )[sort],
      };
      for (const phase of ([['gas'], ['gas', 'liquid'], ['gas'], ['liquid']] as const)[sort]) {
        holders[phase].push(name);
        masses[phase].push(`${name}.${sort === 1 && phase === 'gas' ? 'gas_mass' : 'mass'}`);
      }
    }
    for (let index = dice.int(4, 14); index > 0; index--) {
      const carries = dice.pick(['gas', 'liquid'] as const);
      const [from, to] = dice.shuffled(holders[carries]);
      const [bore_mm, set_kpa] = [dice.pick([0.5, 3, 12]), dice.pick([200, 1500, 9000])];
      const own = dice.pick<Written>([
        {
          kind: 'valve',
          bore_mm,
          'bind.open': `${dice.pick(['A', 'B'])} == '${dice.pick(['ON', 'OFF'])}'`,
          travel_s: dice.pick([0, 0.3]),
        },
        { kind: 'check_valve', bore_mm, crack_kpa: dice.pick([0, 30]) },
        { kind: 'relief_valve', bore_mm, set_kpa },
        { kind: 'regulator', bore_mm, set_kpa },
        { kind: 'pump', flow_kg_s: carries === 'gas' ? 0.001 : 0.5 },
      ]);
      systems[`P${index}`] = { ...own, from, to, carries };
    }
    const { number, wait, set, problems } = rig(systems);
    expect(problems()).toEqual([]);
    const totals = () => [masses.gas, masses.liquid].map((all) => all.reduce((sum, mass) => sum + number(mass), 0));
    const before = totals();
    for (let round = 0; round < 40; round++) {
      if (dice.chance(0.3)) set(dice.pick(['A', 'B']), dice.pick(['ON', 'OFF']));
      wait(round < 20 ? 0.02 : 0.3);
      const where = `seed ${seed}, round ${round}`;
      for (const [phase, total] of totals().entries())
        expect(Math.abs(total - before[phase]), where).toBeLessThanOrEqual(1e-9 * before[phase] + 1e-15);
      for (const mass of [...masses.gas, ...masses.liquid])
        expect(number(mass), `${where}: ${mass}`).toBeGreaterThan(-1e-6);
      for (const [name, { kind }] of Object.entries(systems))
        if (name.startsWith('P') && kind !== 'valve')
          expect(number(`${name}.flow`), `${where}: ${name}`).toBeGreaterThan(-1e-6);
      for (const name of new Set([...holders.gas, ...holders.liquid]))
        expect(number(`${name}.pressure`), `${where}: ${name}`).toBeLessThan(1.2 * 20000);
    }
  }
});
