import { describe, expect, it } from 'vitest';
import { rig, type Written } from './rig';

const [A, B, C] = ["A == 'ON'", "B == 'ON'", "C == 'ON'"];
const KNOB = { Knob: { kind: 'knob', min: 0, max: 100 } };

describe('units', () => {
  const TANK = {
    Tank: { kind: 'liquid_tank', volume_l: 10, pressure_kpa: 689.4757293168, temperature_c: 30 },
    Cabin: { kind: 'thermal_mass' },
  };

  it.each([
    ['psi', 'Tank.pressure', 100],
    ['PSIA', 'max(Tank.pressure, 0)', 100],
    ['psig', 'Tank.pressure', 85.304],
    ['°F', 'Tank.temperature', 86],
    ['°F', 'Tank.temperature - Cabin.temperature', 18],
    ['psi', `${A} ? 0 : Tank.pressure`, 100],
    ['psi', 'Tank.pressure * 0.1', 68.948],
    ['units', "convert(Tank.pressure, 'bar')", 6.895],
    ['QTY', 'Tank.level', 90],
  ])('a gauge in %s that reads %s shows %d', (unit, binding, shown) => {
    const { wait, number, problems } = rig(TANK, { Gauge: { kind: 'gauge', max: 1000, unit, 'bind.value': binding } });
    wait();
    expect(number('Gauge')).toBeCloseTo(shown, 3);
    expect(problems()).toEqual([]);
  });

  it.each([
    [
      'Tank.level',
      'unit-mismatch at bind.value: bind.value of control "Gauge" has % (percentage) where psi (pressure) belongs.',
    ],
    ['Tank.pressure > Tank.temperature', 'has °C (temperature) where kPa (pressure) belongs'],
    ['Tank.presure', 'Did you mean "pressure"?'],
    ['Tnak.pressure', 'Did you mean "Tank"?'],
    ['mni(1, 2)', 'There is no function mni.'],
    ['clamp(1, 2)', 'clamp takes 3 numbers.'],
    ["convert(1, 'furlong')", 'The unit "furlong" is unknown.'],
  ])('a psi gauge that reads %s is reported', (binding, message) => {
    const { problems } = rig(TANK, { Gauge: { kind: 'gauge', unit: 'psi', 'bind.value': binding } });
    expect(problems()).toEqual([expect.stringContaining(message)]);
  });

  it('leaves a function alone when a system of its name is renamed', () => {
    const { designer } = rig({
      min: { kind: 'formula', 'bind.value': '1' },
      F: { kind: 'formula', 'bind.value': 'min (min, 2)' },
    });
    designer.set('Base', 'system:min', { name: 'Least' });
    expect(designer.fields('Base', 'system:F')['bind.value']).toBe('min (Least, 2)');
  });
});

describe('within one step', () => {
  it('logic and lamps follow a switch, whatever their order', () => {
    const { set, wait, read } = rig(
      { First: { kind: 'formula', 'bind.value': 'Second' }, Second: { kind: 'latch', 'bind.set': 'Zed.lit' } },
      { Lamp: { kind: 'lamp', 'bind.lit': 'First' }, Zed: { kind: 'lamp', 'bind.lit': A } },
    );
    set('A');
    wait();
    expect(read('Lamp')).toBe('ON');
  });

  it('a loop is reported once, and a timer in it makes it an oscillator', () => {
    const loop = { X: { kind: 'formula', 'bind.value': '!Lamp.lit' }, Y: { kind: 'formula', 'bind.value': 'X' } };
    const lamp = { Lamp: { kind: 'lamp', 'bind.lit': 'Y' } };
    expect(rig(loop, lamp).problems()).toEqual([
      expect.stringContaining('signal-loop at bind.lit: Lamp reads Y, which reads X, which reads Lamp.'),
    ]);
    const { problems, until } = rig({ ...loop, Y: { kind: 'timer', 'bind.run': 'X' } }, lamp);
    expect([problems(), until('Y'), until('!Y'), until('Y')]).toEqual([[], 1, 0.02, 1]);
  });

  it('a loop through a formula starts sound, and in a live run recovers when its input arrives', () => {
    const systems = {
      Probe: { kind: 'sensor', 'bind.value': '1' },
      Ready: { kind: 'formula', 'bind.value': 'Probe > 0 && !Wait' },
      Wait: { kind: 'timer', 'bind.run': 'Ready' },
    };
    expect(rig(systems).until('Wait')).toBe(1);
    const { wait, read, until, timeline } = rig(systems, {}, '', true);
    wait(0.1);
    expect(read('Wait')).toBeUndefined();
    timeline.act({ type: 'feed', settings: [{ signal: { name: 'Probe', member: '' }, value: 1 }], freshSeconds: 9 });
    expect(until('Wait')).toBe(1);
  });

  it('a loop recovers when its broken input is mended', () => {
    const { read, wait, edit } = rig({
      Hold: { kind: 'latch', 'bind.set': 'Gone', 'bind.reset': 'Wait' },
      Wait: { kind: 'timer', 'bind.run': 'Hold' },
    });
    wait(0.1);
    expect([read('Hold'), read('Wait')]).toEqual([undefined, undefined]);
    edit('system:Hold', { 'bind.set': 'true' });
    wait();
    expect([read('Hold'), read('Wait')]).toEqual([true, false]);
  });
});

