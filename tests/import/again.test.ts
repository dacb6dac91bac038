import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeNote } from '$lib/import/notes';
import { expect, test } from 'vitest';
import { fingerprints, putFiles, tempFolder } from '../support/cli';
import { bitmap, CODE, layOutNassp, MISSIONS, rewrite } from '../support/nassp';
import { cockpitIn, PANEL_ROOT, rectOf, runImport } from './support';

async function imported() {
  const folder = layOutNassp(tempFolder());
  await runImport(folder, folder);
  const toml = (path: string) => join(folder, PANEL_ROOT, 'LM', path);
  return {
    folder,
    toml,
    program: (old: string | RegExp, text: string, file = 'lempanel.cpp') =>
      rewrite(join(folder, CODE, 'src_lm', file), old, text),
    design: (path: string, old: string | RegExp, text: string) => rewrite(toml(path), old, text),
    async again() {
      const result = await runImport(folder, folder);
      return { ...result, kept: result.notes.filter(({ kind }) => kind === 'kept').map(describeNote) };
    },
  };
}

test('a second import of the same source changes nothing, even after a checkout with CRLF', async () => {
  const { folder, again } = await imported();
  for (const path of Object.keys(fingerprints(folder)).filter((each) => each.startsWith('Config')))
    rewrite(join(folder, path), /\n/g, '\r\n');
  const before = fingerprints(folder);
  expect(await again()).toMatchObject({ written: [], removed: [] });
  expect(fingerprints(folder)).toEqual(before);
});

test('what changed in the source joins the designer’s edits, comments and revisions', async () => {
  const { folder, toml, program, design, again } = await imported();
  design(
    'LM5/MainPanel.toml',
    'name = "VolumeWheel"\npos2d.x = 100',
    'name = "VolumeWheel"\n# Measured on the photograph.\npos2d.x = 104',
  );
  design('LM5/controls.toml', '[controls.TrimSwitch]\n', '[controls.TrimSwitch]\nnote = "Mine"\n');
  const mine = 'extends = "LM/Apollo15"\n\n[[change]]\npanel = "MainPanel"\nobject = "KeyVerb"\nset.pos2d.y = 175\n';
  writeFileSync(toml('Trial.rev.toml'), mine);
  program('_R(10, 120, 170, 160)', '_R(10, 125, 170, 165)');
  program('"TrimSwitch", THREEPOSSWITCH_CENTER', '"TrimSwitch", THREEPOSSWITCH_UP');
  program(/\tFanBreaker\..*\n/g, '');
  program(
    '\tLatchRow.Init',
    '\tNewSwitch.Register(PSH, "NewSwitch", 1);\n\tNewSwitch.Init(130, 0, 20, 30, srf[SRF_SWITCHES], NULL, SelectorRow, 0, 30);\n\tLatchRow.Init',
  );
  program('ToggleSwitch LatchSwitch', 'ToggleSwitch NewSwitch, LatchSwitch', 'LEM.h');
  putFiles(folder, { [`${MISSIONS}/Apollo 16.cfg`]: 'Rover=TRUE\n' });

  expect((await again()).kept).toEqual([]);
  const { on, controls } = cockpitIn(folder, 'LM/Trial');
  expect([on.MainPanel?.VolumeWheel, on.MainPanel?.NewSwitch, on.MainPanel?.KeyVerb].map(rectOf)).toEqual([
    [104, 125, 12, 36],
    [140, 125, 20, 30],
    [200, 175, 20, 20],
  ]);
  expect(controls.TrimSwitch).toMatchObject({ default: 'UP', note: 'Mine' });
  expect([controls.FanBreaker, on.LeftPanel?.FanBreaker]).toEqual([undefined, undefined]);
  expect(on.LeftPanel?.LampBreaker).toMatchObject({
    texture: 'breaker.bmp',
    frames: [
      [16, 0],
      [0, 0],
    ],
  });
  expect(cockpitIn(folder, 'LM/Apollo16').controls.RoverSwitch).toBeDefined();
  expect(readFileSync(toml('LM5/MainPanel.toml'), 'utf8')).toContain('# Measured on the photograph.\npos2d.x = 104');
  expect(readFileSync(toml('Trial.rev.toml'), 'utf8')).toBe(mine);
  expect((await again()).written).toEqual([]);
});

test('a template that a designer uses stays, when the source has too few of that look for one', async () => {
  const { folder, toml, program, again } = await imported();
  const add =
    '[[add]]\npanel = "LeftPanel"\nobject = "Spare"\nset.kind = "breaker"\nset.template = "breaker_16x16"\nset.pos2d.x = 70\nset.pos2d.y = 10\n';
  writeFileSync(toml('Trial.rev.toml'), `extends = "LM/LM5"\n\n${add}`);
  program(/\tFanBreaker\..*\n/g, '');
  expect((await again()).problems).toEqual([]);
  expect(cockpitIn(folder, 'LM/Trial').on.LeftPanel?.Spare?.texture).toBe('breaker.bmp');
});

