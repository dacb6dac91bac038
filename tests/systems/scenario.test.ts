import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { readScenario, writeScenario } from '$lib/formats/scenario';
import { openProject } from '$lib/project/project';
import { perform } from '$lib/runtime/actions';
import { Run } from '$lib/runtime/run';
import { loadSwitches, saveSwitches } from '$lib/runtime/saved-switches';
import { describe, expect, it } from 'vitest';
import { makeCheckout } from '../support/checkout';
import { removeAfterTest } from '../support/cli';
import { corpus } from '../support/corpus';
import { rig, signal, type Written } from './rig';

const CONTROLS: Record<string, Written> = {
  Arm: { kind: 'toggle', positions: ['SAFE', 'ARM'], 'guard.type': 'resetting', saved_name: 'MasterArm' },
  Flood: { kind: 'knob', min: 0, max: 8, default_value: 8 },
  Mode: { kind: 'rotary', positions: ['0', '1', '2', '3', '4'], default: '2' },
  Fuse: { kind: 'breaker', default: 'IN' },
  Needle: { kind: 'gauge' },
};

const flight = (...lines: string[]) =>
  [
    'BEGIN_DESC',
    'Mond\xe4hre \xa0',
    'END_DESC',
    'BEGIN_SHIPS',
    'Eagle:ProjectApollo/LEM',
    'PANELSWITCHES_BEGIN',
    ...lines,
    'PANELSWITCHES_END',
    'END',
    'END_SHIPS',
  ].join('\r\n');

function load(run: Run, bytes: Uint8Array) {
  const scenario = readScenario(bytes);
  const block = scenario.blocks[scenario.blocks.length - 1];
  const loaded = loadSwitches(run, block.switches);
  perform(run, { type: 'set', settings: loaded.settings });
  run.step();
  return {
    ...loaded,
    scenario,
    saved: () => Buffer.from(writeScenario(scenario, block, saveSwitches(run, block.switches))),
  };
}

function fly(...lines: string[]) {
  const bench = rig({}, CONTROLS);
  const loaded = load(bench.run, Buffer.from(flight(...lines), 'latin1'));
  return { ...bench, ...loaded, saved: () => loaded.saved().toString('latin1') };
}

it('sets states and guards in any letter case, and changes only the numbers that differ', () => {
  const { read, set, saved, unknown } = fly(
    '  masterarm 1 1',
    '  Other 3',
    '\tFuse\t0  1 ',
    '  Needle 75.137686 70.500000',
  );
  expect(['Arm', 'Arm.guard_open', 'Fuse', 'Needle', 'Mode'].map(read)).toEqual(['ARM', true, 'OUT', 70.5, '2']);
  expect(unknown).toEqual([{ name: 'Other', numbers: ['3'], line: 8 }]);
  set('Fuse', 'IN');
  set('Arm.guard_open', false);
  set('Mode', '4');
  set('A');
  expect(saved()).toBe(
    flight('  masterarm 1 0', '  Other 3', '\tFuse\t1  1 ', '  Needle 75.137686 70.500000', '  A 1 0', '  Mode 4'),
  );
});

it.each([
  ['utf8', '\n'],
  ['latin1', '\r'],
  ['latin1', '\r\r\n'],
] as const)('reads and writes a name with accents in %s, with lines that end in %j', (encoding, eol) => {
  const { run, read, set } = rig({}, { Heat: { kind: 'toggle', positions: ['OFF', 'ON'], saved_name: 'Wärme' } });
  const file = (state: number) =>
    Buffer.from(flight(`Wärme ${state}`).replace('Eagle', 'Fähre').replaceAll('\r\n', eol), encoding);
  const { scenario, saved } = load(run, file(1));
  expect([scenario.blocks[0].vessel, read('Heat')]).toEqual(['Fähre', 'ON']);
  set('Heat', 'OFF');
  expect(saved()).toEqual(file(0));
});

it('gives the controls that a flight lacks their defaults', () => {
  const { run, set, read } = rig({}, CONTROLS);
  set('Fuse', 'OUT');
  set('Arm.guard_open', true);
  load(run, Buffer.from(flight()));
  expect([read('Fuse'), read('Arm.guard_open')]).toEqual(['IN', false]);
});

it.each([
  ['Flood 1', 'Flood', 1, 3, 'Flood 3'],
  ['Flood 1', 'Flood', 1, 2.5, 'Flood 0.312500'],
  ['Flood 1.000000', 'Flood', 8, 2, 'Flood 0.250000'],
  ['Flood 0.125', 'Flood', 1, 1, 'Flood 0.125'],
  ['Mode 0.750000', 'Mode', '3', '1', 'Mode 0.250000'],
])('takes the knob %s, and keeps its form', (line, name, value, next, written) => {
  const { read, set, saved } = fly(line);
  expect(read(name)).toBe(value);
  set(name, next);
  expect(saved()).toBe(flight(written));
});

it.each(['Mode 34', 'Mode -1', 'Mode x', 'Mode', 'Mode 2.5', 'Flood 9', 'Flood 0,5', 'MasterArm 0 7'])(
  'reports and keeps %s',
  (line) => {
    const { remarks, taken, saved } = fly(line);
    expect([taken, remarks.map((remark) => remark.line), saved()]).toEqual([[], [7], flight(line)]);
  },
);

it('says where the simulator would take a longer name’s state', () => {
  const { read, remarks } = fly('Fuse 0 0', 'FuseRelay 1 0');
  expect([read('Fuse'), remarks]).toEqual([
    'OUT',
    [{ line: 8, text: expect.stringContaining('gives Fuse the state of FuseRelay') }],
  ]);
});

it.each([
  [Buffer.from(flight('Fuse 0 0'), 'utf16le'), 'UTF-16'],
  [Buffer.from(flight('Fuse 0 0').replace('PANELSWITCHES_END', '')), 'has no PANELSWITCHES_END'],
  [Buffer.from('BEGIN_DESC'), 'has no PANELSWITCHES_BEGIN'],
])('refuses file %#, and names the cause', (bytes, cause) => {
  expect(() => readScenario(bytes)).toThrow(cause);
});

describe.skipIf(!corpus)('the Apollo 11 scenario', () => {
  it('sets 442 of the 443 controls, keeps ORDEALAltSetRotary, and is saved again byte for byte', () => {
    const { model } = openProject(new DiskFolder(removeAfterTest(makeCheckout())), catalog).snapshot;
    const run = new Run(catalog, model.resolve([...model.revisions.keys()][0]));
    const bytes = readFileSync(join(corpus ?? '', 'lm', 'Apollo 11 - 12 - Before PDI T+102h28min.scn'));
    const { scenario, taken, remarks, saved } = load(run, bytes);
    expect(scenario.blocks.map(({ vessel, switches }) => [vessel, switches.length])).toEqual([
      ['Columbia', 846],
      ['Eagle', 477],
    ]);
    expect([taken.length, run.view.all('control').length]).toEqual([442, 443]);
    expect(remarks.map(({ text }) => text)).toEqual([
      'ORDEALAltSetRotary is saved as 34, but has 7 positions. It has its default, and the line is kept.',
    ]);
    expect(run.read(signal('LampToneTestRotary.state'))).toBe(7);
    expect(saved().equals(bytes)).toBe(true);
    run.set(signal('LampToneTestRotary.state'), 2);
    expect(saved().toString()).toBe(bytes.toString().replace('LampToneTestRotary 7', 'LampToneTestRotary 2'));
  });
});
