import { catalog } from '$lib/catalog';
import { readCase, writeCase } from '$lib/formats/toml/case-file';
import { parseDocument } from '$lib/formats/toml/document';
import { signalsOf } from '$lib/model/signals';
import { objectText } from '$lib/project/test-designer';
import { runCase } from '$lib/runtime/cases';
import { recordingOf } from '$lib/runtime/recording';
import type { Run } from '$lib/runtime/run';
import { Timeline } from '$lib/runtime/timeline';
import { Transport } from '$lib/runtime/transport';
import { parse, stringify } from 'devalue';
import { describe, expect, it } from 'vitest';
import { Dice } from '../property/dice';
import { rig, signal, type Written } from './rig';

const [A, B, C] = ["A == 'ON'", "B == 'ON'", "C == 'ON'"];

/** One of every kind, so that none can keep something that a rewind misses. */
const SYSTEMS: Record<string, Written> = {
  Battery: { kind: 'battery', capacity_ah: 0.5 },
  Ground: { kind: 'supply', 'bind.on': C },
  Diode: { kind: 'diode', from: 'Ground', to: 'Bus' },
  Feed: { kind: 'breaker', from: 'Battery', to: 'Bus', control: 'Fuse' },
  Bus: { kind: 'bus' },
  Relay: { kind: 'relay', from: 'Bus', to: 'Aux', coil: 'Bus', 'bind.on': A, delay_s: 0.1 },
  Tie: { kind: 'contact', from: 'Bus', to: 'Aux', 'bind.closed': 'Start.open' },
  Aux: { kind: 'bus' },
  Bulb: { kind: 'load', from: 'Aux', resistance_ohms: 9 },
  Inverter: { kind: 'inverter', from: 'Aux' },
  Radio: { kind: 'power_load', from: 'Inverter', watts: 60 },
  Bottle: { kind: 'gas_tank', volume_l: 5, pressure_kpa: 9000, heat_capacity_j_k: 50 },
  Regulator: { kind: 'regulator', from: 'Bottle', to: 'Header', set_kpa: 900, bore_mm: 1 },
  Header: { kind: 'manifold' },
  Check: { kind: 'check_valve', from: 'Header', to: 'Tank' },
  Tank: { kind: 'liquid_tank', volume_l: 30 },
  Relief: { kind: 'relief_valve', from: 'Tank', to: 'Space', set_kpa: 1000 },
  Valve: { kind: 'valve', from: 'Tank', to: 'Space', 'bind.open': 'Knob.fraction', travel_s: 1, bore_mm: 2 },
  Pump: { kind: 'pump', from: 'Tank', to: 'Space', supply: 'Aux', watts: 20, spin_up_s: 1 },
  Space: { kind: 'ambient' },
  Cabin: { kind: 'thermal_mass', heat_capacity_j_k: 20, heat_loss_w_k: 2 },
  Heater: { kind: 'heater', from: 'Bus', heats: 'Cabin', watts: 40, on_below_c: 22, off_above_c: 24 },
  Probe: { kind: 'sensor', 'bind.value': 'Tank.pressure', unit: 'psi', lag_s: 0.4 },
  Double: { kind: 'formula', 'bind.value': 'Probe * 2' },
  High: { kind: 'threshold', 'bind.value': 'Double', above: 200, hysteresis: 20 },
  Held: { kind: 'latch', 'bind.set': 'Ear.heard', 'bind.reset': 'Wait' },
  Wait: { kind: 'timer', 'bind.run': 'Held', 'send.s.channel': 'done', 'send.s.delay_s': 3 },
  Start: { kind: 'sequence', 'bind.start': B, 'bind.abort': C, 'steps.open.at_s': 1, 'steps.open.until_s': 3 },
  Cw: {
    kind: 'caution',
    'bind.reset': 'Push.pressed',
    'warnings.high.bind.when': 'High',
    'warnings.dead.bind.when': '!Aux.powered',
  },
  Queue: { kind: 'queue', channel: 'done', relay_to: 'panel', 'bind.ready': A },
  Ear: { kind: 'listener', channel: 'panel' },
  Boom: { kind: 'animation', 'bind.target': 'Cw.alarm', 'parts.p.angle_deg': 45 },
};
const CONTROLS: Record<string, Written> = {
  Fuse: { kind: 'breaker', default: 'IN', rating_amps: 9 },
  Knob: { kind: 'knob' },
  Push: { kind: 'button', 'guard.type': 'resetting', 'send.s.channel': 'panel' },
  Wheel: { kind: 'thumbwheel', fine_steps: 4 },
  Screen: { kind: 'mfd' },
  Needle: { kind: 'gauge', max: 300, travel_s: 3, 'bind.value': 'Probe', refresh_s: 0.3 },
};
const PLACED = ['A', 'B', 'C', 'Fuse', 'Knob', 'Push', 'Wheel', 'Screen'];
const OBJECTS = PLACED.map((name) => `${objectText(name)}width = 32\nheight = 16\n`).join('');

