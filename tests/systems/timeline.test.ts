import { catalog } from '$lib/catalog';
import { readCase, writeCase } from '$lib/formats/toml/case-file';
import { parseDocument } from '$lib/formats/toml/document';
import { signalsOf } from '$lib/model/signals';
import { runCase } from '$lib/runtime/cases';
import { recordingOf } from '$lib/runtime/recording';
import { Timeline } from '$lib/runtime/timeline';
import { Transport } from '$lib/runtime/transport';
import { parse, stringify } from 'devalue';
import { describe, expect, it } from 'vitest';
import { traverse } from '../mechanics/traverse';
import { Dice } from '../property/dice';
import { allSignals, CONTROLS, OBJECTS, play, readings, SYSTEMS } from './flight';
import { rig, signal, type Written } from './rig';

it('has a system of every kind, each of which gives every signal that its kind lists', () => {
  const benches = [rig(SYSTEMS, CONTROLS, OBJECTS), traverse()];
  const systems = benches.flatMap(
    ({ run, wait }) => (wait(), run.view.all('system').map((entity) => ({ run, entity }))),
  );
  expect(new Set(systems.map(({ entity }) => entity.kind?.name))).toEqual(new Set(catalog.systems.keys()));
  for (const { run, entity } of systems) {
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
  const lamps = { Alarm: { kind: 'lamp', 'bind.lit': 'High' }, Local: { kind: 'lamp', 'bind.lit': "A == 'ON'" } };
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