test('what the source drops stays whole while a designer’s revision builds on it', async () => {
  const { folder, toml, program, again } = await imported();
  const change = '[[change]]\npanel = "LeftPanel"\nobject = "FanBreaker"\nset.pos2d.x = 70\n';
  writeFileSync(toml('Trial.rev.toml'), `extends = "LM/Apollo17"\n\n${change}`);
  program(/\tFanBreaker\..*\n/g, '');
  rmSync(join(folder, MISSIONS, 'Apollo 17.cfg'));
  const { problems, kept } = await again();
  expect(problems).toEqual([]);
  expect(kept).toHaveLength(3);
  const { on, controls } = cockpitIn(folder, 'LM/Trial');
  expect([on.LeftPanel?.FanBreaker?.texture, controls.FanBreaker?.rating_amps]).toEqual(['breaker.bmp', 7.5]);
  expect(controls.RoverSwitch).toBeDefined();
});

test('where both have changed one thing, the designer’s stays and the report says so', async () => {
  const { folder, program, design, again } = await imported();
  design('LM5/MainPanel.toml', 'name = "VolumeWheel"\npos2d.x = 100', 'name = "VolumeWheel"\npos2d.x = 104');
  program('VolumeWheel.Init(90', 'VolumeWheel.Init(95');
  design('LM5.toml', /(name = "AID_HATCH"\npos2d.x =) 130/, '$1 131');
  program(/.*AID_HATCH.*\n/, '');
  design('LM5/MainPanel.toml', /\[\[panels.areas\]\]\nname = "AID_CLOCK"[^]*/, '');
  program('_R(10, 10, 110, 30)', '_R(10, 10, 120, 30)');

  const { kept } = await again();
  expect(kept).toHaveLength(3);
  expect(kept.join('\n')).toMatch(
    /MainPanel.toml:\d+: kept: .*pos2d.x of .*VolumeWheel.* It stays 104, where the source now has 105/,
  );
  expect(kept.join('\n')).toMatch(/no longer has .*AID_HATCH/);
  expect(kept.join('\n')).toMatch(/has changed .*AID_CLOCK.*deleted or renamed/);
  const { on } = cockpitIn(folder);
  expect(
    [on.MainPanel?.VolumeWheel, on.LeftPanel?.AID_HATCH, on.MainPanel?.AID_CLOCK].map((each) => rectOf(each)[0]),
  ).toEqual([104, 131, undefined]);
});

test('a texture follows its bitmap until a designer repaints it', async () => {
  const { folder, again } = await imported();
  const texture = (name: string) => join(folder, 'Textures/ProjectApollo/Panel2D', name);
  const [theirs, mine] = [bitmap(32, 16, 1), bitmap(60, 60, 2)];
  putFiles(join(folder, CODE, 'Bitmaps'), { 'breaker.bmp': theirs, 'switches.bmp': bitmap(60, 60, 3) });
  writeFileSync(texture('switches.bmp'), mine);
  expect((await again()).kept).toEqual([expect.stringContaining('switches.bmp is not what an import wrote')]);
  expect([texture('breaker.bmp'), texture('switches.bmp')].map((path) => new Uint8Array(readFileSync(path)))).toEqual([
    theirs,
    mine,
  ]);
});

test('a mission that the source has dropped goes, with its built files', async () => {
  const { folder, toml, again } = await imported();
  rmSync(join(folder, MISSIONS, 'Apollo 17.cfg'));
  await again();
  expect(['Apollo17.rev.toml', 'Apollo17.toml', 'Apollo15.toml'].map((path) => existsSync(toml(path)))).toEqual([
    false,
    false,
    true,
  ]);
});

test.each([
  [
    'LM5/controls.toml',
    '[controls.TrimSwitch]',
    '[controls.TrimSwitch',
    /controls.toml:\d+:\d+: .*Nothing was imported/,
  ],
  ['LM5.import.json', '{', '<<<<<<< HEAD\n{', /LM5.import.json is damaged/],
  ['LM5.import.json', '"format": 1', '"format": 2', /needs a newer Panelwright/],
])('nothing is written while %s cannot be read', async (path, old, text, message) => {
  const { folder, program, design, again } = await imported();
  design(path, old, text);
  program('VolumeWheel.Init(90', 'VolumeWheel.Init(95');
  const before = fingerprints(folder);
  await expect(again()).rejects.toThrow(message);
  expect(fingerprints(folder)).toEqual(before);
});
