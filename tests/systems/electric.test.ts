import { culpritsAmong, explain } from '$lib/runtime/explain';
import { describe, expect, it } from 'vitest';
import { rig, type Written } from './rig';

const FED: Record<string, Written> = {
  Battery: { kind: 'battery' },
  Main: { kind: 'contact', from: 'Battery', to: 'Bus', 'bind.closed': "A == 'OFF'" },
  Bus: { kind: 'bus' },
  Feed: { kind: 'breaker', from: 'Bus', to: 'Branch', control: 'Fuse' },
  Branch: { kind: 'bus' },
  Bulb: { kind: 'load', from: 'Branch', resistance_ohms: 14 },
};
const CONTROLS: Record<string, Written> = {
  Fuse: { kind: 'breaker', default: 'IN', rating_amps: 5 },
  Lamp: { kind: 'lamp', 'bind.lit': "Bulb.powered && (B == 'OFF' || C == 'ON')" },
  Meter: { kind: 'gauge', min: 0, max: 100, 'bind.value': '80', 'bind.powered': 'Branch.volts' },
};

describe('a breaker', () => {
  it('trips again when it is pushed into a short in the very step of its trip', () => {
    const { fail, until, set } = rig(FED, CONTROLS);
    fail('Branch', 'short');
    until('Feed.tripped');
    set('Fuse', 'IN');
    expect(until("Fuse == 'OUT'")).toBe(0.1);
  });

  it('trips at once when its time is made shorter than it has borne already', () => {
    const { fail, wait, edit, until } = rig({ ...FED, Feed: { ...FED.Feed, trip_after_s: 10 } }, CONTROLS);
    fail('Branch', 'short');
    wait(2);
    edit('system:Feed', { trip_after_s: 1 });
    expect(until('Feed.tripped')).toBe(0.02);
  });

  it('trips above its rating after its time, pops out, and takes the instruments’ power', () => {
    const { wait, fail, until, read, set, timeline } = rig(FED, CONTROLS);
    wait(1);
    expect([read('Fuse'), read('Meter')]).toEqual(['IN', 80]);
    fail('Bulb', 'short');
    expect(until("Fuse == 'OUT'")).toBe(0.1);
    wait();
    expect([read('Feed.tripped'), read('Feed.amps'), read('Meter')]).toEqual([true, 0, 0]);
    expect(timeline.log.map(({ text }) => text)).toEqual(['tripped at 274.5 A, with Fuse rated for 5 A']);
    set('Fuse', 'IN');
    expect(until("Fuse == 'OUT'")).toBe(0.1);
    fail('Bulb');
    set('Fuse', 'IN');
    wait(1);
    expect([read('Feed.tripped'), read('Lamp')]).toEqual([false, 'ON']);
  });

  it('must be worked by a control that can trip', () => {
    expect(rig({ ...FED, Feed: { ...FED.Feed, control: 'A' } }).problems()).toEqual([
      expect.stringContaining('at control: System "Feed" is worked by A, a toggle, which cannot trip.'),
    ]);
  });
});

it('a relay pulls in and drops out at different voltages, after its delay', () => {
  const { read, until, edit, wait } = rig({
    Source: { kind: 'supply', volts: 10 },
    Out: { kind: 'bus' },
    Relay: { kind: 'relay', from: 'Source', to: 'Out', coil: 'Source', delay_s: 0.2 },
  });
  wait(1);
  expect(read('Relay.energised')).toBe(false);
  edit('system:Source', { volts: 19 });
  expect(until('Relay.energised')).toBe(0.2);
  edit('system:Source', { volts: 10 });
  wait(1);
  expect(read('Out.volts')).toBeCloseTo(10, 2);
  edit('system:Source', { volts: 6 });
  expect(until('!Relay.closed')).toBe(0.22);
});

it('an inverter takes its output over its efficiency, and stops with its input', () => {
  const { number, read, set, wait } = rig(
    {
      ...FED,
      Inverter: { kind: 'inverter', from: 'Bus', efficiency_percent: 75 },
      Fan: { kind: 'power_load', from: 'Inverter', watts: 150, powered_above_volts: 100 },
    },
    CONTROLS,
  );
  wait(0.1);
  expect(number('Fan.watts')).toBeCloseTo(150, 4);
  expect(number('Inverter.input_amps * Bus.volts')).toBeCloseTo(200, 3);
  set('A');
  wait(0.1);
  expect([read('Fan.powered'), read('Inverter.volts')]).toEqual([false, 0]);
});

it('the stronger of two tied batteries charges the weaker, and no charge is lost', () => {
  const { number, wait } = rig({
    Full: { kind: 'battery', capacity_ah: 1 },
    Half: { kind: 'battery', capacity_ah: 1, charge_percent: 50 },
    Tie: { kind: 'contact', from: 'Full', to: 'Half', 'bind.closed': 'true' },
  });
  wait(60);
  expect(number('Half.charge')).toBeGreaterThan(60);
  expect(number('Half.charge + Full.charge')).toBeCloseTo(150, 4);
});