const allSignals = ({ view }: Run) =>
  [...view.all('control'), ...view.all('system')].flatMap((entity) =>
    Object.keys(signalsOf(entity)).map((member) => ({ name: entity.name, member })),
  );
const readings = (run: Run) =>
  Object.fromEntries(allSignals(run).map((each) => [`${each.name}.${each.member}`, run.read(each)]));

/** Someone who works the panel and the bench at random. Returns all readings after each turn, by step. */
function play({ timeline, id, wait, fail, force }: ReturnType<typeof rig>, seed: number) {
  const dice = new Dice(seed);
  const trace = new Map<number, object>();
  for (let turn = 0; turn < 120; turn++) {
    const object = id(`Main/${dice.pick(PLACED)}`);
    const click = () => ({
      x: dice.int(0, 32),
      y: dice.int(0, 16),
      width: 32,
      height: 16,
      button: dice.pick(['left', 'left', 'right'] as const),
    });
    timeline.act({ type: 'press', object, click: click() });
    if (dice.chance(0.5)) wait();
    for (const each of dice.times(0, 2, click)) timeline.act({ type: 'drag', object, click: each });
    if (dice.chance(0.8)) timeline.act({ type: 'release', object });
    if (dice.chance(0.1))
      fail(...dice.pick<[string, string?]>([['Bulb', 'short'], ['Bulb'], ['Regulator', 'open'], ['Regulator']]));
    if (dice.chance(0.1)) force('High', dice.chance(0.5) || undefined);
    if (dice.chance(0.1)) timeline.act({ type: 'send', channel: 'done', text: 'now' });
    trace.set(timeline.run.steps, readings(timeline.run));
    wait(dice.int(1, 20) / 50);
  }
  return trace;
}

it('has a system of every kind, each of which gives every signal that its kind lists', () => {
  const { run, wait } = rig(SYSTEMS, CONTROLS, OBJECTS);
  wait();
  expect(new Set(Object.values(SYSTEMS).map(({ kind }) => kind))).toEqual(new Set(catalog.systems.keys()));
  for (const entity of run.view.all('system')) {
    for (const [member, { type }] of Object.entries(signalsOf(entity))) {
      const wanted = { flag: 'boolean', text: 'string', number: 'number', any: 'number' }[type];
      expect(typeof run.read({ name: entity.name, member }), `${entity.name}.${member}`).toBe(wanted);
    }
  }
});

