import { catalog } from '$lib/catalog';
import { checksumOf } from '$lib/live/checksum';
import { Run } from '$lib/runtime/run';
import { J, spareWrappers } from '$lib/runtime/systems/mechanics/jolt/library';
import { Timeline } from '$lib/runtime/timeline';
import { Transport } from '$lib/runtime/transport';
import { parse, stringify } from 'devalue';
import { expect, it } from 'vitest';
import { readings } from '../systems/flight';
import { drive, MECHANICS, traverse } from './traverse';
import { A, block, supplies, yard } from './yard';

const bench = traverse();
const trace = drive(bench);
const seen = (signal: string) => new Set([...trace.values()].map((each) => (each as Record<string, unknown>)[signal]));

it('has a traverse in which things are caught, dropped, hit and slid', () => {
  expect(bench.problems()).toEqual([]);
  for (const signal of ['Hand.captured', 'Bag.touching', 'Skid.touching', 'FrontLeftTyre.sliding'])
    expect(seen(signal), signal).toEqual(new Set([true, false]));
});

it('gives the same trace for the same seed, whatever the order of the files, and another for another', () => {
  expect(drive(traverse(1, Object.fromEntries(Object.entries(MECHANICS).reverse())))).toEqual(trace);
  expect(drive(traverse(2))).not.toEqual(trace);
});

it('is the same to the last digit after a rewind, back or forth', () => {
  for (const step of [290, 60, 260, 250, 0, 130]) {
    bench.timeline.seek(step);
    expect(readings(bench.run)).toEqual(trace.get(step));
  }
});

it('goes on alike when other runs take its simulation away, and when it is built again', () => {
  const others = Array.from({ length: 4 }, () => yard({ Block: block() }));
  const disturbed = drive(traverse(), (run) => {
    if (run.steps % 20 === 0) run.restore(run.snapshot());
    else for (const other of others) other.wait();
  });
  expect(disturbed).toEqual(trace);
});

it('goes on alike in a copy that was sent as text', () => {
  bench.timeline.seek(270);
  const copy = new Timeline(catalog, bench.run.view, false, supplies);
  copy.restore(parse(stringify(bench.timeline.save())));
  for (const timeline of [bench.timeline, copy]) for (let step = 0; step < 30; step++) timeline.step();
  expect(readings(copy.run)).toEqual(readings(bench.run));
  expect(checksumOf(copy.run.snapshot())).toBe(checksumOf(bench.run.snapshot()));
});

it('gives all of Jolt’s memory back, through 200 resets', () => {
  const transport = new Transport(catalog, bench.run.view, false, supplies);
  const freeAfter = (resets: number) => {
    for (let reset = 0; reset < resets; reset++) {
      transport.obey({ type: 'reset' });
      transport.obey({ type: 'set', settings: [{ signal: { name: 'B', member: '' }, value: 'ON' }] });
      for (let step = 0; step < 2; step++) transport.step();
      transport.timeline.save();
    }
    return J.JoltInterface.prototype.sGetFreeMemory();
  };
  const wrappers = () => spareWrappers.flatMap(Object.keys).length;
  const [before, wrappersBefore] = [freeAfter(10), wrappers()];
  expect(transport.timeline.run.read({ name: 'Hand', member: 'captured' })).toBe(true);
  // The allocator's own books vary by a little. The smallest thing that could leak would take 16 bytes each time.
  expect(before - freeAfter(200)).toBeLessThan(200 * 16);
  expect(wrappers()).toBeLessThan(2 * wrappersBefore);
});

it('keeps where things are through an edit, but starts as it is written until the first step', () => {
  const { edit, number, wait } = yard({ Block: block({ on_ground: false, position_m: [0, 9, 0] }) });
  edit('system:Block', { position_m: [0, 20, 0] });
  expect(number('Block.y')).toBe(20);
  wait(1);
  const [y, climb] = [number('Block.y'), number('Block.climb')];
  edit('system:Yard', { gravity_m_s2: 0 });
  edit('system:Block', { position_m: [0, 50, 0], mass_kg: 3 });
  wait(1);
  expect(number('Block.y')).toBeCloseTo(y + climb, 3);
});

it('lifts what is written or edited into the ground onto it', () => {
  const bag = {
    kind: 'deformable',
    place: 'Yard',
    size_m: [1, 1, 1],
    mass_kg: 20,
    pressure_kpa: 2,
    position_m: [3, 0, 5],
  };
  const { edit, number, wait } = yard({ Block: block({ on_ground: false, position_m: [0, 0, 5] }), Bag: bag });
  for (const slope of [0, 15]) {
    edit('system:Yard', { slope_deg: slope });
    wait(0.4);
    for (const name of ['Block', 'Bag']) expect(number(`${name}.altitude`), name).toBeCloseTo(0, 1);
  }
  expect(number('Block.y')).toBeGreaterThan(1);
});

it('is held again after a rewind to the start', () => {
  const { timeline, wait, set, number } = yard({ Block: block({ velocity_m_s: [0, 3, 0], 'bind.held': `!(${A})` }) });
  wait();
  set('A');
  wait();
  expect(number('Block.climb')).toBeGreaterThan(2);
  timeline.seek(0);
  expect(number('Block.climb')).toBe(0);
});

it('stops a run whose numbers are out of all reason, and no other', () => {
  const [bad, good] = [yard({ Block: block() }), yard({ Block: block() })];
  bad.wait();
  const snapshot = bad.run.snapshot();
  const kept = snapshot.parts.get(bad.id('system:Block'))?.records.body as { motion: { position: number[] } };
  kept.motion.position = [NaN, 0, 0];
  bad.run.restore(snapshot);
  for (const each of [bad, good]) each.wait(0.1);
  expect([bad.read('Block.x'), good.read('Block.touching')]).toEqual([undefined, true]);
});

it('leaves the mechanics out, and broken, in a run that has not been given Jolt', () => {
  const run = new Run(catalog, bench.run.view);
  run.step();
  expect([run.read({ name: 'Chassis', member: 'z' }), run.read({ name: 'Power', member: 'volts' })]).toEqual([
    undefined,
    expect.closeTo(28),
  ]);
});