it('what is wired to a system with an error is broken too', () => {
  const { read } = rig({
    Battery: { kind: 'battery', volts: 'high' },
    Bulb: { kind: 'load', from: 'Battery', resistance_ohms: 1 },
  });
  expect(read('Bulb.volts')).toBeUndefined();
});

describe('why a lamp is dark', () => {
  const TIED = {
    ...FED,
    Spare: { kind: 'battery' },
    Tie: { kind: 'contact', from: 'Bus', to: 'Spare', 'bind.closed': "C == 'ON'" },
  };
  type Rig = ReturnType<typeof rig>;

  it.each<[string[], (bench: Rig) => unknown]>([
    [['Fuse is OUT'], ({ set }) => set('Fuse', 'OUT')],
    [['Fuse is OUT', 'A is ON'], ({ set }) => [set('Fuse', 'OUT'), set('A')]],
    [['Battery has failed: open'], ({ fail }) => fail('Battery', 'open')],
    [['Bulb has failed: open'], ({ fail }) => fail('Bulb', 'open')],
    [['Feed tripped at 451.7 A, with Fuse rated for 5 A', 'Fuse is OUT'], ({ fail }) => fail('Branch', 'short')],
    [['Bulb.powered is false (forced)'], ({ force }) => force('Bulb.powered', false)],
    [['Bulb has an error, or is wired to something that has'], ({ edit }) => edit('system:Bulb', { from: 'Gone' })],
  ])('is traced to %j', (culprits, act) => {
    const bench = rig(TIED, CONTROLS);
    act(bench);
    bench.wait(0.5);
    const lamp = bench.run.view.entity(bench.id('control:Lamp'));
    expect(lamp && culpritsAmong(explain(bench.run, lamp)).map(({ text }) => text)).toEqual(culprits);
  });

  const STIFF = { Source: { kind: 'supply' }, Bus: { kind: 'bus' } };
  const LOW = { Source: { kind: 'supply', volts: 12 }, Bus: { kind: 'bus' } };
  const WIRE = { kind: 'contact', from: 'Source', to: 'Bus', resistance_ohms: 1, 'bind.closed': 'true' };
  const BULB = { kind: 'load', from: 'Bus', resistance_ohms: 1000 };

  it.each<[string[], Record<string, Written>, string?]>([
    [['Bus has no way to a battery or a supply'], STIFF],
    [['Bus has failed: short'], { ...STIFF, Wire: WIRE }, 'Bus'],
    [
      ['Bulb has only 1.3 V, and needs more than 20 V', 'Other has failed: short'],
      { ...STIFF, Wire: WIRE, Other: BULB },
      'Other',
    ],
    [['Bulb has only 12 V, and needs more than 20 V'], { ...LOW, Wire: WIRE }],
    [['Bus has only 12 V, and needs more than 20 V'], { ...LOW, Bus: { kind: 'inverter', from: 'Source' } }],
    [
      ['Relay has only 12 V, and needs more than 18 V'],
      { ...LOW, Relay: { kind: 'relay', from: 'Source', to: 'Bus', coil: 'Source' } },
    ],
  ])('with no switch open is traced to %j', (culprits, systems, shorted) => {
    const { run, id, fail, wait } = rig({ ...systems, Bulb: BULB }, CONTROLS);
    if (shorted) fail(shorted, 'short');
    wait(0.5);
    const lamp = run.view.entity(id('control:Lamp'));
    expect(lamp && culpritsAmong(explain(run, lamp)).map(({ text }) => text)).toEqual(culprits);
  });

  it('stops at what the crew works, and follows only the warning that is asked about', () => {
    const { run, id, wait } = rig(
      {
        Cw: {
          kind: 'caution',
          'bind.reset': "C == 'ON'",
          'warnings.a.bind.when': 'Push.pressed',
          'warnings.b.bind.when': "B == 'ON'",
        },
      },
      { Push: { kind: 'button', 'bind.lit': "A == 'ON'" }, Lamp: { kind: 'lamp', 'bind.lit': 'Cw.a' } },
    );
    wait();
    const lamp = run.view.entity(id('control:Lamp'));
    expect(lamp && explain(run, lamp)).toMatchObject([
      { text: 'Cw.a is false', because: [{ text: 'Push is RELEASED', because: [] }] },
    ]);
  });

  it('names only the terms that decide', () => {
    const { run, id, set, wait } = rig(FED, CONTROLS);
    set('B');
    wait();
    const lamp = run.view.entity(id('control:Lamp'));
    expect(lamp && explain(run, lamp).map(({ text }) => text)).toEqual(['B is ON', 'C is OFF']);
  });
});