describe.each([1, 2, 3])('the random flight %d', (seed) => {
  it('gives the same trace whatever the order of the files', () => {
    const reversed = (entities: Record<string, Written>) => Object.fromEntries(Object.entries(entities).reverse());
    expect(play(rig(reversed(SYSTEMS), reversed(CONTROLS), OBJECTS), seed)).toEqual(
      play(rig(SYSTEMS, CONTROLS, OBJECTS), seed),
    );
  });

  it('is the same to the last digit at any moment that is sought, back or forth', () => {
    const bench = rig(SYSTEMS, CONTROLS, OBJECTS);
    const trace = play(bench, seed);
    for (const step of new Dice(seed).shuffled([...trace.keys()]).slice(0, 25)) {
      bench.timeline.seek(step);
      expect(readings(bench.run)).toEqual(trace.get(step));
    }
  });

  it('goes on alike in a copy that was sent as text', () => {
    const bench = rig(SYSTEMS, CONTROLS, OBJECTS);
    play(bench, seed);
    const copy = new Timeline(catalog, bench.run.view);
    copy.restore(parse(stringify(bench.timeline.save())));
    for (let step = 0; step < 300; step++) for (const each of [copy, bench.timeline]) each.step();
    expect([readings(copy.run), copy.log]).toEqual([readings(bench.run), bench.timeline.log]);
  });

  it('is recorded, after a rewind, as a case that passes', () => {
    const bench = rig(SYSTEMS, CONTROLS, OBJECTS);
    play(bench, seed);
    bench.timeline.seek(600);
    play(bench, seed + 10);
    bench.timeline.act({ type: 'expect', signals: allSignals(bench.run) });
    const text = writeCase({ name: 'Random', steps: recordingOf(bench.timeline.deeds) });
    expect(runCase(catalog, bench.run.view, readCase(parseDocument(text).root))).toEqual({
      seconds: bench.run.steps / 50,
    });
  });
});

it('forgets the future once the run goes on from a rewind', () => {
  const { timeline, set, wait, read } = rig(
    {},
    { A: { kind: 'toggle', positions: ['OFF', 'ON'], 'send.s.channel': 'x' } },
  );
  wait(6);
  set('A');
  wait(6);
  timeline.seek(100);
  expect([timeline.span, timeline.log]).toEqual([[0, 600], []]);
  wait(9);
  timeline.seek(520);
  expect([timeline.span, read('A'), timeline.deeds, timeline.log]).toEqual([[0, 550], 'OFF', [], []]);
});

it('a transport keeps its speed, and falls behind rather than take more time than it has', () => {
  const transport = new Transport(catalog, rig({}).run.view);
  const steps = () => transport.timeline.run.steps;
  transport.obey({ type: 'speed', speed: 5 });
  expect([transport.pass(0.0401, () => true), steps()]).toEqual([true, 10]);
  expect([transport.pass(0.04, () => false), steps()]).toEqual([false, 11]);
  transport.obey({ type: 'step' });
  expect([transport.pass(1, () => true), steps()]).toEqual([true, 12]);
});

it('does not have a gauge drawn again for a change that nobody could see', () => {
  const { run, wait } = rig(
    { Battery: { kind: 'battery' }, Bulb: { kind: 'load', from: 'Battery', resistance_ohms: 28 } },
    { Volts: { kind: 'gauge', 'bind.value': 'Battery.volts' } },
  );
  const drawn = Array.from({ length: 1500 }, () => (wait(), run.takeChanged().length)).filter(Boolean);
  // In 30 s it sinks by 0.0003 V.
  expect(drawn).toHaveLength(3);
});

it('a live run simulates nothing physical, and marks what shows stale data', () => {
  const lamps = { Alarm: { kind: 'lamp', 'bind.lit': 'High' }, Local: { kind: 'lamp', 'bind.lit': A } };
  const { read, wait, timeline, run, id } = rig(SYSTEMS, { ...CONTROLS, ...lamps }, OBJECTS, true);
  const stale = () => ['Alarm', 'Needle', 'Local'].filter((name) => run.poseOf(id(`control:${name}`))?.isStale);
  const feed = () =>
    timeline.act({ type: 'feed', settings: [{ signal: signal('Probe'), value: 150 }], freshSeconds: 1 });
  wait();
  expect([read('Bus.volts'), read('Alarm')]).toEqual([undefined, undefined]);
  feed();
  wait(1);
  expect([read('Alarm'), stale()]).toEqual(['ON', []]);
  wait();
  expect([read('Alarm'), stale()]).toEqual(['ON', ['Alarm', 'Needle']]);
  feed();
  wait();
  expect(stale()).toEqual([]);
});