it('a threshold lets go only beyond its hysteresis', () => {
  const { set, wait, read } = rig(
    { Out: { kind: 'threshold', 'bind.value': 'Knob', above: 60, below: 10, hysteresis: 5 } },
    KNOB,
  );
  const seen = [14, 16, 11, 60, 61, 56, 55].map((value) => (set('Knob', value), wait(), read('Out')));
  expect(seen).toEqual([true, false, false, false, true, true, false]);
});

it('a latch holds until its reset, which wins', () => {
  const { set, wait, read } = rig({ Out: { kind: 'latch', 'bind.set': A, 'bind.reset': B } });
  const moves = [
    ['A', 'ON'],
    ['A', 'OFF'],
    ['B', 'ON'],
    ['A', 'ON'],
    ['B', 'OFF'],
  ];
  expect(moves.map(([name, to]) => (set(name, to), wait(), read('Out')))).toEqual([true, true, false, false, true]);
});

it.each([
  ['on_delay', '..######....'],
  ['off_delay', '##########..'],
  ['pulse', '###.........'],
  ['blink', '###...##....'],
])('a timer of three steps in the mode %s gives %s for eight true steps', (mode, trace) => {
  const { set, wait, read } = rig({ Out: { kind: 'timer', mode, duration_s: 0.06, 'bind.run': A } });
  const seen = [...trace].map((_, step) => (set('A', step < 8 ? 'ON' : 'OFF'), wait(), read('Out') ? '#' : '.'));
  expect(seen.join('')).toBe(trace);
});

describe('a sequence', () => {
  const START: Written = {
    ...{ kind: 'sequence', 'bind.start': A, 'bind.abort': B },
    ...{ 'steps.purge.at_s': 0, 'steps.purge.until_s': 1, 'steps.main.at_s': 2, 'steps.main.bind.require': C },
  };

  it('keeps its times, and an abort ends a step that lasts', () => {
    const { set, until, read, wait } = rig({ Start: START });
    set('C');
    set('A');
    expect([until('Start.purge'), read('Start'), until('!Start.purge'), until('Start.main')]).toEqual([
      0.02,
      'purge',
      1,
      1,
    ]);
    wait(5);
    expect([read('Start'), read('Start.main')]).toEqual(['done', true]);
    set('B');
    wait();
    expect([read('Start'), read('Start.main')]).toEqual(['aborted', false]);
  });

  it('aborts before a step whose requirement is not met, and needs its reset', () => {
    const { set, until, read, wait, timeline } = rig({ Start: { ...START, 'bind.abort': 'false', 'bind.reset': B } });
    set('A');
    expect([until('Start.aborted || Start.main'), read('Start.main')]).toEqual([2.02, false]);
    expect(timeline.log.at(-1)?.text).toBe('was aborted at 2 s, because what "main" requires was not met');
    expect(read('Start.unmet')).toBe('main');
    const moves = [
      ['A', 'OFF'],
      ['A', 'ON'],
      ['B', 'ON'],
      ['B', 'OFF'],
      ['A', 'OFF'],
      ['A', 'ON'],
    ];
    expect(moves.map(([name, to]) => (set(name, to), wait(), read('Start')))).toEqual([
      'aborted',
      'aborted',
      'idle',
      'idle',
      'idle',
      'purge',
    ]);
    expect(timeline.log.at(-1)?.text).toBe('does not start, because it is aborted');
  });

  it.each([
    [
      { 'steps.main.until_s': 1 },
      'at steps.main.until_s: System "Start" has the step "main", which ends before it has begun.',
    ],
    [{ 'steps.done.at_s': 1 }, 'has "done" among its steps'],
    [{ 'bind.start': 'A' }, 'uses A as a condition'],
  ])('refuses %j', (change, message) => {
    expect(rig({ Start: { ...START, ...change } }).problems()).toEqual([expect.stringContaining(message)]);
  });
});

describe('caution and warning', () => {
  it('sounds the master alarm anew for each warning, and keeps a latched one until it is reset', () => {
    const { set, wait, read } = rig({
      Cw: {
        kind: 'caution',
        'bind.reset': C,
        'warnings.a.bind.when': A,
        'warnings.b.bind.when': B,
        'warnings.b.latches': true,
      },
    });
    const moves = [
      ['A', 'ON'],
      ['C', 'ON'],
      ['C', 'OFF'],
      ['B', 'ON'],
      ['B', 'OFF'],
      ['C', 'ON'],
    ];
    const lit = () => ['alarm', 'a', 'b'].filter((name) => read(`Cw.${name}`)).join(' ');
    expect(moves.map(([name, to]) => (set(name, to), wait(), lit()))).toEqual([
      'alarm a',
      'a',
      'a',
      'alarm a b',
      'alarm a b',
      'a',
    ]);
  });

  it('does not take the start of a run for a dead bus', () => {
    const { wait, read } = rig({
      Battery: { kind: 'battery' },
      ...{ One: { kind: 'bus' }, Two: { kind: 'bus' } },
      First: { kind: 'contact', from: 'Battery', to: 'One', 'bind.closed': 'true' },
      Second: { kind: 'contact', from: 'One', to: 'Two', 'bind.closed': 'One.powered' },
      Low: { kind: 'threshold', 'bind.value': 'Two.volts', below: 26, hysteresis: 5 },
      Cw: { kind: 'caution', 'warnings.low.bind.when': 'Low' },
    });
    wait(1);
    expect(read('Cw.alarm')).toBe(false);
  });
});
