import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { withoutLoader } from '../simulator/available';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { bitmap, CODE, layOutNassp, rewrite } from '../support/nassp';
import { at, entries, essenceOf, paste, pasteFor } from './pasting';
import { cockpitIn, PANEL_ROOT, runImport } from './support';

const SDK = fileURLToPath(new URL('sdk', import.meta.url));
const DRAWN = { redraw: ['ALWAYS'], map: 'BACKGROUND' };
const PRESSED = { ...DRAWN, mouse: ['LBDOWN', 'RBDOWN'] };
const RELEASED = { ...DRAWN, mouse: ['LBDOWN', 'RBDOWN', 'LBUP', 'RBUP'] };
const TWO = { kind: 'toggle', positions: ['DOWN', 'UP'] };
const THREE = { kind: 'toggle', positions: ['DOWN', 'CENTER', 'UP'] };

async function imported(vessel: 'lm' | 'csm' = 'lm') {
  const folder = layOutNassp(tempFolder());
  await runImport(folder, folder, vessel);
  return { folder, file: (path: string) => join(folder, PANEL_ROOT, path) };
}

function compile(folder: string, file: string) {
  if (withoutLoader) return '';
  const includes = [SDK, ...['src_sys', 'src_aux'].map((part) => join(folder, CODE, part))].map((path) => `-I${path}`);
  const files = [file, 'src_aux/Mission.cpp'].map((each) => join(folder, CODE, each));
  return spawnSync('g++', ['-std=c++17', '-fsyntax-only', '-Wall', '-Werror', ...includes, ...files], {
    encoding: 'utf8',
  }).stderr;
}

const CHANGES = entries(
  // Into the area of other controls, which two panels show.
  ['add', 'Vent', { ...THREE, default: 'UP', spring: 'center_springdown', orientation: 'right_down' }],
  ['add', 'MainPanel/Vent', { ...at(130, 70), template: 'switches_20x30' }],
  ['add', 'LeftPanel/Vent', { ...at(160, 130), template: 'switches_20x30' }],
  // Each in an area of its own.
  ['add', 'Fire', { ...TWO, default: 'DOWN', 'guard.type': 'resetting', 'guard.default': 'open' }],
  [
    'add',
    'LeftPanel/Fire',
    {
      ...at(11, 55),
      template: 'switches_20x30_at0_30',
      'guard.texture': 'guards.bmp',
      'guard.x': -1,
      'guard.y': -15,
      'guard.width': 22,
      'guard.height': 50,
      'guard.frames': [
        [44, 0],
        [66, 0],
      ],
    },
  ],
  ['add', 'class', { kind: 'rotary', positions: ['0', '1'], default: '1', angles: [300, 60], wrap: true }],
  ['add', 'LeftPanel/class', { ...at(40, 40), width: 40, height: 40, texture: 'rotary.bmp', ...PRESSED }],
  // On a new picture, from new bitmaps.
  ['add', 'MainPanel/AID_SHELF', { ...at(235, 90), width: 60, height: 50, texture: 'shelf.bmp', ...RELEASED }],
  ['add', 'Größe*/??/', { kind: 'button', positions: ['RELEASED', 'PRESSED'], default: 'RELEASED' }],
  ['add', 'Heater', { kind: 'breaker', positions: ['OUT', 'IN'], default: 'IN', rating_amps: 2.5 }],
  [
    'add',
    'MainPanel/Heater',
    {
      ...at(240, 95),
      width: 16,
      height: 16,
      texture: 'red breaker.bmp',
      color_key: '#000000',
      frames: [
        [16, 0],
        [0, 0],
      ],
      ...RELEASED,
    },
  ],
  ['add', 'Flag', { kind: 'talkback', positions: ['STRIPED', 'GREY', 'THIRD'], default: 'GREY', fail_open: true }],
  [
    'add',
    'MainPanel/Flag',
    {
      ...at(260, 95),
      width: 14,
      height: 14,
      texture: 'flag.bmp',
      frames: [
        [0, 0],
        [42, 0],
        [56, 0],
      ],
      transition_frames: [
        [14, 0],
        [28, 0],
      ],
      ...RELEASED,
    },
  ],
  ['add', 'Gain', { kind: 'thumbwheel', positions: ['0', '1', '2'], default: '2', horizontal: true }],
  [
    'add',
    'MainPanel/Gain',
    {
      ...at(280, 95),
      width: 12,
      height: 36,
      texture: 'wheel.bmp',
      frames: [
        [0, 0],
        [12, 0],
        [24, 0],
      ],
      ...RELEASED,
    },
  ],
  [
    'add',
    'MainPanel/AID_HANDLE',
    { ...at(10, 170), width: 30, height: 20, mouse: ['LBDOWN', 'LBPRESSED'], redraw: [], map: 'NONE' },
  ],
  // What the source has already.
  ['change', 'MainPanel/VolumeWheel', at(140, 122)],
  ['change', 'MainPanel/SourceRotary', at(120, 160)],
  ['change', 'EngineArmSwitch', { default: 'UP', spring: 'center' }],
  ['change', 'PumpBreaker', { rating_amps: 10 }],
  ['change', 'LeftPanel/AID_HATCH', { 'pos2d.x': 135, mouse: ['RBDOWN'] }],
  ['remove', 'MainPanel/AID_CLOCK'],
  ['remove', 'MainPanel/JettisonSwitch'],
  ['remove', 'LeftPanel/JettisonSwitch'],
  ['remove', 'JettisonSwitch'],
  ['change', 'RoverSwitch', { default: 'UP' }],
).replace('panel = "Größe*"\nobject = "??"', 'control = "Größe*/??/"');

function addBitmaps(folder: string) {
  const bitmaps = { 'shelf.bmp': bitmap(60, 50), 'red breaker.bmp': bitmap(32, 16) };
  for (const path of ['Textures/ProjectApollo/Panel2D', `${CODE}/Bitmaps`]) putFiles(join(folder, path), bitmaps);
}

test('a mission’s differences, pasted, compile and import back as that mission, and leave the others alone', async () => {
  const { folder, file } = await imported();
  addBitmaps(folder);
  appendFileSync(file('LM/Apollo15.rev.toml'), CHANGES);
  const { snippets, leftOut, cautions } = pasteFor(folder, 'LM/Apollo15');
  expect(leftOut).toEqual([]);
  expect(cautions.map((each) => each.split(' ').slice(0, 3).join(' '))).toEqual([
    'Put shelf.bmp into',
    'AID_HANDLE is registered,',
    'The member JettisonSwitch',
    'Put red breaker.bmp',
  ]);

  paste(folder, snippets);
  expect(compile(folder, 'src_lm/lempanel.cpp')).toBe('');
  const out = tempFolder();
  await runImport(folder, out);
  for (const revision of ['LM/Apollo15', 'LM/Apollo17', 'LM/LM5'])
    expect(essenceOf(out, revision), revision).toEqual(essenceOf(folder, revision));

  // After the next import into the project itself there is nothing left to paste.
  const designed = essenceOf(folder, 'LM/Apollo15');
  expect((await runImport(folder, folder)).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(essenceOf(folder, 'LM/Apollo15')).toEqual(designed);
  expect(pasteFor(folder, 'LM/Apollo15').snippets).toEqual([]);
});

test('an edit to the root changes the statements in place, for every mission', async () => {
  const { folder, file } = await imported();
  rewrite(file('LM/LM5/MainPanel.toml'), 'name = "VolumeWheel"\npos2d.x = 100', 'name = "VolumeWheel"\npos2d.x = 104');
  rewrite(file('LM/LM5/controls.toml'), 'default = "CENTER"', 'default = "DOWN"');
  const { status, stdout } = panelwright(['cpp', '.', '--revision', 'LM/LM5', '--style', 'nassp'], folder);
  expect(status).toBe(0);
  expect(stdout.replaceAll(`${CODE}/src_lm/`, '').replace(/line \d+/g, 'line N'))
    .toBe(`// How LM/LM5 differs from NASSP's C++.

// lempanel.cpp, in LEM::InitSwitches, near line N: in place of
//   EngineArmSwitch.Register(PSH, "EngineArmSwitch", THREEPOSSWITCH_CENTER);
EngineArmSwitch.Register(PSH, "EngineArmSwitch", THREEPOSSWITCH_DOWN);

// lempanel.cpp, in LEM::SetSwitches, near line N: in place of
//   VolumeWheel.Init(90, 0, 12, 36, srf[SRF_WHEEL], NULL, SelectorRow);
VolumeWheel.Init(94, 0, 12, 36, srf[SRF_WHEEL], NULL, SelectorRow);
`);
});

test('a shared change to the command module reaches its missions, on a sub-panel’s two offsets', async () => {
  const { folder, file } = await imported('csm');
  const look = {
    width: 20,
    height: 30,
    texture: 'switches.bmp',
    frames: [
      [20, 30],
      [0, 30],
    ],
    ...PRESSED,
  };
  const added = entries(
    ['add', 'Light', { ...TWO, default: 'UP' }],
    ['add', 'Main/Light', { ...at(250, 60), ...look }],
    ['add', 'MainRight/Light', { ...at(150, 60), ...look }],
  );
  writeFileSync(file('CSM/Lights.rev.toml'), `extends = "CSM/CSM"\nabstract = true\n${added}`);
  rewrite(file('CSM/Apollo17.rev.toml'), '"CSM/BayVersion2"', '["CSM/BayVersion2", "CSM/Lights"]');
  paste(folder, pasteFor(folder, 'CSM/Lights').snippets);
  expect(compile(folder, 'src_csm/saturnpanel.cpp')).toBe('');
  const out = tempFolder();
  await runImport(folder, out, 'csm');
  for (const revision of ['CSM/Apollo17', 'CSM/Apollo15'])
    expect(essenceOf(out, revision), revision).toEqual(essenceOf(folder, revision));

  // The project takes it back without a change, and a second round uses the setting that the first made.
  const revisions = () => Object.entries(fingerprints(file('CSM'))).filter(([name]) => name.endsWith('.rev.toml'));
  const designed = revisions();
  expect((await runImport(folder, folder, 'csm')).notes.filter(({ kind }) => kind === 'kept')).toEqual([]);
  expect(revisions()).toEqual(designed);
  rewrite(file('CSM/Lights.rev.toml'), 'set.default = "UP"', 'set.default = "DOWN"');
  paste(folder, pasteFor(folder, 'CSM/Lights').snippets);
  expect(compile(folder, 'src_csm/saturnpanel.cpp')).toBe('');
  await runImport(folder, out, 'csm');
  expect(cockpitIn(out, 'CSM/Apollo17').controls.Light?.default).toBe('DOWN');
});

test('what the idiom cannot say is listed, and what would not work as designed', async () => {
  const { folder, file } = await imported();
  const changes = entries(
    ['add', 'Dial', { kind: 'gauge' }],
    ['change', 'MainPanel/KeyVerb', { 'pos2d.y': 175 }],
    ['change', 'MainPanel/TankGauge', { 'needle.inset': 5 }],
    ['change', 'MainPanel/TrimSwitch', { 'pos2d.x': 130 }],
    ['change', 'ValveTalkback', { 'bind.state': 'MainPump' }],
  );
  appendFileSync(
    file('LM/Apollo11.rev.toml'),
    `${changes}\n[[change]]\npanel = "MainPanel"\nset.fov_override = 50.0\n`,
  );
  const { leftOut, cautions, text } = pasteFor(folder, 'LM/Apollo11');
  expect(leftOut).toEqual([
    'ValveTalkback: bind.state',
    'the changes to KeyVerb, because the source has no plain statement of its own for that',
    'TankGauge: needle.inset',
    'Dial, because a gauge like it needs a class of its own',
    'what differs in the panel MainPanel',
  ]);
  expect(cautions[0]).toMatch(/^TrimSwitch overlaps AID_ENGINE on MainPanel/);
  expect(text).toContain('// Left out:\n// - ValveTalkback: bind.state\n');
});

test('a project that no import made gives its additions, for the usual files', async () => {
  const { folder, file } = await imported();
  rmSync(file('LM/LM5.import.json'));
  rmSync(file('LM/Apollo15.rev.toml'));
  const changes = entries(
    ['add', 'Vent', { ...THREE, default: 'UP' }],
    ['add', 'LeftPanel/Vent', { ...at(10, 50), template: 'switches_20x30' }],
    ['change', 'TrimSwitch', { default: 'UP' }],
  );
  appendFileSync(file('LM/Apollo11.rev.toml'), changes);
  const { snippets, leftOut } = pasteFor(folder, 'LM/Apollo11');
  expect(leftOut).toEqual(['the changes to TrimSwitch, because no import tells where the source has it']);
  expect(() => pasteFor(folder, 'LM/LM5')).toThrow('was not imported');
  rewrite(join(folder, CODE, 'src_lm/LEM.h'), 'SRF_SWITCHES,', 'SRF_OLD,');
  for (const name of ['lempanel.cpp', 'lmresource.h', 'LEMResources.rc'])
    rewrite(join(folder, CODE, 'src_lm', name), /(SRF|IDB)_SWITCHES/g, '$1_OLD');
  paste(folder, snippets);
  const out = tempFolder();
  await runImport(folder, out);
  expect(essenceOf(out, 'LM/Apollo11').on).toEqual(essenceOf(folder, 'LM/Apollo11').on);
  expect(cockpitIn(out, 'LM/Apollo17').controls.Vent).toBeUndefined();
});
